"""A scenario's hypotheses and schedules for its regions, as the engine takes them."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from cohortes.engine.axes import AGES, BIRTHPLACES, FEMALE, NATIVE, SEXES, Array
from cohortes.engine.regional_plans import LifeTables, Schedules
from cohortes.engine.regional_targets import Seeds, Target
from cohortes.modelling.national import CELLS, GROUPS, Run
from cohortes.modelling.regional import rows_of
from cohortes.modelling.tables import Axes, to_array


@dataclass(frozen=True)
class OwnAssumptions:
    targets: DuckDBPyRelation
    schedules: DuckDBPyRelation
    calendars: DuckDBPyRelation


def targets(own: OwnAssumptions, run: Run) -> list[list[Target]]:
    """Each regional year's."""
    by_year: list[list[Target]] = [[] for _ in range(run["base_year"], run["regional_horizon"])]
    ordered = own.targets.order("region, parameter, sex, birthplace")
    for row in rows_of(ordered, run, "scenario").to_pylist():
        birthplace = row["birthplace"] if run["by_birthplace"] else "native"
        # One life table serves both birthplaces.
        birthplace = "all" if row["parameter"] == "life_expectancy" else birthplace
        by_year[row["year"] - run["base_year"]].append(
            Target(
                row["parameter"],
                row["region"],
                slice(row["first_position"], row["last_position"] + 1),
                _positions(SEXES, row["sex"]),
                _positions(BIRTHPLACES, birthplace),
                row["baseline_factor"],
                row["addend"],
            )
        )
    return by_year


def schedules(own: OwnAssumptions, run: Run, regions: list[str]) -> list[Schedules]:
    """Each regional year's, or none at all."""
    rows = rows_of(own.schedules, run, "scenario")
    if not rows.num_rows:
        return []
    years = range(run["base_year"], run["regional_horizon"])
    axes: Axes = {"year": years, **GROUPS, "age": AGES, "region": regions}

    def grid(column: str) -> Array:
        return to_array(rows, axes, column, np.nan)

    return list(
        map(
            Schedules,
            grid("mortality_rate"),
            map(LifeTables, grid("qx")[:, :, NATIVE], grid("ax")[:, :, NATIVE]),
            grid("fertility_rate")[:, FEMALE],
            grid("fertility_correction")[:, FEMALE],
            *map(grid, ("immigration", "emigration_rate", "emigrants", "naturalisation_rate")),
        )
    )


def seeds(own: OwnAssumptions, run: Run) -> Seeds:
    def calendars() -> Iterator[pa.Table]:
        for series in ("immigration", "emigration"):
            national = own.calendars.filter(f"scope = 'nation' and series = '{series}'")
            yield rows_of(national.select("*, (total + 1e-9) * calendar as seed"), run, "basis")

    arriving, leaving = calendars()
    return Seeds(to_array(arriving, CELLS, "seed"), to_array(leaving, CELLS, "calendar"))


def _positions(labels: tuple[str, ...], label: str) -> slice:
    return slice(None) if label == "all" else slice(labels.index(label), labels.index(label) + 1)
