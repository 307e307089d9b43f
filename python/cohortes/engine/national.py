"""The national recurrence, for a batch of runs at once.

A run's result does not depend on the others in its batch. Any input may have a run axis of
length 1, which then serves all runs.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from cohortes.engine import fertility
from cohortes.engine.axes import (
    FEMALE,
    NEWBORN,
    Array,
    ByGroup,
    ByRun,
    Mask,
    Maternal,
    National,
    ratio,
    start_of_cohorts,
)

MAX_STEPS = 60
TOLERANCE = 1e-11
MAX_INDEX = 1e6  # keeps the search finite when no index can give the emigrants asked for


@dataclass(frozen=True)
class Emigration:
    """Rates are `index * calendar`. A target that is NaN does not apply."""

    calendar: National
    index: ByGroup  # holds as given, unless one of the two targets applies
    emigrants: ByGroup
    pooled_index: ByGroup  # the index of this group taken together with others, namely...
    across_sexes: Mask  # ...by run, with the other sex,
    across_birthplaces: Mask  # ...and with the other birthplace


@dataclass(frozen=True)
class Assumptions:
    """What one year holds for each run."""

    mortality_rate: National
    immigration: National
    emigration: Emigration
    fertility_by_age: Maternal
    overall_tfr: ByRun  # of all women together, or NaN
    overall_mean_age: ByRun
    birth_shares: Array  # run, mother's birthplace, child's sex, child's birthplace


@dataclass(frozen=True)
class Year:
    """One year's outcome, by cohort."""

    start: National  # births, for the newborn cohort
    end: National
    exposure: National
    emigration_rate: National
    emigration_index: ByGroup
    fertility_by_age: Maternal
    fertility_rate: Maternal
    assumptions: Assumptions
    impossible: Mask  # by run, sex and birthplace: more leave than there are

    @property
    def deaths(self) -> National:
        return self.assumptions.mortality_rate * self.exposure

    @property
    def emigration(self) -> National:
        return self.emigration_rate * self.exposure

    @property
    def births(self) -> Maternal:
        return np.asarray(self.fertility_rate * self.exposure[:, FEMALE])


class ImpossibleEmigrationError(Exception):
    """No emigration index meets the hypothesis without making a stock negative."""

    def __init__(self, step: int, run: int, sex: int, birthplace: int) -> None:
        super().__init__(f"step {step}, run {run}, sex {sex}, birthplace {birthplace}")
        self.step, self.run, self.sex, self.birthplace = step, run, sex, birthplace


def project(stock: National, years: Iterable[Assumptions]) -> Iterator[Year]:
    """Carry a 1 January stock through the years."""
    index = None
    for step, assumptions in enumerate(years):
        year = advance(stock, assumptions, index)
        if year.impossible.any():
            raise ImpossibleEmigrationError(step, *np.argwhere(year.impossible)[0].tolist())
        yield year
        stock, index = year.end, year.emigration_index


def advance(stock: National, given: Assumptions, guess: ByGroup | None = None) -> Year:
    """One year. `guess`, such as last year's emigration index, only shortens the search.

    Emigration thins the mothers, whose children emigrate too, so the index and the births are
    found together.
    """
    wanted = given.emigration
    start = np.ascontiguousarray(start_of_cohorts(stock, -1))
    by_count = ~np.isnan(wanted.emigrants)
    searched = by_count & (wanted.emigrants > 0)
    index = np.where(by_count, 0.0, wanted.index) + np.zeros(stock.shape[:-1])
    if guess is not None:
        index = np.where(searched, guess, index)
    staying = 1 + given.mortality_rate / 2
    entering = start + given.immigration / 2
    pooled_fertility = not np.isnan([given.overall_tfr, given.overall_mean_age]).all()
    rates = given.fertility_by_age
    cohort_rates = fertility.to_cohorts(rates, -1)

    for step in range(MAX_STEPS + 1):
        # With M = (P + P') / 2, the balance P' = P + I - (m + e) M is M = (P + I/2) / divisor.
        divisor = staying + (index / 2)[..., None] * wanted.calendar
        exposure = entering / divisor
        if pooled_fertility:
            women = (stock[:, FEMALE] + 2 * exposure[:, FEMALE] - start[:, FEMALE]) / 2
            targets = given.overall_tfr, given.overall_mean_age
            rates = fertility.meet_overall(given.fertility_by_age, women, *targets)
            cohort_rates = fertility.to_cohorts(rates, -1)
        births = (cohort_rates * exposure[:, FEMALE]).sum(axis=-1)
        newborn = (births[:, :, None, None] * given.birth_shares).sum(axis=1)
        exposure[..., NEWBORN] += newborn / divisor[..., NEWBORN]

        better = _improve_index(index, wanted, exposure, staying, divisor)
        unsettled = np.abs(better - index) > TOLERANCE * index
        if step == MAX_STEPS or not unsettled.any():
            break
        index = np.where(unsettled.any(axis=(1, 2), keepdims=True), better, index)

    start[..., NEWBORN] = newborn
    end = 2 * exposure - start
    rate = index[..., None] * wanted.calendar
    impossible = unsettled | (index >= MAX_INDEX) | (end < 0).any(axis=-1)
    return Year(start, end, exposure, rate, index, rates, cohort_rates, given, impossible)


def _improve_index(
    index: ByGroup, wanted: Emigration, exposure: National, staying: National, divisor: National
) -> ByGroup:
    pooled = ~np.isnan(wanted.pooled_index)
    if np.isnan(wanted.emigrants).all() and not pooled.any():
        return index
    at_risk = wanted.calendar * exposure
    # Newton's step. Emigrants are concave in the index, so from below it never overshoots.
    shortfall = wanted.emigrants - index * at_risk.sum(axis=-1)
    slope = (at_risk * (staying / divisor)).sum(axis=-1)
    newton = index + ratio(shortfall, slope, np.where(shortfall > 0, MAX_INDEX, 0.0))
    better = np.where(np.isnan(wanted.emigrants), index, np.clip(newton, 0, MAX_INDEX))
    if pooled.any():
        emigrants = _pool(index[..., None] * at_risk, wanted)
        reached = ratio(emigrants, _pool(exposure, wanted)).sum(axis=-1)
        better = np.where(pooled, index * ratio(wanted.pooled_index, reached, 1.0), better)
    return better


def _pool(counts: National, wanted: Emigration) -> National:
    for axis, across in ((1, wanted.across_sexes), (2, wanted.across_birthplaces)):
        counts = np.where(across[:, None, None, None], counts.sum(axis, keepdims=True), counts)
    return counts
