"""Fit one observed series to the full grid, year by year, keeping the years that stand.

A year's fingerprint covers its tables, its exposure and the fingerprint of the year before, whose
fit is its prior. So a stored year with the same fingerprint is what fitting it again would give.
"""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyRelation

from cohortes.engine import priors, raking
from cohortes.engine.axes import AGE_AXIS, AGES, BIRTHPLACES, FEMALE, SEXES, Moves, ratio
from cohortes.modelling.tables import Axes, labels_table, profiles_to_array, read

_DIMENSIONS = ("sex", "birthplace", "age", "region", "destination")
_SCHEMA = pa.schema(
    [("year", pa.int32())]
    + [(name, pa.string()) for name in ("region", "destination", "sex", "birthplace")]
    + [("by_age", pa.list_(pa.float64())), ("fingerprint", pa.string())]
    + [("uncovered", pa.float64())]
)


@dataclass(frozen=True)
class _Year:
    year: int
    axes: Axes
    tables: list[raking.Table]
    exposure: Moves | None
    fingerprint: str


def fit_series(
    series: str,
    source_rows: DuckDBPyRelation,
    areas: DuckDBPyRelation,
    stocks: DuckDBPyRelation | None,
    stored: DuckDBPyRelation | None,
) -> pa.Table:
    """The years that are not in `stored`, or have changed: one row for each age profile.

    The nation's code marks a sum over regions, as in the dataset.
    """
    places = read(areas, "first_position").to_pylist()
    nation = next(place["region"] for place in places if place["level"] == "nation")
    regions = [place["region"] for place in places if place["level"] == "region"]
    rows = read(source_rows.filter(f"grid = '{series}'"), "year, fit_order, row_id")
    known = set() if stored is None else set(stored.select("fingerprint").distinct().fetchall())

    parts = [_SCHEMA.empty_table()]
    last: _Year | None = None
    grid: Moves | None = None
    for this in _years(series, rows, nation, regions, stocks):
        if (this.fingerprint,) in known:
            grid = None
        else:
            if grid is None and last is not None and stored is not None:
                grid = profiles_to_array(stored.filter(f"year = {last.year}"), last.axes, "by_age")
            grid, uncovered = _fit(series, this, last, grid)
            parts.extend(_to_rows(this, grid, uncovered, nation))
        last = this
    return pa.concat_tables(parts)


def _years(
    series: str, rows: pa.Table, nation: str, regions: list[str], stocks: DuckDBPyRelation | None
) -> Iterator[_Year]:
    digest = hashlib.sha256()
    for year in pc.unique(rows["year"]).to_pylist():
        of_year = rows.filter(pc.field("year") == year)
        places = regions if of_year["is_regional_year"][0].as_py() else [nation]
        axes: Axes = {
            "sex": SEXES,
            "birthplace": BIRTHPLACES[: of_year["birthplaces"][0].as_py()],
            "age": AGES,
            "region": places,
            "destination": places if series == "internal_migration" else [nation],
        }
        exposure = None
        if stocks is not None:
            residents = {name: axes[name] for name in _DIMENSIONS[:-1]}
            exposure = profiles_to_array(stocks.filter(f"year = {year}"), residents, "exposure")
            exposure = (exposure[FEMALE][None] if series == "births" else exposure)[..., None]
            digest.update(exposure.tobytes())
        tables = [
            _to_raking_table(of_year.filter(pc.field("fit_order") == order))
            for order in pc.unique(of_year["fit_order"]).to_pylist()
        ]
        digest.update(repr((year, axes, [table.is_rate for table in tables])).encode())
        for table in tables:
            digest.update(table.first.tobytes() + table.last.tobytes() + table.values.tobytes())
        yield _Year(year, axes, tables, exposure, digest.hexdigest()[:12])


def _to_raking_table(rows: pa.Table) -> raking.Table:
    first, last = (
        np.column_stack([rows[f"{end}_{name}"] for name in _DIMENSIONS]).astype(np.int64)
        for end in ("first", "last")
    )
    return raking.Table(first, last, np.asarray(rows["value"]), rows["is_rate"][0].as_py())


def _fit(
    series: str, this: _Year, last: _Year | None, last_grid: Moves | None
) -> tuple[Moves, float]:
    """The year's grid, and how many people in it no table accounts for."""
    shape = tuple(len(labels) for labels in this.axes.values())
    if this.exposure is None:
        prior = priors.population_prior(shape, last_grid, this.year - last.year if last else 0)
    else:
        prior = priors.flow_prior(series, this.exposure, last_grid, last.exposure if last else None)
    possible = priors.possible_cells(series, shape[-2])
    grid = raking.fit(prior, this.tables, possible, this.exposure)
    covered = raking.covered_cells(shape, this.tables)
    if last is None:
        # A model schedule has no level of its own, so cells in no row take that of the others.
        grid[~covered] *= ratio(grid.sum(where=covered), prior.sum(where=covered))
    return grid, float(grid.sum(where=~covered))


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
        columns = labels_table({"year": [this.year], "fingerprint": [this.fingerprint], **labels})
        profiles = np.moveaxis(cells, AGE_AXIS, -1).ravel()
        columns["by_age"] = pa.FixedSizeListArray.from_arrays(profiles, len(AGES))
        columns["uncovered"] = pa.repeat(uncovered, len(columns["by_age"]))
        yield pa.table(columns).select(_SCHEMA.names).cast(_SCHEMA)
