"""When: the year of a flow, and the day on which a stock was counted."""

import re
from collections import Counter

import pyarrow as pa

from cohortes.dataset.problems import quoted
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.interpreting.selection import listed
from cohortes.importers.interpreting.sex_and_age import keep_understood
from cohortes.importers.places import countries
from cohortes.importers.readers.cells import Axis
from cohortes.importers.wording import dates, labels
from cohortes.importers.wording.dates import MID_YEAR, NEW_YEAR, YEAR_END, Day, Period
from cohortes.importers.wording.lexicon import mention

# Countries whose offices mean 1 January by the population of a year. Others mean its end or middle.
_JANUARY_COUNTRIES = frozenset(
    ["BE", "DK", "EE", "ES", "FR", "GR", "IS", "IT", "LU", "LV", "NL", "NO"]
)
_ASK_FOR_THE_DAY = (
    "Pass --date 01-01, --date 12-31 for the end of the year, or --date 07-01 for its middle"
)

Periods = list[Period | None]


def establish_dates(inquiry: Inquiry, is_stock: bool, is_count: bool) -> Day:
    """Defines `year`. Returns the day that a stock still has to be moved from, to 1 January."""
    axis, periods = _periods(inquiry)
    day = NEW_YEAR
    if is_stock:
        day, years = _stock_years(inquiry, axis, periods)
    else:
        years = _flow_years(inquiry, axis, periods, is_count)
    wanted = str(day) if is_stock else "whole years"
    if not any(years):
        cause = f"it has no figures for {wanted}, only {listed(axis.labels if axis else [])}"
        raise UnreadableError(cause, f"Download the table for {wanted}")
    if axis:
        inquiry.selection.keep(axis, years, f"dates other than {wanted}")
    stands_in = day not in (NEW_YEAR, YEAR_END) and inquiry.uses("nearest_january")
    if day == YEAR_END or stands_in:
        shift = day.elapsed > 0.5
        inquiry.notes.append(
            f"its population on {day} is that of 1 January of the {('same', 'next')[shift]} year"
        )
        inquiry.marks += ["proxy"] * stands_in
        years, day = [year and year + shift for year in years], NEW_YEAR
    inquiry.selection.define("year", axis, years, pa.int32())
    return day


def _periods(inquiry: Inquiry) -> tuple[Axis | None, Periods]:
    asked = inquiry.options.year if inquiry.uses("year") else None
    axis = inquiry.axis("period")
    if not axis:
        return None, [Period(_only_year(inquiry, asked))]
    periods = [dates.period(label) for label in axis.labels]
    meanings = [
        own or labels.is_total(label) or None
        for own, label in zip(periods, axis.labels, strict=True)
    ]
    keep_understood(inquiry, axis, meanings, "a date", "2024 or 1 January 2024")
    if asked:
        wanted = [bool(period and period.year == asked) for period in periods]
        if not any(wanted):
            cause = f"it has no figures for --year {asked}, only {listed(axis.labels)}"
            raise UnreadableError(cause, "Import it without --year")
        inquiry.selection.keep(axis, wanted, f"years other than {asked}")
    kept = inquiry.selection.is_kept(axis)
    return axis, [
        period if is_kept else None for period, is_kept in zip(periods, kept, strict=True)
    ]


def _only_year(inquiry: Inquiry, asked: int | None) -> int:
    lines = [*inquiry.descriptions, *inquiry.cells.headings[:2], inquiry.cells.reference]
    years = next(filter(None, map(dates.years_in, lines)), set())
    if asked and years and not min(years) <= asked <= max(years):
        cause = f"its title says {listed(list(map(str, sorted(years))))}, not --year {asked}"
        raise UnreadableError(cause, "Import it without --year")
    if not asked and len(years) != 1:
        raise UnreadableError("it does not say which year it is for", "Pass --year")
    if not asked:
        inquiry.notes.append("the year is that of its title")
    return asked or years.pop()


def _flow_years(
    inquiry: Inquiry, axis: Axis | None, periods: Periods, is_count: bool
) -> list[int | None]:
    own = [period for period in periods if period]
    is_one_a_year = len({period.year for period in own}) == len(own)
    # A spreadsheet turns 2024 into 01/01/2024, but not into words.
    in_words = axis and re.search("[a-z]", axis.labels[0].lower())
    is_dated = in_words and all(period.day and not period.is_timestamp for period in own)
    closes_each_year = is_one_a_year and all(period.day == YEAR_END for period in own)
    if axis and is_count and is_dated and not closes_each_year:
        cause = f"its dates ({listed(axis.labels)}) are those of a population, not of events"
        raise UnreadableError(cause, "If it counts people on those days, pass --series population")

    def is_whole(period: Period) -> bool:
        is_stamp = period.day in (NEW_YEAR, YEAR_END) and is_one_a_year
        return is_stamp or not (period.day or period.part or period.last_year)

    if not axis or any(map(is_whole, own)):
        return [period.year if period and is_whole(period) else None for period in periods]
    if not is_count and any(period.last_year for period in own):
        inquiry.notes.append("each period of several years is kept under its middle year")
        return [p and p.last_year and (p.year + p.last_year + 1) // 2 for p in periods]
    # Months or quarters add up to a year only if every one of them is there.
    found = Counter(
        (period.year, period.part[1]) for period in set(own) if period.part and is_count
    )
    complete = dict(sorted(key for key, count in found.items() if count == key[1] <= 12))
    if complete:
        inquiry.selection.summed.append(axis)
        inquiry.notes.append("the parts of each year are added up")
    return [p.year if p and p.part and complete.get(p.year) == p.part[1] else None for p in periods]


def _asked_day(inquiry: Inquiry) -> Day | None:
    if not inquiry.uses("date"):
        return None
    text = str(inquiry.options.date)
    days = dates.days_in(f"2000-{text}" if re.fullmatch(r"\d\d?-\d\d?", text) else text)
    if len(days) != 1:
        raise UnreadableError(f"--date {quoted(text)} is no day of the year", "Write it like 12-31")
    return days[0]


def _stock_years(
    inquiry: Inquiry, axis: Axis | None, periods: Periods
) -> tuple[Day, list[int | None]]:
    asked = _asked_day(inquiry)
    own = [period for period in periods if period]
    days = Counter(period.day for period in own if period.day)
    are_mere_years = all(period.is_timestamp and period.day == NEW_YEAR for period in own)
    if axis and days and not are_mere_years:
        if asked and asked not in days:
            cause = f"its dates are {listed(axis.labels)}, not --date {inquiry.options.date}"
            raise UnreadableError(cause, "Import it without --date")
        usual = (day for day in (NEW_YEAR, YEAR_END, MID_YEAR) if day in days)
        day = asked or next(usual, days.most_common(1)[0][0])
        return day, [period.year if period and period.day == day else None for period in periods]

    stated, evidence = _stated_day(inquiry, axis)
    if asked and stated and asked.elapsed != stated.elapsed:
        cause = f"it says {quoted(evidence)}, not --date {inquiry.options.date}"
        raise UnreadableError(cause, "Import it without --date")
    if any(not period.part and not period.last_year for period in own):
        day = stated or asked or _customary_day(inquiry, are_mere_years)
        return day, [p.year if p and not p.part and not p.last_year else None for p in periods]
    # The first quarter or month starts on 1 January, and the last ends on 31 December.
    edge = stated or asked
    if edge not in (NEW_YEAR, YEAR_END):
        cause = "it does not say when in each part of the year people were counted"
        raise UnreadableError(
            cause, "Pass --date 01-01 if at its start, or --date 12-31 if at its end"
        )
    return edge or NEW_YEAR, [
        p.year
        if p and p.part and p.part[0] == (1 if edge == NEW_YEAR else p.part[1] or 1)
        else None
        for p in periods
    ]


def _stated_day(inquiry: Inquiry, axis: Axis | None) -> tuple[Day | None, str]:
    """From the most specific text that gives one day."""
    cells = inquiry.cells
    references = [
        own.references[index]
        for own in inquiry.roles["contents"]
        for index in (inquiry.selection.in_use(own) if own.references else ())
    ]
    texts = [*inquiry.descriptions, *references, axis.name if axis else "", *cells.headings[:1]]
    for text in [*texts, cells.reference, *cells.headings[1:], cells.unit]:
        if days := dates.days_in(text):
            # `31 December, by the boundaries of 1 January`: the date of the count comes first.
            return min(days, key=lambda day: text.find(str(day.day))), text
    noted = {
        day: note
        for note in cells.notes
        for day in dates.days_in(note, with_a_year=False)
        if day != NEW_YEAR or not mention(note, "following_year")  # the date of the boundaries
    }
    if YEAR_END in noted and len(noted) == 1:
        inquiry.notes.append("the date is that of its notes")
        return YEAR_END, noted[YEAR_END]
    if noted.keys() & {YEAR_END, MID_YEAR} and not inquiry.options.date:
        cause = f"its notes speak of {' and of '.join(map(str, noted))}, so its date is in doubt"
        raise UnreadableError(cause, _ASK_FOR_THE_DAY)
    return None, ""


def _customary_day(inquiry: Inquiry, is_stamped: bool) -> Day:
    cells, territories = inquiry.cells, inquiry.territories
    is_eurostats = cells.publisher == "eurostat" and not cells.code.startswith("cens")
    if is_eurostats or is_stamped:
        return NEW_YEAR
    places = [label for axis in inquiry.roles["territory"] for label in axis.labels]
    is_international = (
        cells.publisher.startswith("un_") or len(set(map(countries.by_name, places)) - {None}) > 1
    )
    if is_international or territories.country not in (*_JANUARY_COUNTRIES, None):
        raise UnreadableError(
            "it does not say on which day of the year people were counted", _ASK_FOR_THE_DAY
        )
    inquiry.notes.append(
        "it gives no day, so each year is taken as its 1 January (else pass --date)"
    )
    return NEW_YEAR
