"""Mortality by single age from that of age groups, and beyond the last of them."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_PASSES = 6
_LEAST_HAZARD = 1e-6  # for the shape alone: a group with no deaths keeps none
_INFANTS_WEIGHT = 20  # age 0 against any other, in a group that holds both


def split(
    widths: NDArray[np.intp], qx: Floats, mx: Floats, ax: Floats
) -> list[tuple[float, float]]:
    """The qx and ax of each age. A group keeps its qx, or where that is NaN its death rate."""
    group = np.repeat(np.arange(len(widths)), widths)
    is_single = (widths == 1)[group]
    middles = np.cumsum(widths) - widths / 2
    ages = np.arange(len(group)) + 0.5
    totals = np.where(np.isnan(qx), mx * widths, -np.log1p(-qx))  # each group's cumulative hazard
    lived = np.where(is_single & (ax[group] <= 1), ax[group], 0.5)
    if not is_single[0] or np.isnan(ax[0]):
        lived[0] = min(0.07 + 1.7 * totals[0], 0.35)  # Keyfitz's rule for infants
    if is_single.all():
        singles = np.where(np.isnan(qx), mx / (1 + (1 - lived) * mx), qx)
        return list(zip(singles.tolist(), lived.tolist(), strict=True))

    # The logarithm of the hazard runs straight from the middle of one group to that of the next.
    knots = np.log(np.maximum(totals / widths, _LEAST_HAZARD))
    beyond = knots[-1] + 5 * (knots[-1] - knots[-2]) / (middles[-1] - middles[-2])
    shape = np.exp(np.interp(ages, [*middles, middles[-1] + 5], [*knots, beyond]))
    if widths[0] > 1:
        shape[: widths[0]] = 1
        shape[0] = _INFANTS_WEIGHT
    shape /= np.bincount(group, shape)[group]
    for _ in range(_PASSES):
        singles = -np.expm1(-shape * totals[group])
        survivors = np.cumprod([1, *(1 - singles[:-1])])
        deaths = np.bincount(group, survivors * singles)
        exposure = np.bincount(group, survivors * (1 - singles * (1 - lived)))
        correction = np.divide(mx * exposure, deaths, out=np.ones_like(mx), where=deaths > 0)
        totals = np.where(np.isnan(qx), totals * correction, totals)
    return list(zip(singles.tolist(), lived.tolist(), strict=True))


def remaining_years(qx: Floats) -> float:
    """The life expectancy after the last age, by Kannisto's logistic law on the 20 before it."""
    ages = np.arange(-20, 0) + 0.5
    hazards = np.clip(-np.log1p(-qx[-20:]), _LEAST_HAZARD, 0.9)
    logits = np.log(hazards / (1 - hazards))
    slope = np.clip(np.polyfit(ages, logits, 1)[0], 0.08, 0.15)
    level = np.mean((logits - slope * ages)[-10:])
    later = 1 / (1 + np.exp(-level - slope * (np.arange(70) + 0.5)))
    return float(0.5 + np.exp(-np.cumsum(later)).sum())
