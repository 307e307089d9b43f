"""What befalls each region alone. The nation's totals stay those of its own trajectory.

Fertility and mortality are multiplied, and the consistency factors make the others give way.
Migration moves people between the regions, at the ages at which people move.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from cohortes.engine import regional
from cohortes.engine.axes import AGE_AXIS, NEWBORN, Array, Regional, ratio, start_of_cohorts
from cohortes.engine.deviations import Process, Stream, luck
from cohortes.engine.walks import Normals, Walk

DRIVERS = ("regional_tfr", "regional_mortality", "regional_migration")
MOST_MOVED = 0.25  # of a cohort in a year, by a shock
HIGHEST_RATE = 0.7  # that a shock makes of a death rate, as of the oldest few in a village


@dataclass(frozen=True)
class Usual:
    """The scenario's own regions, by year."""

    events: Array  # births, deaths, arrivals and departures, by region
    mobility: Array  # arrivals for each person, by cohort

    @classmethod
    def of(cls, years: Iterable[regional.Year]) -> "Usual":
        events, mobility = [], []
        for year in years:
            arrivals = year.immigration + year.internal_in
            departures = year.emigration_rate * year.exposure + year.internal_out
            counts = year.start[:, :, NEWBORN], year.mortality_rate * year.exposure
            events.append([_by_region(each) for each in (*counts, arrivals, departures)])
            moving = ratio(*(each.sum(axis=(0, 1, 3)) for each in (arrivals, year.exposure)))
            mobility.append(moving if moving.any() else np.ones_like(moving))
        return cls(np.array(events), np.array(mobility))


@dataclass(frozen=True)
class Shocks:
    """Of one trajectory, by year and region."""

    fertility_factor: Array
    mortality_factor: Array
    migration_gain: Array  # for each 1,000 people
    chance_migrants: Array
    mobility: Array

    @classmethod
    def draw(cls, process: Process, usual: Usual, seed: int, trajectory: int) -> "Shocks":
        years, _, regions = usual.events.shape
        random = Stream.REGIONAL_WALKS.of(seed, trajectory)
        blocks = np.moveaxis(random.standard_normal((years + 1, 2, len(DRIVERS), regions)), 2, 0)
        fertility, mortality, migration = (process.walks.get(name, Walk(0, 0)) for name in DRIVERS)
        varies = np.array([walk.sd > 0 for walk in (fertility, mortality, migration, migration)])
        chance = luck(Stream.REGIONAL_CHANCE.of(seed, trajectory), usual.events * varies[:, None])
        excess = (chance - 1) * usual.events
        return cls(
            fertility.factor(Normals.of(blocks[0])) * _some(chance[:, 0]),
            mortality.factor(Normals.of(blocks[1])) * _some(chance[:, 1]),
            migration.path(Normals.of(blocks[2])),
            excess[:, 2] - excess[:, 3],
            usual.mobility,
        )

    def death_rates(self, t: int, rates: Array, stock: Regional) -> Array:
        """Drawn towards no shock in the cohorts where one region's rate would pass the highest."""
        start, factor = start_of_cohorts(stock, AGE_AXIS), self.mortality_factor[t]
        mean = ratio((start * factor).sum(axis=-1), start.sum(axis=-1), 1.0)[..., None]
        rise = rates * (factor / mean - 1)
        room = np.maximum(HIGHEST_RATE - rates, 0)
        kept = np.where(rise > room, ratio(room, rise), 1).min(axis=-1, keepdims=True)
        return np.asarray(rates + kept * rise)

    def moved(self, t: int, stock: Regional) -> Regional:
        """Net arrivals by cohort, which add up to nothing over the regions."""
        start, mobility = start_of_cohorts(stock, AGE_AXIS), self.mobility[t, :, None]
        wanted = self.migration_gain[t] * _by_region(stock) / 1000 + self.chance_migrants[t]
        share = mobility * ratio(wanted, _by_region(start * mobility))
        gained = start * np.clip(share, -MOST_MOVED, MOST_MOVED)
        sums = (each.sum(axis=-1, keepdims=True) for each in (gained, start))
        return gained - start * ratio(*sums)


def _by_region(counts: Array) -> Array:
    return np.asarray(counts.reshape(-1, counts.shape[-1]).sum(axis=0))


def _some(chance: Array) -> Array:
    """The nation's events must happen somewhere, even if every region drew none."""
    return np.maximum(chance, 1e-3)
