"""What is counted: people, events or rates."""

import re

import pyarrow as pa

from cohortes.dataset.problems import quoted
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.interpreting.selection import listed
from cohortes.importers.options import OBSERVED_SERIES, SERIES
from cohortes.importers.readers.cells import Axis, file_stem
from cohortes.importers.wording import dates, labels
from cohortes.importers.wording.lexicon import fold, means, mention
from cohortes.importers.wording.subjects import UNUSABLE, Subject, eurostat_subject, subject

MORTALITY = ("life_tables", "qx", "death_rates")
_LIFE_TABLE_COLUMNS = ("qx", "death_rates", "ax", "life_expectancy")
_CHOICES = f"--series NAME, one of: {', '.join(OBSERVED_SERIES)}"


def establish_series(inquiry: Inquiry) -> str:
    """By the labels of its measures, else its title, else --series. Defines `measure`."""
    wanted = inquiry.options.series if inquiry.uses("series") else None
    axes = inquiry.roles["contents"]
    measures = next((axis for axis in axes if _names_series(inquiry, axis)), None)
    if not measures and (title := _title(inquiry)) and not title.is_usable:
        _by_title(inquiry, wanted)
    for axis in axes:
        if axis is not measures:
            _keep_plain_figure(inquiry, axis)
    if measures:
        series = _by_measures(inquiry, measures, wanted or inquiry.cells.series or None)
    else:
        series = _by_title(inquiry, wanted)
        if series == "life_tables":
            cause = "it does not say which function of a life table it holds"
            raise UnreadableError(cause, "Pass --series qx, death_rates or life_expectancy")
        inquiry.selection.define("measure", None, [series], pa.string())
    of_mothers = [axis.name for axis in inquiry.roles["age"] if mention(axis.name, "mother")]
    if of_mothers and series not in ("births", "fertility_rates", "tfr"):
        cause = f"it is by {quoted(of_mothers[0])}, so it does not hold {series}"
        raise UnreadableError(cause, "Pass --series births or --series fertility_rates")
    return series


def _names_series(inquiry: Inquiry, axis: Axis) -> bool:
    return any(subject(label).is_usable for label in inquiry.selection.labels(axis))


def _keep_plain_figure(inquiry: Inquiry, axis: Axis) -> None:
    """On an axis of units or kinds of figure, as `Number` beside `Per cent`."""
    own = inquiry.selection.labels(axis)
    usable = [label for label in own if subject(label).series != (UNUSABLE,)]
    plain = [
        label
        for label in usable
        if means(labels.without_code(label), "plain") or means(label, "plain")
    ]
    plain = plain or [label for label in usable if labels.is_total(label)]
    chosen = own if len(own) == 1 else plain[:1] or usable
    if len(chosen) != 1:
        cause = f"it has several figures under {quoted(axis.title)} ({listed(own)})"
        remedy = f'If one is a series of a dataset, name it with --select "{axis.title}=LABEL"'
        raise UnreadableError(cause, remedy)
    inquiry.selection.keep(axis, [label == chosen[0] for label in axis.labels], "other figures")
    inquiry.descriptions += chosen


def _fits(stated: str, wanted: str) -> bool:
    # Titles say `immigration` of arrivals from other provinces too.
    is_finer = wanted == "internal_migration" and stated in ("immigration", "emigration")
    is_column = stated == "life_tables" and wanted in _LIFE_TABLE_COLUMNS
    return (
        stated == wanted
        or is_finer
        or is_column
        or (wanted == "life_tables" and stated in MORTALITY)
    )


def _title(inquiry: Inquiry) -> Subject | None:
    """The most specific line with a subject. A table's own title hides those of its chapter."""
    for title in inquiry.titles:
        if title.series:
            return title
        if mention(title.text, "by"):
            break
    unit = subject(inquiry.cells.unit)
    return unit if unit.is_usable else None


def _by_title(inquiry: Inquiry, wanted: str | None) -> str:
    cells, title = inquiry.cells, _title(inquiry)
    coded = eurostat_subject(cells.code) if cells.publisher == "eurostat" else None
    stated: tuple[str, ...]
    if cells.series:
        stated, evidence = (cells.series,), "its columns say"
    elif title and not (coded and coded != UNUSABLE and coded not in title.series):
        stated, evidence = title.series, f"its title ({quoted(title.text)}) says"
    elif coded:
        stated, evidence, title = (coded,), f"Eurostat's code {cells.code} says", None
    else:
        return wanted or _by_hints(inquiry)
    if stated == (UNUSABLE,):
        about = quoted(title.text if title else cells.code)
        cause = f"it is about {about}, which is not a series of a demographic dataset"
        raise UnreadableError(cause, "Download the counts, or the rates by age, behind it")
    if wanted and not any(_fits(own, wanted) for own in stated):
        are_rates = stated[0] in (*MORTALITY, "fertility_rates")
        cause = f"{evidence} {' and '.join(stated)}, not {wanted}" + ": these are rates" * are_rates
        raise UnreadableError(cause, "Import it without --series")
    if not wanted and len(stated) > 1:
        cause = f"{evidence} {' and '.join(stated)}, and nothing says which the figures are"
        raise UnreadableError(cause, "Pass " + " or ".join(f"--series {own}" for own in stated))
    if title and not cells.series:
        _check_explained(inquiry, title, stated[0], wanted)
        for label in inquiry.descriptions:
            if len(inquiry.roles["contents"]) == 1 and not coded:
                _check_explained(inquiry, subject(label), stated[0], wanted)
    return stated[0] if not wanted or wanted == "life_tables" else wanted


def _check_explained(inquiry: Inquiry, said: Subject, series: str, wanted: str | None) -> None:
    """An unknown word beside the subject may narrow it, as in `Deaths from influenza`."""
    if wanted or said.part or said.group or said.age:
        return  # known limits have their own messages
    capitalised = {fold(word) for word in re.findall(r"\b[^\W\d_a-z][^\W\d_]+", said.text)[1:]}
    is_placed = inquiry.options.region or inquiry.territories.are_chosen
    unknown = [
        word
        for word in said.unexplained
        if not inquiry.territories.is_part_of_a_name(word)
        and not (word in capitalised and is_placed and " in " in said.text)
    ]
    if unknown:
        cause = f"{quoted(said.text)} may be only a part of all {series}, given {listed(unknown)}"
        raise UnreadableError(cause, f"If it leaves nobody out, pass --series {series}")


def _by_hints(inquiry: Inquiry) -> str:
    """Weaker evidence, which --series overrides."""
    periods = [dates.period(label) for axis in inquiry.roles["period"] for label in axis.labels]
    named = subject(re.sub(r"[_-]", " ", file_stem(inquiry.file)))
    has_title = any(mention(title.text, "by") for title in inquiry.titles)
    is_clear = len(named.series) == 1 and not (named.part or named.group or named.unexplained)
    if is_clear and named.series[0] in SERIES and not has_title:
        inquiry.notes.append("the series is told by the file's name")
        return named.series[0]
    is_stock = any(period and period.day and not period.is_timestamp for period in periods)
    if is_stock and not has_title and not named.series:
        inquiry.notes.append("the series is told by its dates, which are those of a stock")
        return "population"
    names = ", ".join(axis.name or quoted(axis.labels[0]) for axis in inquiry.cells.axes)
    if inquiry.roles["sex"] or inquiry.roles["age"]:
        raise UnreadableError(
            f"it does not say which series it holds ({names})", f"Pass {_CHOICES}"
        )
    cause = f"it names no series, sex or age, and may not be a demographic table ({names})"
    raise UnreadableError(cause, f"If it is one, pass {_CHOICES}")


def _by_measures(inquiry: Inquiry, axis: Axis, wanted: str | None) -> str:
    """The series of a table whose labels name one or several."""
    in_use = set(inquiry.selection.in_use(axis))
    read = [subject(label) for label in axis.labels]
    measures = [
        own.series[0] if i in in_use and own.is_usable and len(own.series) == 1 else None
        for i, own in enumerate(read)
    ]
    offered = [measure for measure in dict.fromkeys(measures) if measure and measure != "ax"]
    title = _title(inquiry)
    if {"qx", "death_rates"}.intersection(offered):
        is_life_table = "qx" in offered or set(offered) <= {"death_rates", "life_expectancy"}
        wanted = wanted or ("life_tables" if is_life_table else None)
        offered.insert(0, "life_tables")
    elif not wanted and title and len(offered) > 1 and len(title.series) == 1:
        wanted = title.series[0] if title.series[0] in offered and not title.unexplained else None
    series = wanted or (offered[0] if len(offered) == 1 else "")
    fitting = [own for own in offered if _fits(own, series)] if series else []
    if not fitting or (series in _LIFE_TABLE_COLUMNS and series not in offered):
        cause = (
            f"it holds {', '.join(offered) or 'no series of a dataset'}"
            + f", not {series}" * bool(series)
        )
        remedy = (
            "Pass --series with the one to import" if offered[1:] else "Import it without --series"
        )
        raise UnreadableError(cause, remedy)
    if (
        title
        and title.series == ("internal_migration",)
        and _fits(fitting[0], "internal_migration")
    ):
        series = "internal_migration"

    needed = (
        _LIFE_TABLE_COLUMNS
        if series == "life_tables"
        else (series if series in offered else fitting[0],)
    )
    chosen = [i for own in needed for i in _best_labels(inquiry, axis, read, measures, own)]
    inquiry.selection.keep(axis, [i in chosen for i in range(len(read))], "other figures")
    inquiry.selection.define("measure", axis, measures, pa.string())
    if any(read[i].sex in ("male", "female") for i in chosen) and series != "fertility_rates":
        inquiry.roles["sex_in_measure"] = [axis]
    for index in chosen if series not in MORTALITY else ():
        inquiry.descriptions.append(axis.labels[index])
        if axis not in inquiry.selected:
            _check_explained(inquiry, read[index], series, inquiry.options.series)
    if title and title.is_usable and series not in MORTALITY and len(axis.labels) == 1:
        _check_explained(inquiry, title, series, inquiry.options.series)
    return series


def _best_labels(
    inquiry: Inquiry, axis: Axis, read: list[Subject], measures: list[str | None], measure: str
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
