"""Turn a trajectory's net migration into immigrants and emigration rates.

The net is the scenario's plus the trajectory's deviation, so a boom is as possible in a trough
as at a peak. Both flows give way to it and keep their product, which leaves neither negative.
"""

from typing import NamedTuple

import numpy as np

from cohortes.engine.axes import COHORTS, Array, ByRun, National, ratio

EXODUS = 1.0  # the most that a shock makes of an emigration rate: two thirds of a cohort leave
NEARLY_ALL = 1.5  # rates of dying and leaving that add up to 2 empty a cohort
_OLD = np.array(COHORTS) >= 60


class Usual(NamedTuple):
    """The totals of one year of the scenario itself."""

    births: float
    deaths: float
    immigrants: float
    emigrants: float
    people: float
    at_risk: float


def total(counts: National) -> ByRun:
    return np.asarray(counts.reshape(len(counts), -1).sum(axis=-1))


def at_risk(stock: National, emigration_rate: National) -> ByRun:
    """About how many would leave at these rates."""
    return total(stock * np.roll(emigration_rate, -1, axis=-1))  # from cohorts to their ages


def steer(
    usual: Usual, stock: National, emigration_rate: National, gain: ByRun, turnover: ByRun
) -> tuple[ByRun, ByRun]:
    """Factors on the immigrants and on the emigration rates. A flow of nobody stays so.

    `gain` is net migrants for each 1,000 people, and `turnover` multiplies the flows' product.
    """
    people = total(stock)
    size = ratio(people, np.asarray(usual.people))
    balance = usual.immigrants - usual.emigrants
    # As in a scenario, arrivals are a number of people and departures a share of them.
    net = balance * (size if balance < 0 else 1) + gain * people / 1000
    both = np.sqrt(net**2 + 4 * usual.immigrants * usual.emigrants * size**2 * turnover)
    immigration = ratio((both + net) / 2, np.asarray(usual.immigrants))
    emigration = ratio((both - net) / 2, np.asarray(usual.emigrants))
    return immigration, emigration * ratio(
        np.asarray(usual.at_risk), at_risk(stock, emigration_rate), 1.0
    )


def age_shift(start: National, gain: ByRun) -> Array:
    """Net migrants for each person, by run and cohort: `gain` among the old, and none in all."""
    people = start.sum(axis=(1, 2))
    old, young = (people * _OLD).sum(axis=-1), (people * ~_OLD).sum(axis=-1)
    # Neither part gives up more than `gain` of itself.
    moved = gain * np.minimum(old, young)
    return np.where(_OLD, ratio(moved, old)[:, None], -ratio(moved, young)[:, None])


def limit(
    rates: National, usual: National, start: National, immigration: National, mortality: National
) -> None:
    """Hold emigration rates, in place, where they would take more people than a cohort has."""
    np.minimum(rates, np.maximum(usual, EXODUS), out=rates)
    # The oldest die out where mortality is high, and a schedule may have a cohort leave whole.
    if mortality.max() + rates.max() > NEARLY_ALL:
        # The year's end is zero at m + e = 2 + 2 I / P.
        whole = 2 - mortality + 2 * ratio(immigration, start, np.inf) - 1e-12
        np.minimum(rates, whole, out=rates, where=mortality + rates > NEARLY_ALL)
