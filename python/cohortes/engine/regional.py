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
    end_of_cohorts,
    ratio,
    start_of_cohorts,
)
from cohortes.engine.national import transfers

MAX_SWEEPS = 5000
TOLERANCE = 1e-12
OVER_THE_NATION = "events that cannot add up to the nation's"

_NEWBORNS = slice(NEWBORN, NEWBORN + 1)
_ALREADY_BORN = slice(NEWBORN + 1, None)


@dataclass(frozen=True)
class Risk:
    """Regional rates, and the nation's events that they must add up to (with no region axis).

    With no such events the rates hold as they are. So do those of the cells that are `held`.
    """

    rates: Array
    national_events: Array | None
    held: Mask | None = None

    def factor(self, exposure: Array) -> Array:
        events = self.rates * exposure
        if self.national_events is None:
            return np.ones(events.shape[:-1])
        if self.held is None:
            return ratio(self.national_events, events.sum(axis=-1), 1.0)
        left = self.national_events - (events * self.held).sum(axis=-1)
        return np.maximum(ratio(left, (events * ~self.held).sum(axis=-1), 1.0), 0)

    def factors(self, exposure: Array) -> Array:
        """By region. Held cells give way only where the others cannot make up the nation's."""
        factor = self.factor(exposure)[..., None]
        if self.held is None or self.national_events is None:
            return factor
        events = self.rates * exposure
        left = self.national_events - (events * factor * ~self.held).sum(axis=-1)
        own = ratio(left, (events * self.held).sum(axis=-1), 1.0)[..., None]
        return np.where(self.held, np.where(np.abs(own - 1) < 1e-9, 1, own), factor)

    def misses(self, events: Array) -> Mask:
        """The cells whose events no factor brings to the nation's."""
        if self.national_events is None or self.held is None:
            return np.zeros(1, dtype=bool)
        apart = np.abs(events.sum(axis=-1) - self.national_events) > 1e-4
        return np.asarray(apart[..., None] & self.held)

    def of(self, cohorts: slice) -> "Risk":
        parts = (self.rates, self.national_events, self.held)
        rates, events, held = (None if each is None else each[:, :, cohorts] for each in parts)
        return Risk(rates, events, held)  # type: ignore[arg-type]


@dataclass(frozen=True)
class Assumptions:
    """What one year holds for the regions."""

    mortality: Risk
    emigration: Risk
    immigration: Regional
    fertility_by_age: Array  # birthplace, age, region
    national_births: Array | None  # birthplace, cohort
    birth_shares: Array  # mother's birthplace, child's sex, child's birthplace
    fertility_correction: Array | float = 1.0  # on the cohorts' rates that the ages' give
    fertility_held: Mask | None = None
    naturalisation: Risk | None = None  # zero for the native group
    emigrants: Regional | float = 0.0  # given as people, beside those that the rates give
    # By region. A move from h to k has its usual rate times attraction[k] / attraction[h].
    attraction: Array | None = None

    @property
    def mothers(self) -> Risk:
        rates = fertility.to_cohorts(self.fertility_by_age, 1) * self.fertility_correction
        return Risk(rates, self.national_births, self.fertility_held)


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
    naturalisation_rate: Regional | None = None

    @property
    def transfers(self) -> Regional:
        return transfers(self.naturalisation_rate, self.exposure, 1)


class RegionalSystemError(Exception):
    """A cell has no acceptable solution. `cell` indexes a `Regional` array."""

    def __init__(self, cause: str, cell: list[int], step: int = 0) -> None:
        super().__init__(f"{cause} in step {step}, cell {cell}")
        self.cause, self.cell, self.step = cause, cell, step


def project(stock: Regional, moves: Moves, years: Iterable[Assumptions]) -> Iterator[Year]:
    """Carry the regions' 1 January stocks through the years. `moves` is never copied."""
    leaving = moves.sum(axis=-1)
    for step, given in enumerate(years):
        year = advance(stock, moves, leaving, given, step)
        yield year
        stock = year.end


def solve(
    entering: Regional,
    moves: Moves,
    leaving: Regional,
    risks: Iterable[Risk],
    naturalisation: Risk | None = None,
    attraction: Array | float = 1.0,
) -> tuple[Regional, Regional, Mask]:
    """Exposure and arrivals, given `entering` = P + I/2, and the cells that did not settle."""
    risks = tuple(risks)
    total = entering.sum(axis=-1, keepdims=True)
    lost = sum(risk.national_events for risk in risks if risk.national_events is not None) / 2
    # Start from the right national sum, which leaves only its distribution to find.
    exposure = entering * (1 - ratio(np.asarray(lost)[..., None], total))
    tolerance, staying = TOLERANCE * np.abs(total), 1 + leaving / 2
    if naturalisation is not None:
        tolerance = tolerance.sum(axis=1, keepdims=True)
    for _ in range(MAX_SWEEPS):
        arrivals = ((exposure / attraction)[..., None, :] @ moves)[..., 0, :] * attraction
        gains, divisor = arrivals, staying
        for risk in risks:
            divisor = divisor + risk.rates * risk.factors(exposure) / 2
        if naturalisation is not None:
            rates = naturalisation.rates * naturalisation.factors(exposure)
            gains, divisor = gains + np.flip(rates * exposure, 1), divisor + rates / 2
        previous, exposure = exposure, (entering + gains / 2) / divisor
        unsettled = ~(np.abs(exposure - previous) * divisor <= tolerance)
        if not unsettled.any():
            break
    return exposure, arrivals, unsettled


def advance(
    stock: Regional, moves: Moves, leaving: Regional, given: Assumptions, step: int
) -> Year:
    """One year, the `step`-th. `leaving` is `moves` summed over destinations."""
    start = np.ascontiguousarray(start_of_cohorts(stock, AGE_AXIS))
    exposure, arrivals = np.zeros_like(start), np.zeros_like(start)
    unsettled = np.zeros(start.shape, dtype=bool)
    net_gain = given.immigration - given.emigrants
    attraction: Array | float = 1.0
    if given.attraction is not None:
        attraction = given.attraction
        leaving = moves @ attraction / attraction

    def settle(cohorts: slice) -> None:
        part = np.s_[:, :, cohorts]
        entering = start[part] + net_gain[part] / 2
        risks = given.mortality.of(cohorts), given.emigration.of(cohorts)
        naturalisation = given.naturalisation and given.naturalisation.of(cohorts)
        exposure[part], arrivals[part], unsettled[part] = solve(
            entering, moves[part], leaving[part], risks, naturalisation, attraction
        )

    faults: list[tuple[str, Mask]] = []

    def settled(risk: Risk, at_risk: Array) -> tuple[Array, Array]:
        factor = risk.factor(at_risk)
        rates = risk.rates * risk.factors(at_risk)
        faults.append((OVER_THE_NATION, risk.misses(rates * at_risk)))
        return rates, factor

    settle(_ALREADY_BORN)
    fertility_rate, fertility_factor = settled(given.mothers, exposure[FEMALE])
    births = (fertility_rate * exposure[FEMALE]).sum(axis=1)
    start[:, :, NEWBORN] = np.einsum("mr,msb->sbr", births, given.birth_shares)
    settle(_NEWBORNS)

    end = end_of_cohorts(start, exposure)
    mortality_rate, mortality_factor = settled(given.mortality, exposure)
    emigration_rate, emigration_factor = settled(given.emigration, exposure)
    naturalising = given.naturalisation
    naturalisation_rate = settled(naturalising, exposure)[0] if naturalising else None
    for cause, cells in (("no convergence", unsettled), ("a negative stock", end < 0), *faults):
        if cells.any():
            cell = np.argwhere(np.broadcast_to(cells, end.shape))[0].tolist()
            raise RegionalSystemError(cause, cell, step)
    return Year(
        start=start,
        end=end,
        exposure=exposure,
        immigration=given.immigration,
        internal_in=arrivals,
        internal_out=leaving * exposure,
        mortality_rate=mortality_rate,
        emigration_rate=emigration_rate + ratio(np.asarray(given.emigrants), exposure),
        fertility_rate=fertility_rate,
        mortality_factor=mortality_factor,
        emigration_factor=emigration_factor,
        fertility_factor=fertility_factor,
        naturalisation_rate=naturalisation_rate,
    )
