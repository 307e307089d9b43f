"""The indicators that are kept of each trajectory, named and defined as in the table `indicators`.

A trajectory's cohorts are far too many to store for SQL to summarise, so they are reduced here.
"""

from typing import NamedTuple

import numpy as np

from cohortes.engine.axes import MID_AGES, Array, ratio


class Counts(NamedTuple):
    """What adds up over regions. The first axis is the run or the area, and the second the year."""

    people: Array  # by age too. The stocks have one year more than the flows
    foreign_born: Array
    births: Array
    deaths: Array
    immigration: Array
    emigration: Array
    net_internal: Array


def of_stocks(counts: Counts) -> dict[str, Array]:
    def aged(youngest: int, oldest: int = 100) -> Array:
        return np.asarray(counts.people[..., youngest : oldest + 1].sum(axis=-1))

    def percent(part: Array, whole: Array) -> Array:
        return ratio(100 * part, whole, np.nan)

    population, old, oldest = aged(0), aged(65), aged(80)
    indicators = {
        "population": population,
        "population_0_15": aged(0, 15),
        "population_16_64": aged(16, 64),
        "population_65_plus": old,
        "population_80_plus": oldest,
        "centenarians": aged(100),
        "mean_age": ratio((counts.people * MID_AGES).sum(axis=-1), population, np.nan),
        "share_65_plus": percent(old, population),
        "share_80_plus": percent(oldest, population),
        "share_foreign_born": percent(counts.foreign_born, population),
    }
    for suffix, last_young in (("", 15), ("_eurostat", 14)):
        young, working = aged(0, last_young), aged(last_young + 1, 64)
        indicators |= {
            f"ageing_index{suffix}": percent(old, young),
            f"young_dependency{suffix}": percent(young, working),
            f"old_dependency{suffix}": percent(old, working),
            f"total_dependency{suffix}": percent(young + old, working),
        }
    return indicators


def of_flows(counts: Counts) -> dict[str, Array]:
    natural, abroad = counts.births - counts.deaths, counts.immigration - counts.emigration
    return {
        "births": counts.births,
        "deaths": counts.deaths,
        "immigration": counts.immigration,
        "emigration": counts.emigration,
        "natural_growth": natural,
        "net_migration": abroad,
        "migratory_growth": abroad + counts.net_internal,
        "total_growth": natural + abroad + counts.net_internal,
    }
