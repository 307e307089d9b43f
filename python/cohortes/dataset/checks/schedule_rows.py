"""Checks on the rows of `schedules`. They can be many, so each rule is a query."""

from collections.abc import Iterator
from typing import Any

import pyarrow as pa

from cohortes.dataset.problems import SHOWN_OF_A_KIND, Problems
from cohortes.dataset.schema import AGES, COMPONENTS, OPEN_AGE, PARAMETERS
from cohortes.dataset.scratch import scratch_connection

LAST_AGE_NEEDED = 60

_SERIES = "scenario, component, ages, region, sex, birthplace"
_CURVE = f"{_SERIES}, year"
_FIRST_ROW = "min(_file) as _file, arg_min(_row, (_file, _row)) as _row"
_LAST_AGE = f"coalesce(age_to, {AGES[-1]})"
_IS_MORTALITY = "component in ('qx', 'death_rate')"
_OF_NOBODY = (
    "((component = 'fertility_rate' and sex = 'male') "
    "or (component = 'naturalisation_rate' and birthplace = 'native'))"
)

Rules = Iterator[tuple[str, str, str]]  # a query for offenders, their cause and its remedy


def check_schedule_rows(rows: pa.Table, problems: Problems) -> list[dict[str, Any]]:
    """Record their problems, and return the first row of each series, with its `years`."""
    if not rows.num_rows:
        return []
    with scratch_connection() as connection:
        connection.register("written", rows)
        connection.execute("create temp view figures as from written where _sound")

        def found(query: str) -> pa.Table:
            return connection.sql(f"from ({query}) order by _file, _row").to_arrow_table()

        for query, cause, remedy in _refusals():
            offenders = found(query)
            for row in offenders[:SHOWN_OF_A_KIND].to_pylist():
                problems.at(row, cause.format(**row), remedy, kind=cause)
                if row["_row"] == offenders["_row"][0].as_py():
                    problems.count_more(row["_file"], offenders.num_rows - SHOWN_OF_A_KIND)
        for query, cause, remedy in _warnings():
            for row in found(query)[:1].to_pylist():
                problems.warn_at(row, cause.format(**row), remedy)
        series = found(
            f"select {_SERIES}, list(distinct year) as years, {_FIRST_ROW} "
            f"from figures where not {_OF_NOBODY} group by all"
        )
        return list(series.to_pylist())


def _refusals() -> Rules:
    yield (
        "from figures where age_to < age_from",
        "age_to ({age_to}) is below age_from ({age_from})",
        "Swap them, or leave age_to empty for an open group",
    )
    for name, known in COMPONENTS.items():
        low, high = known["minimum"] or "-1e11", known["maximum"] or "1e11"
        meaning = known["description"][0].lower() + known["description"][1:]
        remedy = (
            "Divide rates per 1,000 by 1,000" if known["maximum"] else "Check its sign and unit"
        )
        yield (
            f"from figures where component = '{name}' and value not between {low} and {high}",
            f"{name} cannot be {{value:.15g}} ({meaning})",
            remedy,
        )
    yield (
        f"from figures where {_OF_NOBODY} and value > 0",
        "{component} cannot be given for the sex {sex} and the birthplace {birthplace}",
        "Fertility rates are women's, and naturalisation is of the group foreign: or write `all`",
    )
    yield (
        f"""select _file, _row, lag(_row) over by_age as other_row from figures
        window by_age as (partition by {_CURVE} order by age_from, _row)
        qualify age_from <= lag({_LAST_AGE}) over by_age""",
        "it duplicates or overlaps row {other_row}",
        "Delete the repeat or the subtotal",
    )
    yield (
        f"""select _file, _row, component, year, age_from,
            coalesce(lag({_LAST_AGE}) over by_age + 1, 0) as expected
        from figures where {_IS_MORTALITY}
        window by_age as (partition by {_CURVE} order by age_from, _row)
        qualify age_from > expected""",
        "{component} of {year} has no row for age {expected}",
        "Give mortality at every age from 0",
    )
    yield (
        _mortality_ending(f"last_age < {LAST_AGE_NEEDED}"),
        "{component} of {year} tells nothing of the ages above {last_age}",
        f"Give it to age {LAST_AGE_NEEDED} at least. A qx of 1 only closes a table",
    )
    most = PARAMETERS["tfr"]["maximum"]
    yield (
        f"""select year, {_FIRST_ROW},
            sum(value * greatest(least({_LAST_AGE}, 49) - greatest(age_from, 15) + 1, 1)) as total
        from figures where component = 'fertility_rate' group by {_CURVE}
        having total > {most} and max(value) <= 1""",
        "the fertility rates of {year} add up to {total:.1f} children per woman",
        "Give each as births per woman in one year, whatever the width of its age group",
    )


def _warnings() -> Rules:
    yield (
        _mortality_ending(f"last_age between {LAST_AGE_NEEDED} and {OPEN_AGE - 2}"),
        "{component} tells nothing of the ages above {last_age}, so they follow a model curve",
        "Give them, or a death_rate for the open group",
    )
    yield (
        "from figures where component = 'fertility_rate' and ages = 'reached' and value > 0 "
        f"and (age_from > 50 or {_LAST_AGE} < 15)",
        "mothers reach the ages 15 to 50, so the rate at {age_from} joins the nearest of those",
        "Add it there yourself to be rid of this warning",
    )
    yield (
        f"from figures where component in ('emigration_rate', 'naturalisation_rate') "
        f"and age_from > {OPEN_AGE} and value > 0",
        f"{{component}} at {{age_from}} has no effect: that at {OPEN_AGE} serves all older ages",
        f"Give one rate for {OPEN_AGE} and over",
    )


def _mortality_ending(condition: str) -> str:
    telling = "not (component = 'qx' and ages = 'completed' and value = 1)"
    return f"""select component, year, {_FIRST_ROW},
        coalesce(max({_LAST_AGE}) filter ({telling}), 0) as last_age
        from figures where {_IS_MORTALITY} group by {_CURVE} having {condition}"""
