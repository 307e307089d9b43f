"""A life table with its hazards scaled to give another life expectancy.

The formulas are those of the macros `scale_hazards`, `life_table` and `with_cohort_mortality`,
which serve the scenarios. The tests hold the two to the same results.
"""

from dataclasses import dataclass

import numpy as np

from cohortes.engine.axes import FEMALE, SEXES, Array, ByRun

# From 20 times the hazards to a twentieth. Interpolating between them meets e0 to 0.001 years.
LOG_FACTORS = np.arange(96, -97, -1) / 32
_UNSCALED = len(LOG_FACTORS) // 2


@dataclass(frozen=True)
class LifeTable:
    hazard: Array  # sex, age below the open one: -ln(1 - qx)
    ax: Array  # sex, age
    gains: Array  # sex, factor: the years of e0 that each of LOG_FACTORS adds

    @classmethod
    def of(cls, qx: Array, ax: Array) -> "LifeTable":
        with np.errstate(divide="ignore"):
            hazard = -np.log1p(-qx[:, :-1])
        e0 = _person_years(hazard, ax, LOG_FACTORS[:, None]).sum(axis=-1)
        return cls(hazard, ax, (e0 - e0[_UNSCALED]).T.copy())

    def with_gain(
        self, gain: ByRun, luck: ByRun | None = None, contrast: float = 0.0
    ) -> tuple[Array, Array]:
        """Death rates by run, sex and cohort, and e0 by run and sex. NaN if out of reach.

        Men gain more by the share `contrast`, and women less. `luck` then multiplies the hazards.
        """
        log_factors = np.empty((len(gain), len(SEXES)))
        for sex, gains in enumerate(self.gains):
            own = gain * (1 - contrast if sex == FEMALE else 1 + contrast)
            log_factors[:, sex] = np.interp(own, gains, LOG_FACTORS, np.nan, np.nan)
        if luck is not None:
            # A year without deaths has no life table, so it takes the lowest hazards.
            log_factors += np.log(np.maximum(luck, np.exp(LOG_FACTORS[-1])))[:, None]
        end = _person_years(self.hazard, self.ax, log_factors)
        start = np.ones_like(end)
        start[..., 1:] = end[..., :-1]
        start[..., -1] += end[..., -1]
        # A cohort that nobody in the table reaches has no deaths.
        rates = 2 * (start - end) / np.maximum(start + end, np.finfo(float).tiny)
        return rates, end.sum(axis=-1)


def life_expectancy(qx: Array, ax: Array) -> Array:
    """At birth, from tables whose last axis is the age."""
    with np.errstate(divide="ignore"):
        hazard = -np.log1p(-qx[..., :-1])
    return np.asarray(_person_years(hazard, ax, np.zeros((1, *ax.shape[:-1])))[0].sum(axis=-1))


def _person_years(hazard: Array, ax: Array, log_factors: Array) -> Array:
    """By run, sex and age, for each person born."""
    factors = np.exp(log_factors)
    survivors = np.ones((len(factors), *ax.shape))
    survivors[..., 1:] = np.exp(factors[..., None] * -hazard.cumsum(axis=-1))
    lived = survivors * ax
    lived[..., :-1] += survivors[..., 1:] * (1 - ax[..., :-1])
    lived[..., -1] /= factors
    return lived
