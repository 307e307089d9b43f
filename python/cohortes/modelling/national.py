"""Run the national engine on the warehouse's rate tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyRelation

from cohortes.engine import national
from cohortes.engine.axes import AGES, BIRTHPLACES, COHORTS, FEMALE, SEXES, Array, Mask, National
from cohortes.modelling.tables import Axes, RefusalError, concatenate, read, to_array, to_table

Run = dict[str, Any]  # a row of the model `runs`

BATCH_SIZE = 100  # scenarios at once, which bounds the memory of their assumptions

GROUPS: Axes = {"sex": SEXES, "birthplace": BIRTHPLACES}
CELLS: Axes = {**GROUPS, "age_at_start": COHORTS}
BIRTH_SHARES: Axes = {"mother_birthplace": BIRTHPLACES, **GROUPS}
_COLUMNS = (
    "population_start",
    "population_end",
    "immigration",
    "mortality_rate",
    "emigration_rate",
    "fertility_rate",
    "fertility_rate_at_end_age",
    "naturalisation_rate",
    "transfers",
    "displaced_emigrants",
)


@dataclass(frozen=True)
class Inputs:
    runs: list[Run]
    base_population: pa.Table
    life_tables: pa.Table
    fertility: pa.Table
    birth_shares: pa.Table
    immigration: pa.Table
    emigration: pa.Table
    emigration_calendars: pa.Table
    overall_fertility: pa.Table
    schedules: pa.Table


def read_inputs(
    *,
    runs: DuckDBPyRelation,
    base_population: DuckDBPyRelation,
    life_tables: DuckDBPyRelation,
    fertility: DuckDBPyRelation,
    birth_shares: DuckDBPyRelation,
    immigration: DuckDBPyRelation,
    emigration: DuckDBPyRelation,
    calendars: DuckDBPyRelation,
    paths: DuckDBPyRelation,
    schedules: DuckDBPyRelation,
) -> Inputs:
    """Read the rate tables, each for the scenarios in `runs` alone."""
    chosen = runs.select("scenario")

    def of_runs(relation: DuckDBPyRelation) -> pa.Table:
        return read(relation.join(chosen, "scenario", "semi"))

    return Inputs(
        runs=read(runs, "base_year, horizon, scenario").to_pylist(),
        base_population=read(base_population.filter("level = 'nation'")),
        life_tables=of_runs(
            life_tables.select("scenario, year, sex, age_at_start, mortality_rate")
        ),
        fertility=of_runs(fertility),
        birth_shares=of_runs(birth_shares),
        immigration=of_runs(immigration),
        emigration=of_runs(emigration),
        emigration_calendars=read(calendars.filter("scope = 'nation' and series = 'emigration'")),
        overall_fertility=of_runs(
            paths.filter(
                "across_birthplaces and parameter in ('tfr', 'mean_age_childbearing')"
            ).select("scenario, year, parameter, joint_value")
        ),
        schedules=of_runs(schedules),
    )


def base_stock(inputs: Inputs, runs: Sequence[Run]) -> National:
    return _by_basis(inputs.base_population, runs, {**GROUPS, "age": AGES}, "population")


def assumptions(inputs: Inputs, runs: Sequence[Run]) -> list[national.Assumptions]:
    """Each year's assumptions, for runs that share their base year and horizon."""
    years = range(runs[0]["base_year"], runs[0]["horizon"])
    outer: Axes = {"year": years, "scenario": [run["scenario"] for run in runs]}

    def grid(table: pa.Table, axes: Axes, column: str, absent: float = 0.0) -> Array:
        return to_array(table, {**outer, **axes}, column, absent)

    def flags(axes: Axes, column: str) -> Mask:
        return grid(inputs.emigration, axes, column) > 0

    def scheduled(column: str, otherwise: Array | float) -> Array:
        values = grid(inputs.schedules, CELLS, column, np.nan)
        return np.where(np.isnan(values), otherwise, values)

    usual_calendar = _by_basis(inputs.emigration_calendars, runs, CELLS, "calendar")
    calendar = np.where(
        flags(GROUPS, "is_scheduled")[..., None],
        scheduled("emigration_calendar", usual_calendar),
        usual_calendar,
    )
    emigration = map(
        national.Emigration,
        calendar,
        grid(inputs.emigration, GROUPS, "emigration_index"),
        grid(inputs.emigration, GROUPS, "emigrants", np.nan),
        grid(inputs.emigration, GROUPS, "pooled_index", np.nan),
        flags({}, "across_sexes"),
        flags({}, "across_birthplaces"),
        flags(GROUPS, "is_by_cohort"),
        flags(GROUPS, "may_change_ages"),
        flags(GROUPS, "may_change_groups"),
    )
    by_table = grid(inputs.life_tables, {"sex": SEXES, "age_at_start": COHORTS}, "mortality_rate")
    mortality = scheduled("mortality_rate", by_table[:, :, :, None])
    immigration = grid(inputs.immigration, CELLS, "immigration")
    fertility = grid(inputs.fertility, {"birthplace": BIRTHPLACES, "age": AGES}, "rate")
    correction = scheduled("fertility_correction", 1.0)[:, :, FEMALE]
    naturalisation = scheduled("naturalisation_rate", 0.0)
    birth_shares = grid(inputs.birth_shares, BIRTH_SHARES, "share")
    parameters = {"parameter": ("tfr", "mean_age_childbearing")}
    overall = grid(inputs.overall_fertility, parameters, "joint_value", np.nan)
    return [
        national.Assumptions(
            mortality_rate=mortality[t],
            immigration=immigration[t],
            emigration=of_the_year,
            fertility_by_age=fertility[t],
            overall_tfr=overall[t, :, 0],
            overall_mean_age=overall[t, :, 1],
            birth_shares=birth_shares[t],
            fertility_correction=correction[t],
            naturalisation_rate=naturalisation[t] if naturalisation[t].any() else None,
        )
        for t, of_the_year in enumerate(emigration)
    ]


def project_scenarios(inputs: Inputs) -> pa.Table:
    """Stocks and rates by cohort. Scenarios over the same years run as one batch."""
    parts: list[pa.Table] = []
    for _, same_years in groupby(inputs.runs, itemgetter("base_year", "horizon")):
        runs = list(same_years)
        for first in range(0, len(runs), BATCH_SIZE):
            batch = runs[first : first + BATCH_SIZE]
            parts += project_from(base_stock(inputs, batch), inputs, batch)
    return joined(parts)


def joined(parts: Sequence[pa.Table]) -> pa.Table:
    return concatenate(parts, {"scenario": [""], "year": [0], **CELLS}, _COLUMNS)


def on_women(values: Array, axis: int) -> Array:
    """Add the sex axis to an array about mothers: it is zero for men."""
    both = [values if sex == FEMALE else np.zeros_like(values) for sex in range(len(SEXES))]
    return np.stack(both, axis)


def projected_groups(table: pa.Table, run: Run) -> pa.Table:
    return table if run["by_birthplace"] else table.filter(pc.field("birthplace") == "native")


def project_from(
    stock: National, inputs: Inputs, runs: list[Run], skipped: int = 0
) -> Iterator[pa.Table]:
    """Each run's rows, from the `stock` that it has `skipped` years after its base year."""
    first_year = runs[0]["base_year"] + skipped
    try:
        years = list(national.project(stock, assumptions(inputs, runs)[skipped:]))
    except national.ImpossibleEmigrationError as error:
        run = runs[error.run]
        who = f"{BIRTHPLACES[error.birthplace]} " * run["by_birthplace"] + SEXES[error.sex]
        raise RefusalError(
            f'Scenario "{run["scenario"]}" has more {who} emigrants in {first_year + error.step} '
            "than there are people to leave at their ages. Lower its emigration, or raise its "
            "immigration or net migration."
        ) from None
    arrays = [np.stack(by_year, axis=1) for by_year in zip(*map(_values, years), strict=True)]
    for position, run in enumerate(runs):
        axes = {"scenario": [run["scenario"]], "year": range(first_year, run["horizon"]), **CELLS}
        columns = {name: array[position] for name, array in zip(_COLUMNS, arrays, strict=True)}
        yield projected_groups(to_table(axes, columns), run)


def _values(year: national.Year) -> list[National]:
    given = year.assumptions
    values = (
        year.start,
        year.end,
        given.immigration,
        given.mortality_rate,
        year.emigration_rate,
        on_women(year.fertility_rate, 1),
        on_women(year.fertility_by_age, 1),
        0.0 if given.naturalisation_rate is None else given.naturalisation_rate,
        year.transfers,
        year.displaced,
    )
    return [np.broadcast_to(each, year.end.shape) for each in values]


def _by_basis(table: pa.Table, runs: Sequence[Run], axes: Axes, column: str) -> Array:
    bases, positions = np.unique([run["basis"] for run in runs], return_inverse=True)
    return np.asarray(to_array(table, {"basis": bases.tolist(), **axes}, column)[positions])
