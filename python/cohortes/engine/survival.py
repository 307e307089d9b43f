"""Death rates at old ages, from deaths and people that are known only in groups.

They decide how an open age group is split, and how a stock is aged on.
"""

import numpy as np

from cohortes.engine.axes import AGE_AXIS, AGES, MID_AGES, Array, Moves, ratio
from cohortes.engine.priors import DEATH_RATES

USUAL_SLOPE, SLOPE_SPREAD = 0.12, 0.02  # of the logit of the death rate, by year of age
USUAL_LEVEL, LEVEL_SPREAD = -2.9, 1.0  # of that logit at 80
LAW_ERROR = 0.02  # how far the law is from a band's deaths, however many they are

_YEARS_PAST_80 = np.append(MID_AGES[:-1], 102) - 80  # centenarians are 102 on average


def fitted_hazards(deaths: Moves, people: Moves, open_age: int) -> Moves:
    """Each sex's death rates: Kannisto's law, fitted to the open group and the ages just below.

    Younger ages follow the model schedule, joined to the law.
    """
    open_age = int(np.clip(open_age, 60, AGES[-1]))
    bands = [*range(min(open_age - 10, 80), open_age, 5), open_age]
    by_sex = []
    for died, lived in zip(deaths.sum(axis=(1, 3, 4)), people.sum(axis=(1, 3, 4)), strict=True):
        law, model = _kannisto(died, lived, bands), DEATH_RATES.ravel()
        join = bands[0]
        by_sex.append(np.append(model[:join] * law[join] / model[join], law[join:]))
    return np.array(by_sex)[:, None, :, None, None]


def split_open_deaths(deaths: Moves, exposure: Moves, open_age: int) -> Moves:
    """`deaths` with those of the open group shared out as the law and the exposure imply."""
    expected = (fitted_hazards(deaths, exposure, open_age) * exposure)[:, :, open_age:]
    total, expected_total = (
        cells.sum(axis=AGE_AXIS, keepdims=True) for cells in (deaths[:, :, open_age:], expected)
    )
    split = deaths.copy()
    split[:, :, open_age:] = ratio(expected * total, expected_total, deaths[:, :, open_age:])
    return split


def _kannisto(deaths: Array, people: Array, bands: list[int]) -> Array:
    """Fisher scoring on the bands' deaths. Where they are few, the usual law holds its ground."""
    usual = np.array([USUAL_LEVEL, USUAL_SLOPE])
    precision = np.diag([LEVEL_SPREAD**-2, SLOPE_SPREAD**-2])
    terms = np.column_stack([np.ones(len(AGES)), _YEARS_PAST_80])
    observed = np.add.reduceat(deaths, bands)
    law = usual.copy()
    for _ in range(30):
        rates: Array = 1 / (1 + np.exp(-terms @ law))
        expected = np.add.reduceat(rates * people, bands)
        gradient = np.add.reduceat((rates * (1 - rates) * people)[:, None] * terms, bands)
        weighted = gradient.T * ratio(np.ones(len(bands)), expected + (LAW_ERROR * expected) ** 2)
        step = np.linalg.solve(
            weighted @ gradient + precision,
            weighted @ (observed - expected) - precision @ (law - usual),
        )
        law += step / max(1.0, np.abs(step / (0.5, 0.02)).max())
        if np.abs(step).max() < 1e-10:
            break
    return rates
