"""Trajectories: a scenario's own rates, moved by random deviations and run through the engine.

A simulation is called with the numbers of some trajectories. What it returns for one of them
depends on nothing but that number, so batches may have any size and run anywhere.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cohortes.engine import (
    deviations,
    fertility,
    indicators,
    national,
    regional,
    regional_shocks,
    steering,
)
from cohortes.engine.axes import (
    AGE_AXIS,
    BIRTHPLACES,
    FEMALE,
    NEWBORN,
    SEXES,
    Array,
    Mask,
    Maternal,
    Moves,
    National,
    Regional,
    start_of_cohorts,
)
from cohortes.engine.mortality import LifeTable
from cohortes.engine.steering import total

BATCH_SIZE = 200  # runs at once: enough to hide Python's overhead, few enough to stay in cache
_NO_TARGET = np.full((1, 1, 1), np.nan)
_FOREIGN = BIRTHPLACES.index("foreign")


class Sample(NamedTuple):
    """Indicators by possible trajectory, area and year."""

    indicators: dict[str, Array]
    impossible: int


@dataclass(frozen=True)
class Rates:
    """One year of the scenario as it was projected, with a run axis of length 1."""

    life_table: LifeTable
    immigration: National
    emigration_rate: National
    fertility_by_age: Maternal
    birth_shares: Array
    # What schedules and regions make of the cohorts' rates that the life table and the ages give.
    mortality_correction: National | None = None
    fertility_correction: Maternal | float = 1.0
    naturalisation_rate: National | None = None


class Step(NamedTuple):
    year: national.Year
    life_expectancy: Array  # run, sex
    possible: Mask  # by run, in this year
    immigration_factor: Array
    age_shift: Array  # run, cohort: net migrants for each person, which add up to none


@dataclass(frozen=True)
class NationalSimulation:
    stock: National
    years: Sequence[Rates]
    process: deviations.Process
    seed: int
    batch_size: int = BATCH_SIZE

    def __call__(self, trajectories: range) -> Sample:
        return _join([self._sample(batch) for batch in split(trajectories, self.batch_size)])

    def draw(self, trajectories: range) -> deviations.Deviations:
        events = np.array([year[: len(deviations.DRIVERS)] for year in self.usual])
        return deviations.draw(self.process, self.seed, trajectories, len(self.years), events)

    @cached_property
    def usual(self) -> list[steering.Usual]:
        """The scenario's own totals, by year."""
        ones = np.ones((len(self.years), 1))
        stock, totals = self.stock, []
        for year, *_ in self.steps(deviations.Deviations(ones, 0 * ones, ones, ones)):
            counts = (*_events(year), total(stock), steering.at_risk(stock, year.emigration_rate))
            totals.append(steering.Usual(*(float(count[0]) for count in counts)))
            stock = year.end
        return totals

    def steps(self, drawn: deviations.Deviations) -> Iterator[Step]:
        stock = self.stock.repeat(drawn.fertility_factor.shape[1], axis=0)
        for t, rates in enumerate(self.years):
            births, deaths = drawn.fertility_factor[t], None
            arrivals, departures = drawn.immigration_factor[t], drawn.emigration_factor[t]
            if drawn.net_migration_gain is not None:
                gain, turnover = drawn.net_migration_gain[t], arrivals * departures
                arrivals, departures = steering.steer(
                    self.usual[t], stock, rates.emigration_rate, gain, turnover
                )
            if drawn.chance is not None:
                born, deaths, arrived, left = drawn.chance[:, t]
                births, arrivals, departures = births * born, arrivals * arrived, departures * left

            by_sex, e0 = rates.life_table.with_gain(
                drawn.life_expectancy_gain[t], deaths, self.process.sex_contrast
            )
            mortality = by_sex[:, :, None]
            if rates.mortality_correction is not None:
                mortality = mortality * rates.mortality_correction
            immigration = rates.immigration * arrivals[:, None, None, None]
            emigration = rates.emigration_rate * departures[:, None, None, None]
            start, shift = start_of_cohorts(stock, -1), np.zeros((1, 1))
            if drawn.old_age_gain is not None and self.usual[t].immigrants:
                shift = steering.age_shift(start, drawn.old_age_gain[t])
                immigration += start * shift[:, None, None]
            if self.process.chance:
                steering.limit(emigration, rates.emigration_rate, start, immigration, mortality)
            given = national.Assumptions(
                mortality_rate=mortality,
                immigration=immigration,
                emigration=_at_rates(emigration),
                fertility_by_age=rates.fertility_by_age * births[:, None, None],
                overall_tfr=_NO_TARGET.ravel(),
                overall_mean_age=_NO_TARGET.ravel(),
                birth_shares=rates.birth_shares,
                fertility_correction=rates.fertility_correction,
                naturalisation_rate=rates.naturalisation_rate,
            )
            year = national.advance(stock, given)
            impossible = year.impossible.any(axis=(1, 2)) | np.isnan(e0).any(axis=1)
            yield Step(year, e0, np.asarray(~impossible), arrivals, shift)
            stock = year.end

    def _sample(self, trajectories: range) -> Sample:
        stock = self.stock.repeat(len(trajectories), axis=0)
        stocks, flows, levels = [_stock_counts(stock)], [], []
        possible = np.ones(len(trajectories), dtype=bool)
        for step in self.steps(self.draw(trajectories)):
            year = step.year
            flows.append([*_events(year), np.zeros(len(trajectories))])
            stocks.append(_stock_counts(year.end))
            women = stock[:, FEMALE] + year.end[:, FEMALE]
            levels.append(
                [fertility.overall_tfr(year.fertility_by_age, women), *step.life_expectancy.T]
            )
            possible &= step.possible
            stock = year.end
        kept = _indicators(indicators.Counts(*_by_year(stocks), *_by_year(flows)))
        kept |= zip(("tfr", *(f"e0_{sex}" for sex in SEXES)), _by_year(levels), strict=True)
        return Sample(
            {name: values[possible, None] for name, values in kept.items()}, int((~possible).sum())
        )


@dataclass(frozen=True)
class RegionalSimulation:
    """Each national trajectory, shared out by the regional engine under the regions' shocks."""

    nation: NationalSimulation  # over the regional years
    stock: Regional
    moves: Moves
    years: Sequence[regional.Assumptions]  # the scenario's own
    areas: Sequence[Sequence[int]]  # the regions that make up each area to report on

    def __call__(self, trajectories: range) -> Sample:
        return _join([self._sample(one) for one in split(trajectories, 1)])

    def _sample(self, trajectory: range) -> Sample:
        steps = list(self.nation.steps(self.nation.draw(trajectory)))
        if not all(step.possible[0] for step in steps):
            return Sample({}, 1)
        try:
            by_region = self._count(self._project(steps, trajectory.start))
        except regional.RegionalSystemError:
            return Sample({}, 1)
        by_area = (
            np.stack([values[list(members)].sum(axis=0) for members in self.areas])
            for values in by_region
        )
        kept = _indicators(indicators.Counts(*by_area))
        return Sample({name: values[None] for name, values in kept.items()}, 0)

    @cached_property
    def usual(self) -> regional_shocks.Usual:
        return regional_shocks.Usual.of(regional.project(self.stock, self.moves, self.years))

    @cached_property
    def _leaving(self) -> Regional:
        return np.asarray(self.moves.sum(axis=-1))

    def _project(self, steps: Sequence[Step], trajectory: int) -> Iterator[regional.Year]:
        nation = self.nation
        shocks = regional_shocks.Shocks.draw(nation.process, self.usual, nation.seed, trajectory)
        stock = self.stock
        for t, (own, step) in enumerate(zip(self.years, steps, strict=True)):
            moved, immigration = shocks.moved(t, stock), own.immigration * step.immigration_factor
            immigration += start_of_cohorts(stock, AGE_AXIS) * step.age_shift[0, :, None]
            death_rates = shocks.death_rates(t, own.mortality.rates, stock)
            given = replace(
                own,
                mortality=regional.Risk(death_rates, step.year.deaths[0]),
                emigration=regional.Risk(own.emigration.rates, step.year.emigration[0]),
                immigration=immigration + moved,
                fertility_by_age=own.fertility_by_age * shocks.fertility_factor[t],
                national_births=step.year.births[0],
            )
            if own.naturalisation:
                events = np.maximum(-step.year.transfers[0], 0)
                given = replace(
                    given, naturalisation=regional.Risk(own.naturalisation.rates, events)
                )
            year = regional.advance(stock, self.moves, self._leaving, given, t)
            yield replace(year, immigration=immigration, internal_in=year.internal_in + moved)
            stock = year.end

    def _count(self, years: Iterator[regional.Year]) -> indicators.Counts:
        stocks, flows = [_stock_counts(np.moveaxis(self.stock, -1, 0))], []
        for year in years:
            events = (
                year.start[:, :, NEWBORN],
                year.mortality_rate * year.exposure,
                year.immigration,
                year.emigration_rate * year.exposure,
                year.internal_in - year.internal_out,
            )
            flows.append([total(np.moveaxis(each, -1, 0)) for each in events])
            stocks.append(_stock_counts(np.moveaxis(year.end, -1, 0)))
        return indicators.Counts(*_by_year(stocks), *_by_year(flows))


def split(trajectories: range, size: int) -> list[range]:
    return [trajectories[first : first + size] for first in range(0, len(trajectories), size)]


def _at_rates(rates: National) -> national.Emigration:
    apart = np.zeros(1, dtype=bool)
    return national.Emigration(rates, np.ones((1, 1, 1)), _NO_TARGET, _NO_TARGET, apart, apart)


def _events(year: national.Year) -> list[Array]:
    events = year.start[..., NEWBORN], year.deaths, year.assumptions.immigration, year.emigration
    return [total(each) for each in events]


def _stock_counts(stock: National) -> list[Array]:
    both_sexes = stock[:, 0] + stock[:, 1]
    return [both_sexes[:, 0] + both_sexes[:, 1], total(both_sexes[:, _FOREIGN])]


def _by_year(years: Sequence[Sequence[Array]]) -> list[Array]:
    return [np.stack(values, axis=1) for values in zip(*years, strict=True)]


def _indicators(counts: indicators.Counts) -> dict[str, Array]:
    return indicators.of_stocks(counts) | indicators.of_flows(counts)


def _join(samples: Sequence[Sample]) -> Sample:
    filled = [sample.indicators for sample in samples if sample.indicators]
    names = filled[0] if filled else ()
    return Sample(
        {name: np.concatenate([each[name] for each in filled]) for name in names},
        sum(sample.impossible for sample in samples),
    )
