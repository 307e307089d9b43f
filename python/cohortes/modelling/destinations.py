"""Each basis's destination shares, from the moves of its migration window."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import reduce
from itertools import product
from operator import iadd
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from cohortes.engine.axes import AGES, BIRTHPLACES, COHORTS, SEXES, Array
from cohortes.engine.destinations import mean_shares
from cohortes.modelling.published import Places
from cohortes.modelling.tables import (
    Axes,
    profile_rows,
    profiles_to_array,
    read,
    stream,
    to_array,
)

_SCHEMA = pa.schema(
    [("basis", pa.int32())]
    + [(name, pa.string()) for name in ("sex", "birthplace", "origin", "destination")]
    + [("destination_shares", pa.list_(pa.float64()))]
)
_WINDOW = "series = 'internal_migration' and scope = 'region' and in_window"


@dataclass(frozen=True)
class Inputs:
    moves: DuckDBPyRelation
    window_years: DuckDBPyRelation
    departure_rates: DuckDBPyRelation
    cohort_weights: DuckDBPyRelation
    areas: DuckDBPyRelation


def destination_shares(inputs: Inputs) -> pa.RecordBatchReader:
    """One row for each pair of regions, sex and birthplace, with its shares as a list by cohort."""
    return stream(_SCHEMA, _rows(inputs))


def _rows(inputs: Inputs) -> Iterator[pa.Table]:
    windows = inputs.window_years.filter(_WINDOW).aggregate(
        "basis, by_birthplace, list(year order by year) as years"
    )
    places = Places.of(inputs.areas)
    axes: Axes = {"age_at_start": COHORTS, "moved_at": AGES}
    to_cohorts = to_array(read(inputs.cohort_weights), axes, "weight")
    for window, sex, birthplace in product(read(windows).to_pylist(), SEXES, BIRTHPLACES):
        group = {"basis": [window["basis"]], "sex": [sex], "birthplace": [birthplace]}
        leaving = read(
            inputs.departure_rates.filter(
                f"basis = {window['basis']} and sex = '{sex}' and birthplace = '{birthplace}' "
                "and age_at_start = 0"
            )
        )
        if not leaving:
            continue
        own_weight = to_array(leaving, {"origin": places.regions}, "own_weight", absent=np.nan)
        years = _moves(inputs.moves.filter(f"sex = '{sex}'"), window, birthplace, places)
        shares = mean_shares(years, to_cohorts, own_weight)
        is_known = ~np.isnan(shares[..., 0]) & ~np.eye(len(own_weight), dtype=bool)
        pairs = {**group, "origin": places.regions, "destination": places.regions}
        yield from profile_rows(pairs, "destination_shares", shares[None, None, None], is_known)


def _moves(
    moves: DuckDBPyRelation, window: Mapping[str, Any], birthplace: str, places: Places
) -> Iterator[Array]:
    """Year by year. Without `by_birthplace`, everybody is in the one group."""
    destinations = [*places.regions, places.nation]
    axes: Axes = {"region": places.regions, "destination": destinations, "age": AGES}
    groups = [birthplace] if window["by_birthplace"] else BIRTHPLACES
    for year in window["years"]:
        rows = (moves.filter(f"year = {year} and birthplace = '{each}'") for each in groups)
        yield reduce(iadd, (profiles_to_array(each, axes, "by_age") for each in rows))
