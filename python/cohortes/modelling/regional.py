"""Run the regional engine on the warehouse's rate tables and its national projection."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter

import numpy as np
import pyarrow as pa
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyRelation

from cohortes.engine import regional
from cohortes.engine.axes import AGES, BIRTHPLACES, COHORTS, FEMALE, SEXES, Array, Moves, Regional
from cohortes.modelling.national import (
    BIRTH_SHARES,
    CELLS,
    GROUPS,
    Run,
    on_women,
    projected_groups,
)
from cohortes.modelling.tables import (
    Axes,
    RefusalError,
    concatenate,
    profiles_to_array,
    read,
    to_array,
    to_table,
)

_COLUMNS = (
    "population_start",
    "population_end",
    "immigration",
    "internal_in",
    "internal_out",
    "mortality_rate",
    "emigration_rate",
    "fertility_rate",
    "mortality_factor",
    "emigration_factor",
    "fertility_factor",
)


@dataclass(frozen=True)
class Inputs:
    runs: DuckDBPyRelation
    areas: DuckDBPyRelation
    base_population: DuckDBPyRelation
    national: DuckDBPyRelation
    life_tables: DuckDBPyRelation
    fertility: DuckDBPyRelation
    birth_shares: DuckDBPyRelation
    immigration_shares: DuckDBPyRelation
    emigration_patterns: DuckDBPyRelation
    move_rates: DuckDBPyRelation


def project_scenarios(inputs: Inputs) -> pa.Table:
    """Stocks, rates and consistency factors by region and cohort."""
    runs = read(inputs.runs.filter("regional_horizon is not null"), "basis, scenario").to_pylist()
    regions = region_codes(inputs)
    parts = []
    for basis, of_basis in groupby(runs, itemgetter("basis")):
        moves = move_rates(inputs, basis, regions)
        parts += [_project(inputs, run, regions, moves) for run in of_basis]
    return concatenate(parts, {"scenario": [""], "year": [0], **CELLS, "region": [""]}, _COLUMNS)


def region_codes(inputs: Inputs) -> list[str]:
    regions = read(inputs.areas.filter("level = 'region'"), "first_position")
    return list(regions["region"].to_pylist())


def move_rates(inputs: Inputs, basis: int, regions: list[str]) -> Moves:
    axes: Axes = {**CELLS, "origin": regions, "destination": regions}
    return profiles_to_array(inputs.move_rates.filter(f"basis = {basis}"), axes, "rates")


def base_stock(inputs: Inputs, run: Run, regions: list[str]) -> Regional:
    axes = {**GROUPS, "age": AGES, "region": regions}
    return to_array(_of(inputs.base_population, run, "basis"), axes, "population")


def assumptions(inputs: Inputs, run: Run, regions: list[str]) -> Iterator[regional.Assumptions]:
    years: Axes = {"year": range(run["base_year"], run["regional_horizon"])}
    places: Axes = {"region": regions}
    national = _of(inputs.national, run, "scenario")

    def nation(column: str) -> Array:
        return to_array(national, {**years, **CELLS}, column)

    def by_region(relation: DuckDBPyRelation, key: str, axes: Axes, column: str) -> Array:
        return to_array(_of(relation, run, key), {**axes, **places}, column)

    exposure = (nation("population_start") + nation("population_end")) / 2
    immigration, emigration_rate = nation("immigration"), nation("emigration_rate")
    deaths = nation("mortality_rate") * exposure
    births = (nation("fertility_rate") * exposure)[:, FEMALE]
    shares = by_region(inputs.immigration_shares, "basis", CELLS, "share")
    patterns = inputs.emigration_patterns.select("*, differential * calendar as pattern")
    pattern = by_region(patterns, "basis", CELLS, "pattern")
    by_cohort = {**years, "sex": SEXES, "age_at_start": COHORTS}
    mortality = by_region(inputs.life_tables, "scenario", by_cohort, "mortality_rate")
    by_age = {**years, "birthplace": BIRTHPLACES, "age": AGES}
    fertility = by_region(inputs.fertility, "scenario", by_age, "rate")
    birth_shares = to_array(
        _of(inputs.birth_shares, run, "scenario"), {**years, **BIRTH_SHARES}, "share"
    )
    for t, national_rate in enumerate(emigration_rate[..., None]):
        # A cohort that left no region in the window emigrates at the nation's rate.
        own_rates = national_rate.sum(axis=2, keepdims=True) * pattern
        rates = np.where(pattern.any(axis=-1, keepdims=True), own_rates, national_rate)
        yield regional.Assumptions(
            mortality=regional.Risk(mortality[t, :, None], deaths[t]),
            emigration=regional.Risk(rates, emigration_rate[t] * exposure[t]),
            immigration=immigration[t, ..., None] * shares,
            fertility_by_age=fertility[t],
            national_births=births[t],
            birth_shares=birth_shares[t],
        )


def _project(inputs: Inputs, run: Run, regions: list[str], moves: Moves) -> pa.Table:
    stock = base_stock(inputs, run, regions)
    try:
        years = list(regional.project(stock, moves, assumptions(inputs, run, regions)))
    except regional.RegionalSystemError as error:
        sex, birthplace, cohort, region = error.cell
        raise RefusalError(
            f'Scenario "{run["scenario"]}" meets {error.cause} in {run["base_year"] + error.step} '
            f"for region {regions[region]}, {SEXES[sex]}, {BIRTHPLACES[birthplace]}, aged "
            f"{COHORTS[cohort]} on 1 January. Check that region's population against its deaths "
            "and migration, or widen migration_window so that its rates rest on more people."
        ) from None
    values = [
        (
            year.start,
            year.end,
            year.immigration,
            year.internal_in,
            year.internal_out,
            year.mortality_rate,
            year.emigration_rate,
            on_women(year.fertility_rate, 0),
            year.mortality_factor[..., None],
            year.emigration_factor[..., None],
            on_women(year.fertility_factor[..., None], 0),
        )
        for year in years
    ]
    arrays = map(np.stack, zip(*values, strict=True))
    projected_years = range(run["base_year"], run["regional_horizon"])
    axes = {"scenario": [run["scenario"]], "year": projected_years, **CELLS, "region": regions}
    return projected_groups(to_table(axes, dict(zip(_COLUMNS, arrays, strict=True))), run)


def _of(relation: DuckDBPyRelation, run: Run, key: str) -> pa.Table:
    return read(relation.filter(ColumnExpression(key) == ConstantExpression(run[key])))
