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
from cohortes.engine.axes import AGES, BIRTHPLACES, COHORTS, FEMALE, SEXES, Array, National
from cohortes.modelling.tables import Axes, RefusalError, concatenate, read, to_array, to_table

Run = dict[str, Any]  # a row of the model `runs`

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
    ewindow_calendars: pa.Table
    overall_fertility: pa.Table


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
        ewindow_calendars=read(calendars.filter("scope = 'nation' and series = 'emigration'")),
        overall_fertility=of_runs(
            paths.filter(
                "across_birthplaces and parameter in ('tfr', 'mean_age_childbearing')"
            ).select("scenario, year, parameter, overall")
        ),
    )


def base_stock(inputs: Inputs, runs: Sequence[Run]) -> National:
    return _by_basis(inputs.base_population, runs, {**GROUPS, "age": AGES}, "population")


def assumptions(inputs: Inputs, runs: Sequence[Run]) -> list[national.Assumptions]:
    """Each year's assumptions, for runs that share their base year and horizon."""
    years = range(runs[0]["base_year"], runs[0]["horizon"])
    outer: Axes = {"year": years, "scenario": [run["scenario"] for run in runs]}

    def grid(table: pa.Table, axes: Axes, column: str, absent: float = 0.0) -> Array:
        return to_array(table, {**outer, **axes}, column, absent)

    calendar = _by_basis(inputs.ewindow_calendars, runs, CELLS, "calendar")
    index = grid(inputs.emigration, GROUPS, "emigration_index")
    emigrants = grid(inputs.emigration, GROUPS, "emigrants", np.nan)
    pooled_index = grid(inputs.emigration, GROUPS, "pooled_index", np.nan)
    across_sexes = grid(inputs.emigration, {}, "across_sexes") > 0
    across_birthplaces = grid(inputs.emigration, {}, "across_birthplaces") > 0
    mortality = grid(inputs.life_tables, {"sex": SEXES, "age_at_start": COHORTS}, "mortality_rate")
    immigration = grid(inputs.immigration, CELLS, "immigration")
    fertility = grid(inputs.fertility, {"birthplace": BIRTHPLACES, "age": AGES}, "rate")
    birth_shares = grid(inputs.birth_shares, BIRTH_SHARES, "share")
    parameters = {"parameter": ("tfr", "mean_age_childbearing")}
    overall = grid(inputs.overall_fertility, parameters, "overall", np.nan)
    return [
        national.Assumptions(
            mortality_rate=mortality[t, :, :, None],
            immigration=immigration[t],
            emigration=national.Emigration(
                calendar,
                index[t],
                emigrants[t],
                pooled_index[t],
                across_sexes[t],
                across_birthplaces[t],
            ),
            fertility_by_age=fertility[t],
            overall_tfr=overall[t, :, 0],
            overall_mean_age=overall[t, :, 1],
            birth_shares=birth_shares[t],
        )
        for t in range(len(years))
    ]


def project_scenarios(inputs: Inputs) -> pa.Table:
    """Stocks and rates by cohort. Scenarios over the same years run as one batch."""
    batches = groupby(inputs.runs, itemgetter("base_year", "horizon"))
    parts = [part for _, runs in batches for part in _project(inputs, list(runs))]
    return concatenate(parts, {"scenario": [""], "year": [0], **CELLS}, _COLUMNS)


def on_women(values: Array, axis: int) -> Array:
    """Add the sex axis to an array about mothers: it is zero for men."""
    both = [values if sex == FEMALE else np.zeros_like(values) for sex in range(len(SEXES))]
    return np.stack(both, axis)


def projected_groups(table: pa.Table, run: Run) -> pa.Table:
    return table if run["by_birthplace"] else table.filter(pc.field("birthplace") == "native")


def _project(inputs: Inputs, runs: list[Run]) -> Iterator[pa.Table]:
    first_year = runs[0]["base_year"]
    try:
        years = list(national.project(base_stock(inputs, runs), assumptions(inputs, runs)))
    except national.ImpossibleEmigrationError as error:
        raise RefusalError(
            f'Scenario "{runs[error.run]["scenario"]}" has more {BIRTHPLACES[error.birthplace]} '
            f"{SEXES[error.sex]} emigrants in {first_year + error.step} than there are people to "
            "leave at their ages. Lower its emigration, or raise its immigration."
        ) from None
    values = (
        [year.start for year in years],
        [year.end for year in years],
        [year.assumptions.immigration for year in years],
        [year.assumptions.mortality_rate for year in years],
        [year.emigration_rate for year in years],
        [on_women(year.fertility_rate, 1) for year in years],
        [on_women(year.fertility_by_age, 1) for year in years],
    )
    arrays = [np.stack(by_year, axis=1) for by_year in values]
    for position, run in enumerate(runs):
        axes = {"scenario": [run["scenario"]], "year": range(first_year, run["horizon"]), **CELLS}
        columns = {name: array[position] for name, array in zip(_COLUMNS, arrays, strict=True)}
        yield projected_groups(to_table(axes, columns), run)


def _by_basis(table: pa.Table, runs: Sequence[Run], axes: Axes, column: str) -> Array:
    bases, positions = np.unique([run["basis"] for run in runs], return_inverse=True)
    return np.asarray(to_array(table, {"basis": bases.tolist(), **axes}, column)[positions])
