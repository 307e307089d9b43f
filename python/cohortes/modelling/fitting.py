"""Fit one observed series to the full grid, year by year, keeping the years that stand.

A year's fingerprint covers its tables, its exposure and the fingerprint of the year before, whose
fit is its prior. So a stored year with the same fingerprint is what fitting it again would give.
"""

import hashlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from cohortes.engine import priors, raking, survival
from cohortes.engine.axes import AGE_AXIS, AGES, FEMALE, Array, Moves, ratio
from cohortes.modelling.published import (
    Mortality,
    Places,
    Published,
    exposures,
    mortality_by_year,
    published_years,
)
from cohortes.modelling.tables import profile_rows, profiles_to_array, stream

SURVIVAL_ROUNDS = 4

_SCHEMA = pa.schema(
    [("year", pa.int32())]
    + [(name, pa.string()) for name in ("region", "destination", "sex", "birthplace")]
    + [("by_age", pa.list_(pa.float64())), ("fingerprint", pa.string())]
    + [("uncovered", pa.float64())]
)


@dataclass(frozen=True)
class _Year(Published):
    exposure: Moves | None  # of a flow
    mortality: Mortality | None  # of a stock that is not published by single age to the end
    birthplace_was_known: bool
    fingerprint: str


def fit_series(
    series: str,
    source_rows: DuckDBPyRelation,
    areas: DuckDBPyRelation,
    stocks: DuckDBPyRelation | None,
    stored: DuckDBPyRelation | None,
    life_tables: DuckDBPyRelation | None = None,
) -> pa.RecordBatchReader:
    """The years that are not in `stored`, or have changed: one row for each age profile.

    The nation's code marks a sum over regions, as in the dataset.
    """
    places = Places.of(areas)
    years = list(_years(series, source_rows, places, stocks, life_tables))
    return stream(_SCHEMA, _fitted_rows(series, years, stored, places.nation))


def _fitted_rows(
    series: str, years: list[_Year], stored: DuckDBPyRelation | None, nation: str
) -> Iterator[pa.Table]:
    known = set() if stored is None else set(stored.select("fingerprint").distinct().fetchall())
    last: _Year | None = None
    grid: Moves | None = None
    for this in years:
        if (this.fingerprint,) in known:
            grid = None
        else:
            if grid is None and last is not None and stored is not None:
                grid = profiles_to_array(stored.filter(f"year = {last.year}"), last.axes, "by_age")
            grid, uncovered = _fit(series, this, last, grid)
            yield from _to_rows(this, grid, uncovered, nation)
        last = this


def _years(
    series: str,
    source_rows: DuckDBPyRelation,
    places: Places,
    stocks: DuckDBPyRelation | None,
    life_tables: DuckDBPyRelation | None,
) -> Iterator[_Year]:
    years = published_years(series, source_rows, places)
    grouped = [each.year for each in years if stocks is None and not each.reaches_the_last_age]
    mortality = mortality_by_year(source_rows, life_tables, places) if grouped else []
    birthplace_was_known = False
    digest = hashlib.sha256()
    by_year = {} if stocks is None else exposures(stocks, years)
    for each in years:
        exposure, evidence = by_year.get(each.year), None
        if exposure is not None:
            exposure = exposure[FEMALE][None] if series == "births" else exposure
            digest.update(exposure.tobytes())
        if each.year in grouped and mortality:
            earlier = [known for known in mortality if known.year < each.year]
            evidence = earlier[-1] if earlier else mortality[0]
            digest.update(evidence.signature())
        digest.update(each.signature())
        yield _Year(
            **vars(each),
            exposure=exposure,
            mortality=evidence,
            birthplace_was_known=birthplace_was_known,
            fingerprint=digest.hexdigest()[:12],
        )
        birthplace_was_known |= each.has_birthplace


def _fit(
    series: str, this: _Year, last: _Year | None, last_grid: Moves | None
) -> tuple[Moves, float]:
    """The year's grid, and how many people in it no table accounts for."""
    possible = priors.possible_cells(series, this.shape[-2])
    covered = raking.covered_cells(this.shape, this.tables)

    def rake(prior: Moves) -> Moves:
        lacks_level = last is None and not covered.all()
        before = prior.sum(where=covered) if lacks_level else np.zeros(1)
        grid = raking.fit(prior, this.tables, possible, this.exposure, overwrite=True)
        if lacks_level:
            # A model schedule has no level of its own, so cells in no row take that of the others.
            level = ratio(grid.sum(where=covered), before)
            np.multiply(grid, level, out=grid, where=~covered)
        return grid

    if this.exposure is None:
        grid = _fit_stock(this, last, last_grid, rake)
    else:
        last_exposure = last.exposure if last else None
        prior = priors.flow_prior(series, this.exposure, last_grid, last_exposure, overwrite=True)
        if this.has_ages_within_regions and series != "internal_migration":
            prior = priors.with_national_ages(prior, this.exposure)
        grid = rake(prior)
        if series == "deaths" and this.open_age < AGES[-1] and covered.all():
            grid = survival.split_open_deaths(grid, this.exposure, max(this.open_age, 60))
    return grid, 0.0 if covered.all() else float(grid.sum(where=~covered))


def _fit_stock(
    this: _Year, last: _Year | None, last_grid: Moves | None, rake: Callable[[Moves], Moves]
) -> Moves:
    """Death rates need the people by age, who need the death rates: so each is found in turn."""
    years_since = this.year - last.year if last else 0

    def surviving(hazards: Array, counted: Moves | None = None) -> Moves:
        prior = priors.population_prior(this.shape, last_grid, years_since, hazards)
        if last is None and counted is not None:
            prior = survival.with_growth(prior, counted, this.open_age)
        if this.birthplace_was_known:
            prior = priors.with_young_arrivals(prior, years_since)
            if this.has_birthplace:
                prior = priors.with_smooth_birthplaces(prior)
        elif this.has_birthplace:
            prior = priors.with_model_birthplaces(prior)
        return rake(prior)

    grid = surviving(priors.DEATH_RATES)
    if this.mortality is None:
        return grid
    for _ in range(1 if years_since == 1 else SURVIVAL_ROUNDS):
        people = grid.sum(axis=-2, keepdims=True)
        if last_grid is not None:
            back = np.clip((this.year - this.mortality.year - 0.5) / years_since, 0, 1)
            people += back * (last_grid.sum(axis=-2, keepdims=True) - people)
        grid = surviving(this.mortality.hazards(people, this.open_age), grid)
    return grid


def _to_rows(this: _Year, grid: Moves, uncovered: float, nation: str) -> Iterator[pa.Table]:
    views = [(this.axes, grid)]
    for axis, name in ((-2, "region"), (-1, "destination")):
        if list(this.axes[name]) != [nation]:
            views += [
                ({**axes, name: [nation]}, cells.sum(axis=axis, keepdims=True))
                for axes, cells in views
            ]
    for axes, cells in views:
        labels = {name: axes[name] for name in axes if name != "age"}
        labels = {"year": [this.year], "fingerprint": [this.fingerprint], **labels}
        for rows in profile_rows(labels, "by_age", np.moveaxis(cells, AGE_AXIS, -1)[None, None]):
            yield rows.append_column("uncovered", pa.repeat(uncovered, len(rows)))
