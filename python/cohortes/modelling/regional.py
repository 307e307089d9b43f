"""The regional engine's assumptions, from the rate tables and the national projection."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyRelation

from cohortes.engine import fertility, regional
from cohortes.engine.axes import (
    AGES,
    BIRTHPLACES,
    COHORTS,
    FEMALE,
    SEXES,
    Array,
    Moves,
    Regional,
    ratio,
)
from cohortes.modelling.national import (
    BIRTH_SHARES,
    CELLS,
    GROUPS,
    Run,
)
from cohortes.modelling.tables import (
    Axes,
    profiles_to_array,
    read,
    to_array,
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
    departure_rates: DuckDBPyRelation
    destination_shares: DuckDBPyRelation


def region_codes(inputs: Inputs) -> list[str]:
    regions = read(inputs.areas.filter("level = 'region'"), "first_position")
    return list(regions["region"].to_pylist())


def move_rates(inputs: Inputs, basis: int, regions: list[str]) -> Moves:
    """The origin's rate of leaving, times the destination's share of those who leave."""
    origins: Axes = {**CELLS, "origin": regions}
    leaving = read(inputs.departure_rates.filter(f"basis = {basis}"))
    shares = inputs.destination_shares.filter(f"basis = {basis}")
    rates = profiles_to_array(shares, {**origins, "destination": regions}, "destination_shares")
    rates *= to_array(leaving, origins, "departure_rate")[..., None]
    return rates


def base_stock(inputs: Inputs, run: Run, regions: list[str]) -> Regional:
    axes = {**GROUPS, "age": AGES, "region": regions}
    return to_array(rows_of(inputs.base_population, run, "basis"), axes, "population")


def assumptions(inputs: Inputs, run: Run, regions: list[str]) -> Iterator[regional.Assumptions]:
    years: Axes = {"year": range(run["base_year"], run["regional_horizon"])}
    places: Axes = {"region": regions}
    national = rows_of(inputs.national, run, "scenario")

    def nation(column: str) -> Array:
        return to_array(national, {**years, **CELLS}, column)

    def by_region(relation: DuckDBPyRelation, key: str, axes: Axes, column: str) -> Array:
        return to_array(rows_of(relation, run, key), {**axes, **places}, column)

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
    by_region_and_age = by_region(inputs.fertility, "scenario", by_age, "rate")
    birth_shares = to_array(
        rows_of(inputs.birth_shares, run, "scenario"), {**years, **BIRTH_SHARES}, "share"
    )
    correction = map(
        _correction,
        nation("fertility_rate")[:, FEMALE],
        nation("fertility_rate_at_end_age")[:, FEMALE],
    )
    naturalising = nation("naturalisation_rate")[..., None] * np.ones(len(regions))
    transfers = nation("naturalisation_rate") * exposure
    for t, national_rate in enumerate(emigration_rate[..., None]):
        # A cohort that left no region in the window emigrates at the nation's rate.
        own_rates = national_rate.sum(axis=2, keepdims=True) * pattern
        rates = np.where(pattern.any(axis=-1, keepdims=True), own_rates, national_rate)
        yield regional.Assumptions(
            mortality=regional.Risk(mortality[t, :, None], deaths[t]),
            emigration=regional.Risk(rates, emigration_rate[t] * exposure[t]),
            immigration=immigration[t, ..., None] * shares,
            fertility_by_age=by_region_and_age[t],
            national_births=births[t],
            birth_shares=birth_shares[t],
            fertility_correction=next(correction)[..., None],
            naturalisation=(
                regional.Risk(naturalising[t], transfers[t]) if naturalising[t].any() else None
            ),
        )


def projected_assumptions(
    projection: DuckDBPyRelation, birth_shares: DuckDBPyRelation, run: Run, regions: list[str]
) -> Iterator[regional.Assumptions]:
    """The rates that `regional_projection` ended with, after hypotheses and schedules."""
    years: Axes = {"year": range(run["base_year"], run["regional_horizon"])}
    rows = rows_of(projection, run, "scenario")
    shares = to_array(rows_of(birth_shares, run, "scenario"), {**years, **BIRTH_SHARES}, "share")
    names = (
        *("population_start", "population_end", "immigration", "mortality_rate", "emigration_rate"),
        *("fertility_rate", "fertility_rate_at_end_age", "naturalisation_rate", "attraction"),
    )
    arrays = (to_array(rows, {**years, **CELLS, "region": regions}, name) for name in names)
    for t, values in enumerate(zip(*arrays, strict=True)):
        start, end, immigration, dying, leaving, bearing, by_age, naturalising, attraction = values
        events = [(rates * (start + end) / 2).sum(axis=-1) for rates in (dying, leaving, bearing)]
        yield regional.Assumptions(
            mortality=regional.Risk(dying, events[0]),
            emigration=regional.Risk(leaving, events[1]),
            immigration=immigration,
            fertility_by_age=by_age[FEMALE],
            national_births=events[2][FEMALE],
            birth_shares=shares[t],
            fertility_correction=_correction(bearing[FEMALE], by_age[FEMALE]),
            naturalisation=regional.Risk(naturalising, None) if naturalising.any() else None,
            attraction=attraction[0, 0, 0] if (attraction[0, 0, 0] != 1).any() else None,
        )


def _correction(by_cohort: Array, by_age: Array) -> Array:
    return ratio(by_cohort, fertility.to_cohorts(by_age, 1), 1.0)


def rows_of(relation: DuckDBPyRelation, run: Run, key: str) -> pa.Table:
    return read(relation.filter(ColumnExpression(key) == ConstantExpression(run[key])))
