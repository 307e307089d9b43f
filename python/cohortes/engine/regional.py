"""The regional recurrence: one simultaneous system for each sex, birthplace and cohort.

With M = (P + P') / 2 and r the rates of moving, region h balances when

    M_h = (P_h + I_h / 2 + sum_k r_kh M_k / 2) / (1 + (m_h + e_h + sum_k r_hk) / 2)

The matrix is diagonally dominant by columns, so sweeping this formula (Jacobi) converges. The
factors that tie the regions' deaths and emigrants to the nation's are updated in the same sweeps.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from cohortes.engine import fertility
from cohortes.engine.axes import (
    AGE_AXIS,
    FEMALE,
    NEWBORN,
    Array,
    Mask,
    Moves,
    Regional,
    ratio,
    start_of_cohorts,
)

MAX_SWEEPS = 5000
TOLERANCE = 1e-12

_NEWBORNS = slice(NEWBORN, NEWBORN + 1)
_ALREADY_BORN = slice(NEWBORN + 1, None)


@dataclass(frozen=True)
class Risk:
    """Regional rates, and the nation's events that they must add up to (with no region axis)."""

    rates: Array
    national_events: Array

    def factor(self, exposure: Array) -> Array:
        return ratio(self.national_events, (self.rates * exposure).sum(axis=-1), 1.0)

    def of(self, cohorts: slice) -> "Risk":
        return Risk(self.rates[:, :, cohorts], self.national_events[:, :, cohorts])


@dataclass(frozen=True)
class Assumptions:
    """What one year holds for the regions."""

    mortality: Risk
    emigration: Risk
    immigration: Regional
    fertility_by_age: Array  # birthplace, age, region
    national_births: Array  # birthplace, cohort
    birth_shares: Array  # mother's birthplace, child's sex, child's birthplace


@dataclass(frozen=True)
class Year:
    """One year's outcome, by cohort. The rates include their factors, which have no region axis."""

    start: Regional
    end: Regional
    exposure: Regional
    immigration: Regional
    internal_in: Regional
    internal_out: Regional
    mortality_rate: Regional
    emigration_rate: Regional
    fertility_rate: Array
    mortality_factor: Array
    emigration_factor: Array
    fertility_factor: Array


class RegionalSystemError(Exception):
    """A cell has no acceptable solution. `cell` indexes a `Regional` array."""

    def __init__(self, cause: str, cell: list[int], step: int = 0) -> None:
        super().__init__(f"{cause} in step {step}, cell {cell}")
        self.cause, self.cell, self.step = cause, cell, step


def project(stock: Regional, moves: Moves, years: Iterable[Assumptions]) -> Iterator[Year]:
    """Carry the regions' 1 January stocks through the years. `moves` is never copied."""
    leaving = moves.sum(axis=-1)
    for step, given in enumerate(years):
        try:
            year = _advance(stock, moves, leaving, given)
        except RegionalSystemError as error:
            raise RegionalSystemError(error.cause, error.cell, step) from None
        yield year
        stock = year.end


def solve(
    entering: Regional, moves: Moves, leaving: Regional, risks: Iterable[Risk]
) -> tuple[Regional, Regional, Mask]:
    """Exposure and arrivals, given `entering` = P + I/2, and the cells that did not settle."""
    risks = tuple(risks)
    total = entering.sum(axis=-1, keepdims=True)
    lost = sum(risk.national_events for risk in risks) / 2
    # Start from the right national sum, which leaves only its distribution to find.
    exposure = entering * (1 - ratio(np.asarray(lost)[..., None], total))
    tolerance, staying = TOLERANCE * total, 1 + leaving / 2
    for _ in range(MAX_SWEEPS):
        arrivals = (exposure[..., None, :] @ moves)[..., 0, :]
        divisor = staying
        for risk in risks:
            divisor = divisor + risk.rates * (risk.factor(exposure) / 2)[..., None]
        previous, exposure = exposure, (entering + arrivals / 2) / divisor
        unsettled = ~(np.abs(exposure - previous) * divisor <= tolerance)
        if not unsettled.any():
            break
    return exposure, arrivals, unsettled


def _advance(stock: Regional, moves: Moves, leaving: Regional, given: Assumptions) -> Year:
    start = np.ascontiguousarray(start_of_cohorts(stock, AGE_AXIS))
    exposure, arrivals = np.zeros_like(start), np.zeros_like(start)
    unsettled = np.zeros(start.shape, dtype=bool)

    def settle(cohorts: slice) -> None:
        part = np.s_[:, :, cohorts]
        entering = start[part] + given.immigration[part] / 2
        risks = given.mortality.of(cohorts), given.emigration.of(cohorts)
        exposure[part], arrivals[part], unsettled[part] = solve(
            entering, moves[part], leaving[part], risks
        )

    settle(_ALREADY_BORN)
    mothers = Risk(fertility.to_cohorts(given.fertility_by_age, 1), given.national_births)
    fertility_factor = mothers.factor(exposure[FEMALE])
    fertility_rate = mothers.rates * fertility_factor[..., None]
    births = (fertility_rate * exposure[FEMALE]).sum(axis=1)
    start[:, :, NEWBORN] = np.einsum("mr,msb->sbr", births, given.birth_shares)
    settle(_NEWBORNS)

    end = 2 * exposure - start
    for cause, cells in (("no convergence", unsettled), ("a negative stock", end < 0)):
        if cells.any():
            raise RegionalSystemError(cause, np.argwhere(cells)[0].tolist())
    mortality_factor = given.mortality.factor(exposure)
    emigration_factor = given.emigration.factor(exposure)
    return Year(
        start=start,
        end=end,
        exposure=exposure,
        immigration=given.immigration,
        internal_in=arrivals,
        internal_out=leaving * exposure,
        mortality_rate=given.mortality.rates * mortality_factor[..., None],
        emigration_rate=given.emigration.rates * emigration_factor[..., None],
        fertility_rate=fertility_rate,
        mortality_factor=mortality_factor,
        emigration_factor=emigration_factor,
        fertility_factor=fertility_factor,
    )
