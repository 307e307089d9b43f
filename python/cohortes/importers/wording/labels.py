"""What an axis is, and what its labels mean: a total, a sex, a birthplace."""

import re
from collections.abc import Callable
from functools import lru_cache

from cohortes.importers.wording.lexicon import fold, means, mention, pattern, without, words_of

# The first kind that a name mentions counts.
_KINDS = (
    "somebody_else",
    "age_definition",
    "cohort",
    "birthplace",
    "nationality",
    "marital_status",
    "sex",
    "age",
    "subdivision",
    "territory",
    "town",
)
_NARROWING = ("foreigners", "nationals", "foreign_born", "world_region", "part", "male", "female")
# Initials, by the pairs that they come in: `M` is a man beside `F`, and a woman beside `H`.
_INITIALS = (("h", "m"), ("h", "f"), ("h", "d"), *(("m", female) for female in "fkwnz"))
_ISO_5218 = {"0": "all", "1": "male", "2": "female"}
_CODE = re.compile(r"(?:[\w.+-]*\d[\w.+-]*|[A-Z]{1,3})(?: ?[-:] | )(?=\S)")


@lru_cache(maxsize=2**14)
def axis_kind(name: str) -> str | None:
    text = re.sub(r"_| \((codes|labels)\)$", " ", fold(name)).strip()
    for whole in ("period", "variant", "contents"):
        if means(re.sub(r" ?\(.*\)$", "", text), whole):
            return whole
    if means(text, "country", "origin", "destination"):
        return "territory"
    kind = next((kind for kind in _KINDS if mention(text, kind)), None)
    if kind is None and mention(text, "contents"):
        return "contents"
    return "territory" if kind == "town" else kind


def is_axis_name(text: str) -> bool:
    """True of `Edad`, and not of its labels `Todas las edades` and `5 años de edad`."""
    has_numbers = re.search(r"\d", re.sub(r"\(.*\)|(?i:nuts) ?\d", "", text))
    return bool(axis_kind(text)) and not (is_total(text) or is_unknown(text) or has_numbers)


def names_only_its_kind(name: str) -> bool:
    """True of `Provincia` and `region_code`, and not of `Comunidad de Madrid`."""
    rest = without(
        name.replace("_", " "), "territory", "town", "country", "neutral", "origin", "destination"
    )
    return axis_kind(name) != "territory" or not re.search(r"\b(?!cod|auton|ciudades)\w{4}", rest)


def without_code(label: str) -> str:
    """`1 Males` and `000 - 0 years`, as PxWeb writes codes and texts together."""
    found = _CODE.match(label)
    return fold(label[found.end() :] if found else label)


@lru_cache(maxsize=2**16)
def is_total(label: str, axis: str = "") -> bool:
    """`Total` and `All ages` are totals. `Total Europe` and `All foreigners` are not."""
    text = re.sub(r"^(0+|t|tot|total|-9+)(?: ?[-:] | )(?=\D)", "", fold(label), count=1)
    if fold(label) in ("", "t", "_t") or means(text, "total"):
        return True
    text = text if mention(text, "total", "every") else fold(label)
    if not mention(text, "total", "every") or mention(text, *_NARROWING):
        return False
    if words_of("every").match(text) or re.search(rf"[-:,] ?{pattern('total')}$", text):
        return True
    all_of_a_kind = rf"\b{pattern('every')} (\w{{1,3}} )?{pattern(*_KINDS)}\b"
    if re.search(all_of_a_kind, text) or means(without_code(label), "total"):
        return True  # after a code, as in `001-102 All causes`
    rest = without(text, "total", "every", "neutral", "plain", "population", "period", *_KINDS)
    stems = {word[:5] for word in re.findall(r"\w+", fold(axis))}
    return all(
        (len(word) < 4 and word.isalpha()) or word[:5] in stems for word in re.findall(r"\w+", rest)
    )


def is_unknown(label: str) -> bool:
    return bool(mention(label, "unknown"))


def sex_in(text: str) -> str | None:
    """The sex that a text speaks of; `all` if of both."""
    found = [sex for sex in ("male", "female") if mention(text, sex)]
    return "all" if len(found) == 2 else next(iter(found), None)


def sex(label: str) -> str | None:
    """Of a label in words, with nothing else in it."""
    if is_total(label):
        return "all"
    rest = without(without_code(label), "male", "female", "total", "sex", "plain")
    return sex_in(label) if not re.search(r"\w{4}|\d|%", rest) else None


def sexes(labels: list[str]) -> list[str | None]:
    """Of the labels of an axis that is known to hold sexes: words, initials or numbers."""
    words = [fold(label) for label in labels]
    pair = next((pair for pair in _INITIALS if set(pair) <= set(words)), None)
    pair = pair or (("h", "m") if "h" in words else ("m", "f") if "v" not in words else ("", ""))
    codes = {pair[0]: "male", pair[1]: "female", "".join(pair): "all"}
    if {"1", "2"} <= set(words):
        codes |= _ISO_5218
    return [sex(label) or codes.get(fold(label)) for label in labels]


def birthplace(label: str, is_nation: Callable[[str], bool]) -> str | None:
    """`native`, `foreign` or `all`. None for a part of either, such as one country."""
    text = without(label, "born", "total", "nationality").strip(" ,-:")
    for written in (fold(label), text, without_code(text)):
        if means(written, "abroad"):
            return "foreign"
        if written and (means(written, "native", "nationals") or is_nation(written)):
            return "native"
    return "all" if is_total(label) else None


def is_nationality(label: str) -> bool:
    return means(label, "nationals") or fold(label) == "extranjera"
