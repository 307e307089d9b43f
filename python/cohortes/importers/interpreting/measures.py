"""Axes whose labels are measures or units: `Births` beside `Deaths`, `Number` beside `%`."""

from collections.abc import Sequence

import pyarrow as pa

from cohortes.dataset.problems import quoted
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.interpreting.selection import listed
from cohortes.importers.interpreting.titles import (
    LIFE_TABLE_COLUMNS,
    MORTALITY,
    check_explained,
    fits,
    main_title,
)
from cohortes.importers.readers.cells import Axis
from cohortes.importers.wording import dates, labels
from cohortes.importers.wording.lexicon import means
from cohortes.importers.wording.subjects import UNUSABLE, Subject, subject


def names_series(inquiry: Inquiry, axis: Axis) -> bool:
    """Under the title `Deaths`, `Total population` says whose deaths they are."""
    read = map(subject, inquiry.selection.labels(axis))
    named = {series for own in read if own.is_usable for series in own.series}
    title = main_title(inquiry)
    is_of_events = title and title.is_usable and "population" not in title.series
    return bool(named - {"population"} if is_of_events else named)


def keep_plain_figure(inquiry: Inquiry, axis: Axis) -> None:
    own = [axis.labels[index] for index in inquiry.selection.in_use(axis)]
    usable = [label for label in own if subject(label).series != (UNUSABLE,)]
    plain = [
        text for text in usable if means(text, "plain") or means(labels.without_code(text), "plain")
    ]
    plain = plain or [label for label in usable if labels.is_total(label)]
    chosen = own if len(own) == 1 else plain[:1] or usable
    if len(chosen) != 1:
        cause = f"it has several figures under {quoted(axis.title)} ({listed(own)})"
        remedy = f'If one is a series of a dataset, name it with --select "{axis.title}=LABEL"'
        raise UnreadableError(cause, remedy)
    inquiry.selection.keep(axis, [label == chosen[0] for label in axis.labels], "other figures")
    inquiry.descriptions += chosen


def keep_measures(inquiry: Inquiry, axis: Axis, wanted: str | None) -> str:
    """Keep the labels of one series, and return it."""
    in_use = set(inquiry.selection.in_use(axis))
    read = [subject(label) for label in axis.labels]
    measures = [
        own.series[0] if i in in_use and own.is_usable and len(own.series) == 1 else None
        for i, own in enumerate(read)
    ]
    series, needed = _series_among(inquiry, list(dict.fromkeys(filter(None, measures))), wanted)
    chosen = [i for own in needed for i in _best_labels(axis, read, measures, own)]
    inquiry.selection.keep(axis, [i in chosen for i in range(len(read))], "other figures")
    inquiry.selection.define("measure", axis, measures, pa.string())
    if any(read[i].sex in ("male", "female") for i in chosen) and series != "fertility_rates":
        inquiry.roles["sex_in_measure"] = [axis]
    if series not in MORTALITY:
        inquiry.descriptions += [axis.labels[index] for index in chosen]
        said = [] if axis in inquiry.selected else [read[index] for index in chosen]
        if (title := main_title(inquiry)) and title.series == (series,) and not title.is_a_list:
            said.append(title)
        for line in said:
            check_explained(inquiry, line, series)
    return series


def _series_among(
    inquiry: Inquiry, measures: list[str], wanted: str | None
) -> tuple[str, Sequence[str]]:
    """The series to import, and the measures that make it up."""
    offered = [measure for measure in measures if measure != "ax"]
    title = main_title(inquiry)
    titled = title.series[0] if title and len(title.series) == 1 and not title.is_a_list else None
    is_life_table = "qx" in offered or (
        "death_rates" in offered and set(offered) <= set(LIFE_TABLE_COLUMNS)
    )
    if not wanted and is_life_table:
        wanted = "life_tables"
    elif not wanted and titled and any(fits(own, titled) for own in offered):
        wanted = titled if len(offered) == 1 or titled in offered else None
    wanted = wanted or (offered[0] if len(offered) == 1 else None)
    fitting = [own for own in offered if wanted and fits(own, wanted)]
    if not wanted or not fitting:
        cause = f"it holds {', '.join(offered) or 'no series of a dataset'}"
        remedy = (
            "Pass --series with the one to import" if offered[1:] else "Import it without --series"
        )
        raise UnreadableError(cause + f", not {wanted}" * bool(wanted), remedy)
    if wanted == "life_tables":
        return wanted, LIFE_TABLE_COLUMNS
    return wanted, [wanted] if wanted in offered else fitting[:1]


def _best_labels(
    axis: Axis, read: list[Subject], measures: list[str | None], measure: str
) -> list[int]:
    """Of the labels of one series, those that narrow it least: one, or one for each sex."""

    def doubts(index: int) -> tuple[bool, bool, bool, bool]:
        own = read[index]
        days = dates.days_in(own.text)
        is_off_season = bool(days) and days[0] not in (dates.NEW_YEAR, dates.YEAR_END)
        is_narrowed = bool(own.part or own.group or own.age)
        return is_narrowed, bool(own.unexplained), is_off_season, days == [dates.YEAR_END]

    candidates = [index for index, own in enumerate(measures) if own == measure]
    best = [index for index in candidates if doubts(index) == min(map(doubts, candidates))]
    if len({read[index].sex or "all" for index in best}) < len(best):
        names = listed([axis.labels[index] for index in best])
        remedy = f'Name the one that covers everybody with --select "{axis.title}=LABEL"'
        raise UnreadableError(f"several of its figures may be {measure}: {names}", remedy)
    return best
