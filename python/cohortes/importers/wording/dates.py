"""Periods in labels, and days of the year in titles."""

import datetime
import re
from functools import lru_cache
from typing import NamedTuple

from cohortes.importers.wording.lexicon import fold, mention, pattern


class Day(NamedTuple):
    month: int
    day: int

    def __str__(self) -> str:
        return f"{self.day} {_ENGLISH[self.month - 1]}"

    @property
    def elapsed(self) -> float:
        """The part of the year that has passed, in months of equal length."""
        return round(2 * (self.month - 1 + (self.day - 1) / 30)) / 24


NEW_YEAR, MID_YEAR, YEAR_END = Day(1, 1), Day(7, 1), Day(12, 31)


class Period(NamedTuple):
    """A whole year, unless it has a day, a part or a last year."""

    year: int
    day: Day | None = None
    part: tuple[int, int] | None = None  # (2, 4) is the second quarter
    last_year: int | None = None
    is_timestamp: bool = False  # 2024-01-01, which is also how programs write a whole year


_ENGLISH = (
    *("January", "February", "March", "April", "May", "June", "July"),
    *("August", "September", "October", "November", "December"),
)
_MONTHS = (
    r"jan(uar[yi]?|vier|eiro|\.)?|ene(ro)?|gen(er|naio)|xaneiro|tammikuuta|jaanuar|janner",
    r"feb(r\w+)?|fevr?\w+",
    r"mar(ch|zo|s|z|c|co|ts)?|maart",
    r"a[pb]r(il\w?)?|avril",
    r"ma[yij]o?|maggio|maig|mei",
    r"jun(e|io?|y|ho)?|juin|giugno|xuno",
    r"jul(y|io?|iol|ho)?|juillet|luglio|xullo",
    r"aug(ust\w*)?|ago(sto?)?|aout",
    r"sep(t|t[ie]+mb\w+)?|sett?emb\w+",
    r"o[ck]t(ob\w+|ubre)?|ottobre|outubro",
    r"nov([ie]+mb\w+)?",
    r"d[ei][csz]([ie]+mb\w+)?|joulukuuta|detsember",
)
_MONTH = rf"(?P<month>{'|'.join(_MONTHS)})\b\.?"
_DAY = r"(?P<day>[0-3]?\d)(?:st|nd|rd|th|er|o|°|\.)?"
_YEAR = r"(?P<year>[12]\d{3})"
_AND_YEAR = rf"(?:[ ,./-]+(?:del? |of )?{_YEAR})?"
_DATES = [
    re.compile(rf"(?<![\w./-]){form}(?![\w/])")
    for form in (
        rf"{_YEAR}[/.-](?P<month>[01]?\d)[/.-](?P<day>[0-3]?\d)(?:[ t]00:00\S*)?",
        rf"{_DAY}[ /-]*(?:de |of |d')?{_MONTH}{_AND_YEAR}",
        rf"{_MONTH} {_DAY}{_AND_YEAR}",
        rf"(?P<day>[0-3]?\d)[/.-] ?(?P<month>[0-3]?\d)[/.-] ?{_YEAR}",
        # Without a year, only the usual days can be told from the number of a table.
        r"(?P<day>0?1(?=\.0?[17]\.)|31(?=[./]12)|30(?=[./]0?6))[./](?P<month>\d\d?)\.?(?P<year>)",
    )
]
_PARTS = {"m": 12, "q": 4, "k": 4, "kv": 4, "t": 4, "s": 2, "h": 2, "w": 53, "u": 53}


def _month(text: str) -> int:
    if text.isdigit():
        return int(text)
    return next(number for number, names in enumerate(_MONTHS, 1) if re.fullmatch(names, text))


def _day(found: re.Match[str]) -> Day | None:
    month, day = _month(found["month"]), int(found["day"])
    month, day = (day, month) if month > 12 else (month, day)
    try:
        datetime.date(2000, month, day)
    except ValueError:
        return None
    return Day(month, day)


@lru_cache(maxsize=2**14)
def period(label: str) -> Period | None:
    text = re.sub(r"\s*(\(\w+\)|\*+| [pe]| \d\))$", "", fold(label))  # provisional, or a footnote
    text = re.sub(r"^(\d{4}\w*)(?: -)? (?=\1$)", "", text).replace("\N{EN DASH}", "-")
    if found := re.fullmatch(r"(?:ano |year |[xy])?([12])[., ]?(\d{3})(?:\+|[.,]0+)?", text):
        return Period(int(found[1] + found[2]))
    for form in _DATES:
        if (found := form.fullmatch(text)) and found["year"] and (day := _day(found)):
            return Period(int(found["year"]), day, is_timestamp=form is _DATES[0])
    text = re.sub(r"^([qtsh]) ?(\d)[ /-](\d{4})$", r"\3\1\2", text)
    if found := re.fullmatch(rf"{_YEAR} ?-?(?P<kind>{'|'.join(_PARTS)}) ?(?P<n>\d\d?)", text):
        return Period(int(found["year"]), part=(int(found["n"]), _PARTS[found["kind"]]))
    months = (rf"{_YEAR}[/-](?P<month>0\d|1[0-2])", f"{_YEAR} {_MONTH}", _MONTH + _AND_YEAR)
    for month in months:
        if (found := re.fullmatch(month, text)) and found["year"]:
            return Period(int(found["year"]), part=(_month(found["month"]), 12))
    if found := re.fullmatch(r"([12]\d{3}) ?[/-] ?([12]\d{3}|\d\d)", text):
        return Period(int(found[1]), last_year=int(found[1][: 4 - len(found[2])] + found[2]))
    # The Human Mortality Database's `1975-` is the territory before that year's change.
    if found := re.fullmatch(r"([12]\d{3})(-| - \d)", text):
        return Period(int(found[1]), part=(0, 0))
    return None


def days_in(text: str, with_a_year: bool = True) -> list[Day]:
    """The days of the year that a text gives, in figures or in words."""
    rest, days = fold(text), []
    for form in _DATES:
        days += [_day(found) for found in form.finditer(rest) if with_a_year or not found["year"]]
        rest = form.sub(" ", rest)
    phrases = {"start_of_period": NEW_YEAR, "end_of_period": YEAR_END, "middle_of_year": MID_YEAR}
    days += [day for concept, day in phrases.items() if mention(rest, concept)]
    if not days and (found := re.search(rf"\b(?:in|en) {_MONTH}", rest)):
        month = _month(found["month"])
        days = [NEW_YEAR if month == 1 else Day(month, 15)]
    return list(dict.fromkeys(filter(None, days)))


def without_dates(text: str) -> str:
    text = fold(text)
    for form in _DATES:
        text = form.sub(" ", text)
    return re.sub(rf"\b{_MONTH}", " ", text)


def years_in(text: str) -> set[int]:
    """Those that a title may be for: not that of `Series since 1998`."""
    rest = re.sub(rf"\b{pattern('since')} \d{{4}}", "", fold(text))
    return set(map(int, re.findall(r"(?<![\w\[])(?:18|19|20|21)\d\d(?![\w:])", rest)))
