"""The axes of every array, in their one order.

    run, sex, birthplace, age or cohort, region, destination

An array leaves out the axes that it lacks. A run is a scenario or a simulated trajectory. Cohort
`i` is aged `i - 1` on 1 January and `i` on 31 December, so next year's stock by age is this year's
survivors by cohort, unshifted.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]

ByRun: TypeAlias = Array  # run
ByGroup: TypeAlias = Array  # run, sex, birthplace
National: TypeAlias = Array  # run, sex, birthplace, age or cohort
Maternal: TypeAlias = Array  # run, birthplace, age or cohort
Regional: TypeAlias = Array  # sex, birthplace, age or cohort, region
Moves: TypeAlias = Array  # sex, birthplace, age or cohort, region, destination

SEXES = ("female", "male")
BIRTHPLACES = ("native", "foreign")
AGES = tuple(range(101))
COHORTS = tuple(range(-1, 100))

FEMALE = 0
NATIVE, FOREIGN = 0, 1
NEWBORN = 0
AGE_AXIS = 2  # of `Regional` and `Moves`
ROUNDING = 1e-7  # persons
MID_AGES = np.array(AGES) + 0.5


def ratio(numerator: Array, denominator: Array, otherwise: Array | float = 0.0) -> Array:
    """Divide, with a stated result where the denominator is zero."""
    known = denominator != 0
    return np.where(known, numerator / np.where(known, denominator, 1.0), otherwise)


def start_of_cohorts(stock: Array, axis: int) -> Array:
    """A 1 January stock by cohort: no newborns yet, and the last two ages joined."""
    by_age = np.moveaxis(stock, axis, 0)
    start = np.zeros_like(by_age)
    start[1:] = by_age[:-1]
    start[-1] += by_age[-1]
    return np.moveaxis(start, 0, axis)


def end_of_cohorts(start: Array, exposure: Array) -> Array:
    """The stock on 31 December. Where a cohort leaves whole, rounding must not take it below 0."""
    end = 2 * exposure - start
    if end.min() < 0:
        end[(end < 0) & (end > -ROUNDING)] = 0
    return end
