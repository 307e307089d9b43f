"""Fertility inside the recurrence, where it depends on how many women there are."""

import numpy as np

from cohortes.engine.axes import MID_AGES, Array, ByRun, Maternal, ratio

TILT_STEPS = 12


def to_cohorts(rates: Array, axis: int) -> Array:
    """A cohort spends half the year at each of two ages."""
    return (rates + np.roll(rates, 1, axis)) / 2  # nobody aged 100 gives birth, so it may wrap


def overall_tfr(rates: Maternal, women: Maternal) -> ByRun:
    """The TFR of all women together."""
    return np.asarray((rates * _weights(women)).sum(axis=(1, 2)))


def meet_overall(rates: Maternal, women: Maternal, tfr: ByRun, mean_age: ByRun) -> Maternal:
    """Adjust all birthplaces alike, so that all women together meet the targets that are not NaN.

    The mean age is met by tilting the curves with `exp(k * age)`, which keeps each group's TFR.
    The TFR is then met by one factor.
    """
    free = np.isnan(mean_age)
    if not free.all():
        weights, levels, tilted = _weights(women), rates.sum(axis=-1, keepdims=True), rates
        for _ in range(TILT_STEPS):
            overall = (tilted * weights).sum(axis=1)
            shares = ratio(overall, overall.sum(axis=-1, keepdims=True))
            mean = (shares * MID_AGES).sum(axis=-1)
            distance = MID_AGES - mean[:, None]
            tilt = ratio(np.where(free, 0.0, mean_age - mean), (shares * distance**2).sum(axis=-1))
            tilted = tilted * np.exp(tilt[:, None] * distance)[:, None]
            tilted *= ratio(levels, tilted.sum(axis=-1, keepdims=True))
        rates = np.where(free[:, None, None], rates, tilted)
    factor = np.where(np.isnan(tfr), 1.0, ratio(tfr, overall_tfr(rates, women)))
    return np.asarray(rates * factor[:, None, None])


def _weights(women: Maternal) -> Maternal:
    return ratio(women, women.sum(axis=1, keepdims=True), 1 / women.shape[1])
