"""How far each trajectory strays from its scenario: a walk for each driver, and chance.

Life expectancy strays by `x` years and net migration by `x` for each 1,000 people. The other
drivers are multiplied by a factor that is lognormal in `x`.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from cohortes.engine.axes import Array, ratio
from cohortes.engine.walks import Normals, Walk

DRIVERS = ("tfr", "life_expectancy", "immigration", "emigration")  # with correlated shocks
OTHER_DRIVERS = ("net_migration", "old_age")
ROUNDING = 1e-5  # how far below zero rounded correlations can take an eigenvalue


class Stream(IntEnum):
    """A trajectory draws for each purpose apart, so that more years leave the first ones alone."""

    SHOCKS = 0
    WALKS = 1
    CHANCE = 2
    REGIONAL_WALKS = 3
    REGIONAL_CHANCE = 4

    def of(self, seed: int, trajectory: int) -> np.random.Generator:
        key = [trajectory] if self is Stream.SHOCKS else [trajectory, self.value]
        return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=key))


class InconsistentCorrelationsError(Exception):
    """No random variables have these correlations."""


@dataclass(frozen=True)
class Process:
    walks: Mapping[str, Walk]  # one for each of DRIVERS, and any others
    root: Array  # of the correlations between the shocks of DRIVERS
    chance: bool = False  # whether single events vary too, for the drivers that vary at all
    sex_contrast: float = 0.0  # men's life expectancy strays more by this share, and women's less

    @classmethod
    def of(cls, sd: Array, persistence: Array, correlation: Array) -> "Process":
        """Four correlated normal AR(1) processes, and nothing else."""
        # The symmetric root exists for correlations of 1 and -1 too, unlike Cholesky's.
        values, vectors = np.linalg.eigh(correlation)
        if values.min() < -ROUNDING:
            raise InconsistentCorrelationsError
        root = (vectors * np.sqrt(np.maximum(values, 0))) @ vectors.T
        return cls(dict(zip(DRIVERS, map(Walk, sd, persistence), strict=True)), root)

    def has_chance(self, driver: str) -> bool:
        return self.chance and self.walks[driver].sd > 0


@dataclass(frozen=True)
class Deviations:
    """By year and run."""

    fertility_factor: Array
    life_expectancy_gain: Array
    immigration_factor: Array
    emigration_factor: Array
    net_migration_gain: Array | None = None  # without it, each flow follows its factor alone
    old_age_gain: Array | None = None
    chance: Array | None = None  # factors on the events of each of DRIVERS, along the first axis


def draw(
    process: Process, seed: int, trajectories: range, years: int, events: Array | None = None
) -> Deviations:
    """Each trajectory has random streams of its own, so it is the same in any batch.

    `events` are the scenario's births, deaths, immigrants and emigrants, by year.
    """

    def normals(stream: Stream, *shape: int) -> Array:
        drawn = [stream.of(seed, number).standard_normal(shape) for number in trajectories]
        return np.stack(drawn, axis=-1)

    independent = normals(Stream.SHOCKS, years, len(DRIVERS))
    names = (*DRIVERS, *OTHER_DRIVERS)
    blocks = np.moveaxis(normals(Stream.WALKS, years + 1, 2, len(names)), 2, 0)
    given = dict(zip(names, map(Normals.of, blocks), strict=True))
    for name, loadings in zip(DRIVERS, process.root, strict=True):
        # Not a matrix product, whose rounding would depend on the size of the batch.
        shock = sum(weight * independent[:, i] for i, weight in enumerate(loadings))
        given[name] = given[name]._replace(shock=np.asarray(shock))

    walks = process.walks
    net_migration, old_age = (
        walks[name].path(given[name]) if name in walks else None for name in OTHER_DRIVERS
    )
    chance = None
    if events is not None and process.chance:
        expected = events * [process.has_chance(name) for name in DRIVERS]
        each = [luck(Stream.CHANCE.of(seed, number), expected).T for number in trajectories]
        chance = np.stack(each, axis=-1)
    return Deviations(
        fertility_factor=walks["tfr"].factor(given["tfr"]),
        life_expectancy_gain=walks["life_expectancy"].path(given["life_expectancy"]),
        immigration_factor=walks["immigration"].factor(given["immigration"]),
        emigration_factor=walks["emigration"].factor(given["emigration"]),
        net_migration_gain=net_migration,
        old_age_gain=old_age,
        chance=chance,
    )


def luck(random: np.random.Generator, expected: Array) -> Array:
    """Poisson counts over their means, or 1 where none is expected."""
    return ratio(random.poisson(np.maximum(expected, 0)).astype(float), expected, 1.0)
