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


def convert_counts(inquiry: Inquiry, figures: Figures) -> None:
    is_stated = bool(inquiry.cells.series) or any(title.is_usable for title in inquiry.titles)
    words = _unit_words(inquiry)
    plain = without(words, "net_migration")
    if mention(plain, "derived", "money") or re.search("[%‰]", plain):
        cause = f"its unit ({fold(words)}) is not people"
        raise UnreadableError(cause, "Download the table in absolute figures")
    words += " " + " ".join(inquiry.cells.headings)
    stated = 10**6 if mention(words, "millions") else 1000 if mention(words, "thousands") else None
    asked = inquiry.options.unit if inquiry.uses("unit") else None
    if asked and stated and asked != stated:
        raise UnreadableError(
            f"its figures are in units of {stated:,}, not {asked:,}", "Import it without --unit"
        )
    fractions = figures.one("avg((value != round(value))::int)", "value != 0") or 0
    are_small = figures.one("max(abs(value)) < 1000 and count(*) > 2")
    if not (asked or stated or is_stated) and fractions > 0.5 and are_small:
        cause = "its figures are small and have decimals, as rates and thousands do"
        remedy = "For rates by age pass --series fertility_rates or death_rates; for thousands, "
        raise UnreadableError(cause, remedy + "--unit 1000; and if they are people, --unit 1")
    factor = asked or stated or 1
    if factor > 1:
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
    stated = _stated_divisor(_unit_words(inquiry, measure)) or _stated_divisor(
        " ".join(inquiry.cells.headings)
    )
    possible = [
        per
        for per in dict.fromkeys([1, 1000, 100_000, *filter(None, (stated, asked))])
        if highest <= per * limit and (size is None or low / 5 <= size / per <= high * 2)
    ]
    if asked and (asked not in possible or (stated in possible and stated != asked)):
        cause = f"its rates, which reach {highest:g}, are not per {asked:,}"
        raise UnreadableError(cause, "Import it without --per")
    likely = [
        per
        for per in possible
        if (low <= size / per <= high if size else per == 1000 and highest > 1)
    ]
    divisor = (
        asked
        or (stated if stated in possible else None)
        or next(iter(likely or possible[: len(possible) == 1]), None)
    )
    if not possible:
        cause = f"its figures, which reach {highest:g}, are not {measure} per 1, 1,000 or 100,000"
        raise UnreadableError(cause, "Check --series, or give their base with --per")
    if not divisor:
        cause = "it does not say whether its rates are per person or per 1,000"
        raise UnreadableError(cause, "Pass --per 1 or --per 1000")
    note = f"its rates are per {divisor:,}"
    inquiry.notes += [note] * (divisor > 1 and note not in inquiry.notes)
    return divisor


def _stated_divisor(words: str) -> int | None:
    text = fold(words).replace("‰", " per 1000 ").replace("%", " per 100 ")
    text = re.sub(r"\b(per|pro)(?=cent|mil)", "per ", text)
    for per, written in _PER.items():
        if re.search(rf"\b(per|por|par|pour|je|pr\.?|x) (cada )?({written})\b(?![ .,]?\d)", text):
            return per
    return None
