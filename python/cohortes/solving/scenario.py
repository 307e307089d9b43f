"""A solution as a dataset folder, to lay over the data that built the warehouse.

It holds schedules, not a `multiply` hypothesis. Hypotheses may fix numbers, such as the emigrants
of a year, where `what_if` holds rates; the scenario would then miss the target.
"""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection as Connection

from cohortes.errors import UserError
from cohortes.solving.meaning import summary
from cohortes.solving.targets import Solution

_SOLVED = "Solved: "

# Each component's schedule, which is also its column in `cohort_flows` but for `death_rate`.
_SCHEDULES = {
    "fertility": ("fertility_rate", "fertility_rate"),
    "mortality": ("death_rate", "mortality_rate"),
    "immigration": ("immigration", "immigration"),
    "emigration": ("emigration_rate", "emigration_rate"),
}
_SCHEDULE_HEADER = "scenario,component,year,region,sex,birthplace,age_from,age_to,value,ages"


def write_scenario(
    connection: Connection, solution: Solution, folder: Path, name: str | None = None
) -> str:
    """Write a new folder, and return the scenario's name, which by default is the folder's."""
    name = (folder.resolve().name if name is None else name).strip()
    _check_name(connection, solution, name)
    by_region = _has_regional_hypotheses(connection, solution.scenario)
    # Death rates never follow from the stocks, unless the nation is the sum of its regions.
    components = [
        each for each in _SCHEDULES if each != "mortality" or each == solution.vary or by_region
    ]
    tables: dict[str, tuple[str, Iterable[Sequence[Any]]]] = {
        "schedules": (
            _SCHEDULE_HEADER,
            [(name, *row) for each in components for row in _schedule(connection, solution, each)],
        ),
        "scenarios": (
            "scenario,based_on,base_year,horizon,regional_horizon,description",
            [(name, solution.scenario, "", "", "", _SOLVED + summary(solution))],
        ),
    }
    if by_region:
        tables["settings"] = ("scenario,setting,value", [(name, "regional_balance", "top_down")])
    try:
        if folder.exists() and any(folder.iterdir()):
            raise UserError(f"{folder} is not empty, so it was left alone. Name a new folder.")
        folder.mkdir(parents=True, exist_ok=True)
        for table, (header, rows) in tables.items():
            with (folder / f"{table}.csv").open("w", encoding="utf-8", newline="") as file:
                csv.writer(file, lineterminator="\n").writerows([header.split(","), *rows])
    except OSError as error:
        raise UserError(f"Cannot write to {folder}: {error}\nName another folder.") from error
    return name


def _check_name(connection: Connection, solution: Solution, name: str) -> None:
    """The folder would replace a scenario of that name. Only an earlier solution may go so."""
    taken = connection.execute(
        "select scenario from scenarios "
        "where not starts_with(coalesce(description, ''), ?) or scenario = ? "
        "union select based_on from scenarios where based_on is not null "
        "union select source from official_projections union select 'observed'",
        [_SOLVED, solution.scenario],
    ).fetchall()
    if not name or name.casefold() in {each.casefold() for (each,) in taken}:
        raise UserError(f"The new scenario cannot be called {name!r}. Give it a --name of its own.")


def _has_regional_hypotheses(connection: Connection, scenario: str) -> bool:
    found = connection.execute(
        "from (select scenario, region from hypotheses "
        "union all select scenario, region from schedules) "
        "where scenario = ? and region is not null limit 1",
        [scenario],
    )
    return bool(found.fetchall())


def _schedule(connection: Connection, solution: Solution, component: str) -> list[tuple[Any, ...]]:
    schedule, column = _SCHEDULES[component]
    mothers = "and sex = 'female' and age_at_start between 14 and 49" * (component == "fertility")
    rows = connection.execute(
        f"""
        select
            year, sex,
            if(bool_or(birthplace = 'foreign') over (), birthplace, 'all'),
            age_at_start + 1, {column}
        from cohort_flows where scenario = ? {mothers}
        order by year, sex, birthplace, age_at_start
        """,
        [solution.scenario],
    ).fetchall()
    return [
        (
            *(schedule, year, "", sex, birthplace, age, age if age < 100 else ""),
            *(f"{value * _factor(solution, component, year):.12g}", "reached"),
        )
        for year, sex, birthplace, age, value in rows
    ]


def _factor(solution: Solution, component: str, year: int) -> float:
    """As the macro `what_if_factor`."""
    steps = solution.full_year - solution.start_year + 1
    done = min(max(year - solution.start_year + 1, 0), steps) / steps
    return 1 + (solution.factor - 1) * done if component == solution.vary else 1
