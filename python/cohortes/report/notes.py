"""The notes of `data_quality`, in the report's language.

The models write them in English, and warehouses keep them so. A catalogue in `texts/notes/` pairs
each English sentence, with `{}` for its figures and names, with its translation.
"""

import re
from functools import cache
from string import Formatter

import yaml

from cohortes.report.language import TEXTS_DIR, Language
from cohortes.report.results import Results, Row

CATALOGUES_DIR = TEXTS_DIR / "notes"

_NUMBER = re.compile(r"[-+]?\d{1,3}(,\d{3})+(\.\d+)?%?|[-+]?\d+\.\d+%?")


class Catalogue:
    """In a translation, `{0}` is the first blank as it stands, and `{0:words}` it translated."""

    def __init__(self, language: Language) -> None:
        path = CATALOGUES_DIR / f"{language.code}.yml"
        parts = yaml.safe_load(path.read_text(encoding="utf-8"))
        self.sentences: dict[str, str] = parts["sentences"]
        self.phrases: dict[str, str] = parts["phrases"]
        self._separators = str.maketrans(".,", language.texts["numbers"]["separators"])
        self._sentences, self._phrases = _patterns(self.sentences), _patterns(self.phrases)

    def translate(self, message: str) -> tuple[str, list[str]]:
        """The message translated, and those of its parts that had to stay in English."""
        done: list[str] = []
        unknown: list[str] = []
        while message:
            # A name may hold a full stop, so a blank can run on: the shortest match is right.
            matches = [(m, text) for each, text in self._sentences if (m := each.match(message))]
            if matches:
                found, translation = min(matches, key=lambda match: match[0].end())
                done.append(self._fill(translation, found.groups(), unknown))
                message = message[found.end() :]
            else:
                sentence, _, message = message.partition(". ")
                done.append(sentence + "." * bool(message))
                unknown.append(done[-1])
        return " ".join(done), unknown

    def _fill(self, translation: str, blanks: tuple[str, ...], unknown: list[str]) -> str:
        pieces = []
        for text, position, kind, _ in Formatter().parse(translation):
            blank = "" if position is None else blanks[int(position)]
            if _NUMBER.fullmatch(blank):
                blank = blank.translate(self._separators)
            pieces += [text, self._words(blank, unknown) if kind == "words" else blank]
        return "".join(pieces)

    def _words(self, phrase: str, unknown: list[str]) -> str:
        for pattern, translation in self._phrases:
            if found := pattern.fullmatch(phrase):
                return self._fill(translation, found.groups(), unknown)
        if ", " in phrase:
            return ", ".join(self._words(each, unknown) for each in phrase.split(", "))
        unknown.append(phrase)
        return phrase


def _patterns(pairs: dict[str, str]) -> list[tuple[re.Pattern[str], str]]:
    """The wordiest first, so that a general sentence cannot take a particular one's text."""
    ordered = sorted(pairs, key=lambda english: -len(english.replace("{}", "")))
    return [
        (re.compile("(.*?)".join(map(re.escape, each.split("{}"))) + "(?: |$)", re.S), pairs[each])
        for each in ordered
    ]


def notes(results: Results, language: Language) -> list[Row]:
    """Notes that differ only in their year are one. `lang` is the language that each ends up in."""
    has_catalogue = (CATALOGUES_DIR / f"{language.code}.yml").exists()
    translate = cache(Catalogue(language).translate) if has_catalogue else None
    merged: dict[tuple[object, ...], Row] = {}
    for row in results.rows("notes"):
        text = translate(row["message"])[0] if translate else row["message"]
        # The pieces on either side of the year, if it is mentioned just once.
        pieces = re.split(rf"(?<![\w.,]){row['year']}(?!\w|[.,]\d)", text)
        pieces = pieces if len(pieces) == 2 else [text]
        key = (row["severity"], row["series"], row["region_name"], *row["scenarios"], *pieces)
        lang = "en" if text == row["message"] else language.code
        note = merged.setdefault(key, row | {"pieces": pieces, "years": [], "lang": lang})
        note["years"] += [] if row["year"] is None else [row["year"]]
    return [
        note | {"text": language.years(note["years"]).join(note["pieces"])}
        for note in merged.values()
    ]


def first_implausible(noted: list[Row], scenario: str) -> Row | None:
    warnings = (
        each for each in noted if (each["topic"], each["severity"]) == ("plausibility", "warning")
    )
    return next((each for each in warnings if scenario in each["scenarios"]), None)
