"""Who is covered: everybody, by sex, age and birthplace, and no narrower group."""

import pyarrow as pa

from cohortes.dataset.problems import quoted
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting.birthplaces import define_birthplaces
from cohortes.importers.interpreting.breakdowns import (
    EVERYBODY,
    keep_everybody,
    sum_as_told,
    total_of,
)
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.interpreting.sex_and_age import define_ages, define_sexes
from cohortes.importers.wording import dates
from cohortes.importers.wording.subjects import subject


def establish_coverage(inquiry: Inquiry, series: str, is_count: bool) -> None:
    """Defines `sex`, the ages, `birthplace` and `birth_year`, and settles every other axis."""
    measures = [subject(label) for axis in inquiry.roles["contents"] for label in axis.labels]
    is_one_of_several = len(measures) > 1 and any(own.is_usable for own in measures)
    said = [
        title
        for is_a_chapter, title in enumerate(inquiry.titles)
        if not (title.is_a_list and (is_a_chapter or is_one_of_several))
    ]
    said += map(subject, inquiry.descriptions)
    for line in said:
        is_of_an_age = line.age and is_count and series != "births"
        if words := line.part or (line.age if is_of_an_age else ""):
            cause = f"it covers only a part of the people: {quoted(line.text)} says {words!r}"
            raise UnreadableError(cause, EVERYBODY)
    define_birthplaces(inquiry, said)
    _define_cohorts(inquiry)
    sum_as_told(inquiry, is_count)
    for axis in inquiry.roles["other"]:
        if axis not in inquiry.selection.summed:
            keep_everybody(inquiry, axis, is_count)
    define_sexes(inquiry, [] if series in ("births", "fertility_rates") else said)
    define_ages(inquiry, series, said)


def _define_cohorts(inquiry: Inquiry) -> None:
    cohort = inquiry.axis("cohort")
    if cohort and (total_of(cohort) or not inquiry.axis("age")):
        inquiry.roles["other"] += inquiry.roles.pop("cohort")
        cohort = None
    births = [dates.period(label) for label in cohort.labels] if cohort else [None]
    inquiry.selection.define(
        "birth_year", cohort, [born and born.year for born in births], pa.int32()
    )
