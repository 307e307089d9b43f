"""What is counted: people, events or rates."""

import re

import pyarrow as pa

from cohortes.dataset.problems import quoted
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.interpreting.measures import keep_measures, keep_plain_figure, names_series
from cohortes.importers.interpreting.titles import (
    MORTALITY,
    check_explained,
    fits,
    main_title,
    stated_series,
)
from cohortes.importers.options import OBSERVED_SERIES, SERIES
from cohortes.importers.readers.cells import file_stem
from cohortes.importers.wording import dates
from cohortes.importers.wording.lexicon import mention
from cohortes.importers.wording.subjects import subject

_CHOICES = f"--series NAME, one of: {', '.join(OBSERVED_SERIES)}"


def establish_series(inquiry: Inquiry) -> str:
    """By the labels of its measures, else its title, else --series. Defines `measure`."""
    wanted = inquiry.options.series if inquiry.uses("series") else None
    axes = inquiry.roles["contents"]
    if measures := next((axis for axis in axes if names_series(inquiry, axis)), None):
        series = keep_measures(inquiry, measures, wanted or inquiry.cells.series or None)
    else:
        series = _by_title(inquiry, wanted)
        inquiry.selection.define("measure", None, [series], pa.string())
    for axis in axes:
        if axis is not measures:
            keep_plain_figure(inquiry, axis)
    if not measures and len(axes) == 1 and inquiry.cells.publisher != "eurostat" and inquiry.titles:
        check_explained(inquiry, subject(inquiry.descriptions[0]), series)
    of_mothers = [axis.name for axis in inquiry.roles["age"] if mention(axis.name, "mother")]
    if of_mothers and series not in ("births", "fertility_rates", "tfr"):
        cause = f"it is by {quoted(of_mothers[0])}, so it does not hold {series}"
        raise UnreadableError(cause, "Pass --series births or --series fertility_rates")
    return series


def _by_title(inquiry: Inquiry, wanted: str | None) -> str:
    stated, evidence = stated_series(inquiry)
    claim = f"{evidence} {' and '.join(stated)}"
    if stated and wanted and not any(fits(own, wanted) for own in stated):
        are_rates = stated[0] in (*MORTALITY, "fertility_rates")
        cause = f"{claim}, not {wanted}" + ": these are rates" * are_rates
        raise UnreadableError(cause, "Import it without --series")
    if not wanted and len(stated) > 1:
        remedy = "Pass " + " or ".join(f"--series {own}" for own in stated)
        raise UnreadableError(f"{claim}, and nothing says which the figures are", remedy)
    series = (
        stated[0] if stated and wanted in (None, "life_tables") else wanted or _by_hints(inquiry)
    )
    if series == "life_tables":
        cause = "it does not say which function of a life table it holds"
        raise UnreadableError(cause, "Pass --series qx, death_rates or life_expectancy")
    if (title := main_title(inquiry)) and title.is_usable:
        check_explained(inquiry, title, series)
    return series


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
