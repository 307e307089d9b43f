"""Death rates at old ages, from deaths and people that are known only in groups.

They decide how an open age group is split, and how a stock is aged on.
"""

import numpy as np

from cohortes.engine.axes import AGE_AXIS, AGES, MID_AGES, Array, Moves, ratio
from cohortes.engine.priors import DEATH_RATES

# The logit of the death rate at 80, its slope there, and its value among centenarians, which
# differs little between countries: what is usual, and how widely populations spread around that.
USUAL = np.array([-2.9, 0.12, 0.0])
SPREAD = np.array([1.0, 0.02, 0.1])
LAW_ERROR = 0.02  # how far the law is from a band's deaths, however many they are
GROWTH_RATES = np.linspace(-0.02, 0.06, 81)

_PAST_80 = np.append(MID_AGES[:-1], 102) - 80  # centenarians are 102 on average
_BEND = (np.maximum(_PAST_80, 0) / _PAST_80[-1]) ** 2
_TERMS = np.column_stack([1 - _BEND, _PAST_80 - _BEND * _PAST_80[-1], _BEND])


def fitted_hazards(deaths: Moves, people: Moves, open_age: int) -> Moves:
    """Each sex's death rates, by a logistic law fitted to the open group and the ages below.

    It is Kannisto's, bent after 80 toward the usual rate of centenarians: a straight logit from
    the seventies leaves too many of them. Younger ages follow the model schedule, scaled to join.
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


def with_growth(stationary: Moves, counted: Moves, open_age: int) -> Moves:
    """A stationary population, thinned with age as far as the counted open group calls for.

    Where the old have been growing in number, the open group is small beside the ages below it,
    and its oldest members are fewer still. This is the stable population with that proportion.
    """
    open_age = int(np.clip(open_age, 60, AGES[-1]))
    below = slice(open_age - 10, open_age)
    thinning = np.exp(-np.outer(GROWTH_RATES, np.maximum(MID_AGES - below.start, 0)))
    stable = stationary.copy()
    for people, found in zip(stable, counted.sum(axis=(1, 3, 4)), strict=True):
        if found[below].sum() > 0:
            trials = people.sum(axis=(0, 2, 3)) * thinning
            proportions = trials[:, open_age:].sum(axis=1) / trials[:, below].sum(axis=1)
            wanted = found[open_age:].sum() / found[below].sum()
            growth = np.interp(-wanted, -proportions, GROWTH_RATES)
            people *= np.exp(-growth * np.maximum(MID_AGES - below.start, 0))[:, None, None]
    return stable


def _kannisto(deaths: Array, people: Array, bands: list[int]) -> Array:
    """Fisher scoring on the bands' deaths. Where they are few, the usual law holds its ground."""
    precision = np.diag(SPREAD**-2)
    observed = np.add.reduceat(deaths, bands)
    law = USUAL.copy()
    for _ in range(30):
        rates: Array = 1 / (1 + np.exp(-_TERMS @ law))
        expected = np.add.reduceat(rates * people, bands)
        gradient = np.add.reduceat((rates * (1 - rates) * people)[:, None] * _TERMS, bands)
        weighted = gradient.T * ratio(np.ones(len(bands)), expected + (LAW_ERROR * expected) ** 2)
        step = np.linalg.solve(
            weighted @ gradient + precision,
            weighted @ (observed - expected) - precision @ (law - USUAL),
        )
        law += step / max(1.0, np.abs(step / (0.5, 0.02, 0.5)).max())
        if np.abs(step).max() < 1e-10:
            break
    return rates
