"""How many people a count stands for, and how many a rate is per."""

import re

from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.shaping.tiling import Figures
from cohortes.importers.wording.lexicon import fold, mention, without

# A typical rate per person, over ages at which it varies far less than a hundredfold.
_TYPICAL = {
    "fertility_rates": ("age_from between 20 and 34", "max(value)", 0.01, 0.6),
    "mortality": (
        "age_from between 55 and 79",
        "median(value / (age_to - age_from + 1))",
        0.002,
        0.2,
    ),
}
_MULTIPLES = {"millions": 10**6, "thousands": 1000}
_LOOK_LIKE_RATES = "count(*) > 2 and max(abs(value)) < 1000 and avg((value % 1 != 0)::int) > 0.5"
_PER = {
    100_000: r"100[ .,]?000|cien mil",
    10_000: r"10[ .,]?000",
    1000: r"1[ .,]?000|mil|mille|thousand|tausend|tusen",
    100: r"100|cent|ciento",
    1: r"person|woman|mujer",
}


def _unit_words(inquiry: Inquiry, measure: str = "") -> str:
    """What the file says of the unit of the kept figures, or of those of one measure."""
    own = []
    for axis in inquiry.roles["contents"]:
        for index in inquiry.selection.in_use(axis):
            is_its_own = (
                not measure or len(axis.labels) == 1 or mention(axis.labels[index], measure)
            )
            own += [axis.labels[index], *axis.units[index : index + 1]] if is_its_own else []
    has_own_units = any(any(axis.units) for axis in inquiry.roles["contents"])
    return " ".join([*own, "" if has_own_units else inquiry.cells.unit])


def convert_counts(inquiry: Inquiry, figures: Figures, series: str) -> None:
    words = _unit_words(inquiry)
    if mention(without(words, "net_migration"), "derived", "money") or re.search("[%‰]", words):
        cause = f"its unit ({fold(words)}) is not people"
        raise UnreadableError(cause, "Download the table in absolute figures")
    said = " ".join([words, *inquiry.cells.headings])
    stated = next((size for name, size in _MULTIPLES.items() if mention(said, name)), None)
    stated = stated or (1 if re.search(r"\b(person\w*|number|nr)\b", fold(words)) else None)
    asked = inquiry.options.unit if inquiry.uses("unit") else None
    if asked and stated and asked != stated:
        cause = f"its figures are in units of {stated:,}, not {asked:,}"
        raise UnreadableError(cause, "Import it without --unit")
    is_titled = any(series in title.series for title in inquiry.titles)
    if not (asked or stated or is_titled) and figures.one(_LOOK_LIKE_RATES, "value != 0"):
        cause = "its figures are small and have decimals, as rates and thousands do"
        remedy = "For rates by age pass --series fertility_rates or death_rates; for thousands, "
        raise UnreadableError(cause, remedy + "--unit 1000; and if they are people, --unit 1")
    if (factor := asked or stated or 1) > 1:
        inquiry.notes.append(f"each of its figures stands for {factor:,} people")
        figures.update(f"value = round(value * {factor}, 6)")


def convert_rates(inquiry: Inquiry, figures: Figures) -> None:
    for measure in figures.one("list(distinct measure order by measure)"):
        is_rate = measure in ("fertility_rates", "qx", "death_rates")
        if is_rate and (divisor := _divisor(inquiry, figures, measure)) > 1:
            figures.update(f"value = round(value / {divisor}, 14)", f"measure = '{measure}'")


def _divisor(inquiry: Inquiry, figures: Figures, measure: str) -> int:
    """By the size of the rates; where that leaves a doubt, by the file's words or --per."""
    ages, typical, low, high = _TYPICAL.get(measure, _TYPICAL["mortality"])
    own = f"measure = '{measure}'"
    size = figures.one(typical, f"{own} and {ages} and value > 0")
    highest = figures.one("max(value)", own) or 0
    limit = 1 if measure != "death_rates" else 10
    asked = inquiry.options.per if inquiry.uses("per") else None
    texts = [_unit_words(inquiry, measure), *inquiry.cells.headings]
    stated = next(filter(None, map(_stated_divisor, texts)), None)
    possible = [
        per
        for per in dict.fromkeys([1, 1000, 100_000, *filter(None, (stated, asked))])
        if highest <= per * limit and (size is None or low / 5 <= size / per <= high * 2)
    ]
    stated = stated if stated in possible else None  # a title may be that of another column
    if asked and (asked not in possible or stated not in (None, asked)):
        cause = f"its rates, which reach {highest:g}, are not per {asked:,}"
        raise UnreadableError(cause, "Import it without --per")
    if not possible:
        cause = f"its figures, which reach {highest:g}, are not {measure} per 1, 1,000 or 100,000"
        raise UnreadableError(cause, "Check --series, or give their base with --per")
    likely = [per for per in possible if size and low <= size / per <= high]
    if not likely and (len(possible) == 1 or highest > limit):
        likely = possible
    if not (divisor := asked or stated or next(iter(likely), None)):
        cause = "it does not say whether its rates are per person or per 1,000"
        raise UnreadableError(cause, "Pass --per 1 or --per 1000")
    inquiry.notes += [f"its rates are per {divisor:,}"] * (divisor > 1)
    return divisor


def _stated_divisor(words: str) -> int | None:
    text = fold(words).replace("‰", " per 1000 ").replace("%", " per 100 ")
    text = re.sub(r"\b(per|pro)(?=cent|mil)", "per ", text)
    for per, written in _PER.items():
        if re.search(rf"\b(per|por|par|pour|je|pr\.?|x) (cada )?({written})\b(?![ .,]?\d)", text):
            return per
    return None
