"""The sex and the ages of each cell."""

import re
from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from cohortes.dataset.numerals import MISSING, matches
from cohortes.dataset.problems import quoted
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.interpreting.selection import listed
from cohortes.importers.readers.cells import Axis
from cohortes.importers.wording import ages, labels
from cohortes.importers.wording.lexicon import means
from cohortes.importers.wording.subjects import UNUSABLE, Subject, subject


def keep_understood(
    inquiry: Inquiry, axis: Axis, meanings: Sequence[object], what: str, example: str
) -> None:
    """Leave out the unknown and the derived, such as a column of percentages. Refuse the rest."""
    for label, meaning, is_kept in zip(
        axis.labels, meanings, inquiry.selection.is_kept(axis), strict=True
    ):
        is_derived = subject(label).series == (UNUSABLE,) if meaning is None else False
        if is_kept and meaning is None and not labels.is_unknown(label) and not is_derived:
            cause = f"{quoted(label)} is not understood as {what}"
            raise UnreadableError(cause, f"Write it like {example}, or delete those cells")
    inquiry.selection.keep(axis, meanings, f"what is not {what}")


def define_sexes(inquiry: Inquiry, said: list[Subject]) -> None:
    sexes: Sequence[str | None]
    if axis := inquiry.axis("sex"):
        by_code = labels.sexes(axis.codes) if axis.codes else [None] * len(axis.labels)
        sexes = [
            "all"
            if labels.is_total(label, axis.name)
            else worded or (coded if code.isalpha() else None)
            for label, code, worded, coded in zip(
                axis.labels,
                axis.codes or axis.labels,
                labels.sexes(axis.labels),
                by_code,
                strict=True,
            )
        ]
        if {"male", "female"} <= set(sexes):  # anything else is beside them, as a density is
            inquiry.selection.keep(axis, sexes, "what is not a sex")
        keep_understood(inquiry, axis, sexes, "a sex", "Men, Women or Total")
        if {"1", "2"} <= set(axis.labels):
            inquiry.notes.append("sex 1 is taken as male and 2 as female, as in ISO 5218")
    elif axis := inquiry.axis("sex_in_measure"):
        sexes = [subject(label).sex or "all" for label in axis.labels]
    else:
        sexes = [next((line.sex for line in said if line.sex), "all")]
    inquiry.selection.define("sex", axis, sexes, pa.string())


def has_one_sex_and_total(inquiry: Inquiry) -> bool:
    """Then the other sex was not downloaded, rather than missing, and is their difference."""
    axis = inquiry.axis("sex")
    return bool(axis and len(axis.labels) == 2 and "all" in labels.sexes(axis.labels))


def define_ages(inquiry: Inquiry, series: str, said: list[Subject]) -> None:
    groups: list[ages.Ages | None] = [ages.ALL_AGES]
    if axis := inquiry.axis("age"):
        groups = ages.age_groups(axis.labels)
        for index, code in enumerate(axis.codes):
            groups[index] = groups[index] or (ages.ages(code) if code[:1] in "YT" else None)
        if series != "life_expectancy" and (widened := ages.groups_by_first_age(groups)):
            inquiry.notes.append("its ages are taken as the first of each five-year group")
            groups = widened
        keep_understood(inquiry, axis, groups, "an age", "7, 5-9 or 85+")
    elif words := next((line.age for line in said if line.age), ""):
        age = re.search(r"\d+", words)
        if series != "life_expectancy" or not age:
            raise UnreadableError(f"it covers only some ages ({words!r})", "Download it by age")
        groups = [(int(age[0]), int(age[0]))]
    for column, end in (("age_from", 0), ("age_to", 1)):
        inquiry.selection.define(
            column, axis, [group and group[end] for group in groups], pa.int32()
        )


def choose_age_definition(inquiry: Inquiry) -> None:
    """Completed years, except in years in which the age reached gives far more detail."""
    axis, age, period = (inquiry.axis(role) for role in ("age_definition", "age", "period"))
    if not axis:
        return
    selection = inquiry.selection
    is_completed = axis.spread(means(label, "completed_age") for label in axis.labels)
    nowhere = np.zeros(len(is_completed), np.int32)
    years, groups = (own.positions if own else nowhere for own in (period, age))
    given = selection.kept.copy()
    given[given] = ~matches(inquiry.cells.texts.filter(given), MISSING)
    has_figures = np.zeros((2, years.max() + 1, groups.max() + 1), bool)
    has_figures[is_completed[given].astype(int), years[given], groups[given]] = True
    reached, completed = has_figures.sum(axis=2)
    takes_reached = reached > 2 * completed
    selection.kept &= is_completed != takes_reached[years]
    if takes_reached.any():
        own = [period.labels[i] for i in np.flatnonzero(takes_reached)] if period else ["its year"]
        inquiry.notes.append(
            f"in {listed(own)} it has only the age reached by 31 December, which is kept as it is: "
            "half a year above completed age"
        )
    if (reached > 0)[~takes_reached].any():
        selection.left_out.append(f"{axis.title}: the age reached, beside completed years")
