"""Timings of the engine alone, on the arrays of a built warehouse. `speed.py` prints them."""

import resource
import statistics
import sys
import timeit
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import duckdb
import numpy as np

from cohortes.building.folder import BuildFolder
from cohortes.engine import regional
from cohortes.engine.axes import Array, Moves, Regional
from cohortes.modelling import regional as tables
from cohortes.modelling.tables import read
from cohortes.modelling.trajectories import load_simulation


def median_seconds(work: Callable[[], object], repeat: int) -> float:
    return statistics.median(timeit.repeat(work, number=1, repeat=repeat))


def peak_memory() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 1024


def trajectories(warehouse: Path, repeat: int) -> float:
    simulation = load_simulation(warehouse, "central")
    return median_seconds(lambda: simulation(range(1000)), repeat)


@dataclass(frozen=True)
class Regions:
    stock: Regional
    moves: Moves
    years: list[regional.Assumptions]

    @classmethod
    def of(cls, warehouse: Path) -> "Regions":
        with duckdb.connect(str(BuildFolder(warehouse).work), read_only=True) as work:
            models = (
                "runs areas base_population national_projection projected_regional_life_tables "
                "projected_regional_fertility projected_birth_shares regional_immigration_shares "
                "regional_emigration_patterns departure_rates destination_shares"
            )
            inputs = tables.Inputs(*map(work.table, models.split()))
            [run] = read(inputs.runs.filter("scenario = 'central'")).to_pylist()
            codes = tables.region_codes(inputs)
            return cls(
                tables.base_stock(inputs, run, codes),
                tables.move_rates(inputs, run["basis"], codes),
                list(tables.assumptions(inputs, run, codes)),
            )

    def project(self) -> list[regional.Year]:
        return list(regional.project(self.stock, self.moves, self.years))

    def seconds(self, repeat: int) -> float:
        return median_seconds(self.project, repeat)

    def dense_seconds(self, repeat: int) -> float:
        """One `numpy.linalg.solve` of every system, with its factors known and its matrix made."""
        seconds = 0.0
        for year in self.project():
            losses = year.mortality_rate + year.emigration_rate + self.moves.sum(axis=-1)
            diagonal = np.eye(losses.shape[-1]) * (1 + losses / 2)[..., None]
            matrices = diagonal - self.moves.swapaxes(-1, -2) / 2
            entering = (year.start + year.immigration / 2)[..., None]
            assert np.allclose(np.linalg.solve(matrices, entering)[..., 0], year.exposure)
            seconds += median_seconds(lambda a=matrices, b=entering: np.linalg.solve(a, b), repeat)
        return seconds

    def split(self, parts: int) -> "Regions":
        """The same country, with every region cut into equal parts."""

        def each(rates: Array) -> Array:
            return np.repeat(rates, parts, axis=-1)

        years = [
            replace(
                year,
                mortality=replace(year.mortality, rates=each(year.mortality.rates)),
                emigration=replace(year.emigration, rates=each(year.emigration.rates)),
                immigration=each(year.immigration / parts),
                fertility_by_age=each(year.fertility_by_age),
            )
            for year in self.years
        ]
        moves = each(np.repeat(self.moves / parts, parts, axis=-2))
        return Regions(each(self.stock / parts), moves, years)
