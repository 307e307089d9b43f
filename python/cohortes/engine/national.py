"""The national recurrence, for a batch of runs at once.

A run's result does not depend on the others in its batch. Any input may have a run axis of
length 1, which then serves all runs.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from cohortes.engine import fertility
from cohortes.engine.axes import (
    FEMALE,
    FOREIGN,
    NATIVE,
    NEWBORN,
    Array,
    ByGroup,
    ByRun,
    Mask,
    Maternal,
    National,
    end_of_cohorts,
    ratio,
    start_of_cohorts,
)
from cohortes.engine.emigration import MAX_INDEX, Emigration, improve_index, within_reach

__all__ = ["Assumptions", "Emigration", "ImpossibleEmigrationError", "Year", "advance", "project"]

MAX_STEPS = 60
TOLERANCE = 1e-11
_NEWBORNS = slice(NEWBORN, NEWBORN + 1)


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
    fertility_correction: Maternal | float = 1.0  # on the cohorts' rates that the ages' give
    naturalisation_rate: National | None = None  # zero for the native group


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
    displaced: National | float = 0.0  # emigrants asked of a cohort that others had to supply

    @property
    def transfers(self) -> National:
        return transfers(self.assumptions.naturalisation_rate, self.exposure, 2)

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
    """One year. `guess`, such as last year's emigration index, only shortens the search."""
    year = _advance(stock, given, guess)
    wanted = given.emigration
    if wanted.may_change_ages is not None:
        stuck = year.impossible.any(axis=(1, 2), keepdims=True) & wanted.may_change_ages
        if stuck.any():
            as_people = wanted.as_people(stuck, year.start + given.immigration / 2)
            return _advance(stock, replace(given, emigration=as_people), guess)
    return year


def transfers(naturalisation_rate: Array | None, exposure: Array, birthplace_axis: int) -> Array:
    """Those who change group: a loss to the foreign one and a gain to the native."""
    if naturalisation_rate is None:
        return np.zeros_like(exposure)
    leaving = naturalisation_rate * exposure
    return np.flip(leaving, birthplace_axis) - leaving


def _advance(stock: National, given: Assumptions, guess: ByGroup | None) -> Year:
    """Emigration thins the mothers, whose children emigrate too, so both are found together."""
    wanted, naturalising = given.emigration, given.naturalisation_rate
    start = np.ascontiguousarray(start_of_cohorts(stock, -1))
    index, asked = _first_guess(wanted, guess, stock.shape[:-1])
    staying = 1 + given.mortality_rate / 2
    if naturalising is not None:
        staying = staying + naturalising / 2
    entering = start + given.immigration / 2
    pooled_fertility = not np.isnan([given.overall_tfr, given.overall_mean_age]).all()
    rates = given.fertility_by_age
    cohort_rates = fertility.to_cohorts(rates, -1) * given.fertility_correction
    leaving, out_of_reach = np.zeros(1), np.zeros(1, dtype=bool)

    for step in range(MAX_STEPS + 1):
        # With M = (P + P') / 2, the balance P' = P + I - (m + e) M is M = (P + I/2) / divisor.
        divisor = staying + (index / 2)[..., None] * wanted.calendar
        exposure = _exposure(
            entering if asked is None else entering - leaving / 2, divisor, naturalising
        )
        if pooled_fertility:
            women = (stock[:, FEMALE] + 2 * exposure[:, FEMALE] - start[:, FEMALE]) / 2
            targets = given.overall_tfr, given.overall_mean_age
            rates = fertility.meet_overall(given.fertility_by_age, women, *targets)
            cohort_rates = fertility.to_cohorts(rates, -1) * given.fertility_correction
        births = (cohort_rates * exposure[:, FEMALE]).sum(axis=-1)
        start[..., NEWBORN] = (births[:, :, None, None] * given.birth_shares).sum(axis=1)
        exposure[..., _NEWBORNS] += _exposure(
            start[..., _NEWBORNS],
            divisor[..., _NEWBORNS],
            None if naturalising is None else naturalising[..., _NEWBORNS],
        )

        better = improve_index(index, wanted, exposure, staying, divisor)
        unsettled = np.abs(better - index) > TOLERANCE * index
        if asked is not None:
            # Each more emigrant takes 1 / divisor from the cohort's end.
            room = leaving + (2 * exposure - start) * divisor
            possible, out_of_reach = within_reach(asked, room, wanted)
            unsettled |= (np.abs(possible - leaving) > TOLERANCE * possible).any(axis=-1)
        if step == MAX_STEPS or not unsettled.any():
            break
        going_on = np.asarray(unsettled.any(axis=(1, 2), keepdims=True))
        index = np.where(going_on, better, index)
        if asked is not None:
            leaving = np.where(going_on[..., None], possible, leaving)

    end = end_of_cohorts(start, exposure)
    rate = index[..., None] * wanted.calendar
    displaced: National | float = 0.0
    if asked is not None:
        rate, displaced = rate + ratio(leaving, exposure), np.maximum(asked - leaving, 0)
    impossible = unsettled | out_of_reach | (index >= MAX_INDEX) | (end < 0).any(axis=-1)
    return Year(
        start, end, exposure, rate, index, rates, cohort_rates, given, impossible, displaced
    )


def _first_guess(
    wanted: Emigration, guess: ByGroup | None, groups: tuple[int, ...]
) -> tuple[ByGroup, National | None]:
    """The index to start from, and the emigrants asked of each cohort, if any are."""
    by_count = ~np.isnan(wanted.emigrants)
    index = np.where(by_count, 0.0, wanted.index) + np.zeros(groups)
    if guess is not None:
        index = np.where(by_count & (wanted.emigrants > 0), guess, index)
    if wanted.by_cohort is None or not wanted.by_cohort.any():
        return index, None
    asked = np.where(wanted.by_cohort, wanted.emigrants, 0)[..., None] * wanted.calendar
    return np.where(wanted.by_cohort, 0.0, index), asked


def _exposure(entering: National, divisor: National, naturalising: National | None) -> National:
    exposure = entering / divisor
    if naturalising is not None:
        joining = naturalising[:, :, FOREIGN] * exposure[:, :, FOREIGN]
        exposure[:, :, NATIVE] += joining / 2 / divisor[:, :, NATIVE]
    return exposure
