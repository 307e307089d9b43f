"""How far each trajectory strays from its scenario: four correlated AR(1) processes.

    x(t) = persistence * x(t - 1) + shock(t)        x = 0 in the last observed year

Life expectancy strays by `x` years, and the other drivers by a factor that is lognormal in `x`.
"""

from dataclasses import dataclass

import numpy as np

from cohortes.engine.axes import Array

DRIVERS = ("tfr", "life_expectancy", "immigration", "emigration")
ROUNDING = 1e-5  # how far below zero rounded correlations can take an eigenvalue


class InconsistentCorrelationsError(Exception):
    """No random variables have these correlations."""


@dataclass(frozen=True)
class Process:
    persistence: Array  # driver
    loadings: Array  # driver, independent normal: their products make the shocks

    @classmethod
    def of(cls, sd: Array, persistence: Array, correlation: Array) -> "Process":
        # The symmetric root exists for correlations of 1 and -1 too, unlike Cholesky's.
        values, vectors = np.linalg.eigh(correlation)
        if values.min() < -ROUNDING:
            raise InconsistentCorrelationsError
        root = (vectors * np.sqrt(np.maximum(values, 0))) @ vectors.T
        return cls(persistence, sd[:, None] * root)

    def variance(self, years: int) -> Array:
        """Of `x`, by year and driver."""
        memory = self.persistence ** (2 * np.arange(years)[:, None])
        return np.asarray(memory.cumsum(axis=0) * (self.loadings**2).sum(axis=-1))


@dataclass(frozen=True)
class Deviations:
    """By year and run. The factors have a mean of 1, so the scenario is the expected path."""

    fertility_factor: Array
    life_expectancy_gain: Array
    immigration_factor: Array
    emigration_factor: Array


def draw(process: Process, seed: int, trajectories: range, years: int) -> Deviations:
    """Each trajectory has its own random stream, so it is the same in any batch."""
    shape = years, len(DRIVERS)
    streams = (np.random.SeedSequence(seed, spawn_key=[number]) for number in trajectories)
    normals = np.stack([np.random.default_rng(each).standard_normal(shape) for each in streams], 1)
    # Not a matrix product, whose rounding would depend on the size of the batch.
    x = (normals[:, :, None] * process.loadings).sum(axis=-1)
    for year in range(1, years):
        x[year] += process.persistence * x[year - 1]
    factors = np.exp(x - process.variance(years)[:, None] / 2)
    return Deviations(factors[..., 0], x[..., 1], factors[..., 2], factors[..., 3])
