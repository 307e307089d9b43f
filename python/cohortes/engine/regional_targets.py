"""Meeting regional hypotheses.

Each target has one lever, a factor on the rates of its area. The levers act on one another through
moves, ages and the consistency factors, so a year's are found together, by Broyden's method.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from cohortes.engine import regional
from cohortes.engine.axes import FEMALE, MID_AGES, NEWBORN, Array, Moves, Regional, ratio
from cohortes.engine.mortality import life_expectancy
from cohortes.engine.regional_plans import Outcome, Plan

MAX_STEPS = 80
TOLERANCE = 1e-9
LONGEST_STEP = 1.0
NONE_AT_ALL = -800.0  # the logarithm of a factor of zero

_AGES = MID_AGES[:, None]
_LEVELS = ("tfr", "immigration", "emigration")
# How far the lever moves an indicator that it does not simply multiply, roughly.
_SLOPES = {"mean_age_childbearing": 30.0, "life_expectancy": -9.0}


@dataclass(frozen=True)
class Target:
    """An indicator of some regions, sexes and birthplaces. It is to become `scale` times what it
    would be without any target, plus `offset`."""

    parameter: str
    area: str
    regions: slice
    sexes: slice
    birthplaces: slice
    scale: float
    offset: float

    @property
    def cells(self) -> tuple[slice, ...]:
        return self.sexes, self.birthplaces, slice(None), self.regions


@dataclass(frozen=True)
class Seeds:
    """Age patterns by sex, birthplace and cohort, for an area with no migrants to scale."""

    immigration: Array
    emigration_rate: Array


class UnmetTargetError(Exception):
    def __init__(self, target: Target, wanted: float, step: int) -> None:
        super().__init__(f"{target.parameter} of {target.area} in step {step}")
        self.target, self.wanted, self.step = target, wanted, step


def project(stock: Regional, moves: Moves, plans: Iterable[Plan]) -> list[Outcome]:
    leaving, outcomes = moves.sum(axis=-1), []
    for step, plan in enumerate(plans):
        outcomes.append(_outcome(stock, moves, leaving, plan, step))
        stock = outcomes[-1].year.end
    return outcomes


def meet(
    usual: Sequence[Outcome],
    plans: Sequence[Plan],
    moves: Moves,
    targets: Sequence[Sequence[Target]],
    seeds: Seeds,
) -> Iterator[Outcome]:
    """Each year's plan, changed until it meets that year's targets."""
    stock, leaving = usual[0].stock, moves.sum(axis=-1)
    for step, (plan, of_year) in enumerate(zip(plans, targets, strict=True)):
        wanted = [each.scale * _measure(each, usual[step])[0] + each.offset for each in of_year]
        plan = _seeded(plan, of_year, seeds)
        outcome = _search(stock, moves, leaving, plan, of_year, np.array(wanted), step)
        yield outcome
        stock = outcome.year.end


def _outcome(stock: Regional, moves: Moves, leaving: Regional, plan: Plan, step: int) -> Outcome:
    given = plan.balanced()
    if plan.national_immigration is not None:
        apart = np.abs(given.immigration.sum(axis=-1) - plan.national_immigration) > 1e-4
        if apart.any():
            cell = np.argwhere(apart)[0].tolist()
            cell.append(int(given.immigration[*cell].argmax()))
            raise regional.RegionalSystemError(regional.OVER_THE_NATION, cell, step)
    return Outcome(stock, plan, regional.advance(stock, moves, leaving, given, step))


def _search(
    stock: Regional,
    moves: Moves,
    leaving: Regional,
    plan: Plan,
    targets: Sequence[Target],
    wanted: Array,
    step: int,
) -> Outcome:
    is_level = np.array([target.parameter in _LEVELS for target in targets], dtype=bool)
    if (negative := is_level & (wanted < -TOLERANCE)).any():
        first = int(negative.argmax())
        raise UnmetTargetError(targets[first], wanted[first], step)
    free = ~(is_level & (wanted <= TOLERANCE))
    levers, inverse = np.where(free, 0.0, NONE_AT_ALL), np.eye(len(targets))
    move = before = np.zeros(len(targets))
    for attempt in range(MAX_STEPS):
        try:
            outcome = _outcome(stock, moves, leaving, _pulled(plan, targets, levers), step)
        except regional.RegionalSystemError:
            if not attempt:
                raise
            move = move / 2
            levers = levers - move
            continue
        gaps = free * np.array(list(map(_gap, targets, wanted, [outcome] * len(targets))))
        if (np.abs(gaps) < TOLERANCE).all():
            return outcome
        expected = inverse @ (before - gaps)
        if move @ expected > 0:
            inverse = inverse + np.outer(move - expected, move @ inverse) / (move @ expected)
        move, before = inverse @ gaps, gaps
        move = move * min(1, LONGEST_STEP / np.abs(move).max())
        levers = levers + move
    worst = int(np.abs(before).argmax())
    raise UnmetTargetError(targets[worst], wanted[worst], step)


def _gap(target: Target, wanted: float, outcome: Outcome) -> float:
    """How far the lever seems to be from where it should be."""
    reached, slope = _measure(target, outcome)
    if target.parameter in _LEVELS:
        return float(np.log(max(wanted, 1e-300) / max(reached, 1e-300)))
    return (wanted - reached) / slope


def _measure(target: Target, outcome: Outcome) -> tuple[float, float]:
    """The indicator, as the marts work it out, and what a unit of its lever adds to it."""
    year, cells = outcome.year, target.cells
    slope = _SLOPES.get(target.parameter, 1.0)
    if target.parameter == "life_expectancy":
        return _life_expectancy(target, outcome), slope
    if target.parameter in ("tfr", "mean_age_childbearing"):
        women = outcome.people[FEMALE][cells[1:]] + 1e-300
        rates = np.average(outcome.fertility_by_age[cells[1:]], (0, 2), women)
        mean_age = ratio(rates @ MID_AGES, rates.sum())
        return float(rates.sum() if target.parameter == "tfr" else mean_age), slope
    if target.parameter == "net_internal_migration":
        arrivals, departures = year.internal_in[cells].sum(), year.internal_out[cells].sum()
    else:
        arrivals = year.immigration[cells].sum() * (target.parameter != "emigration")
        departures = (year.emigration_rate * year.exposure)[cells].sum()
        departures *= target.parameter != "immigration"
    gross = float(arrivals + departures)
    return (gross if target.parameter in _LEVELS else float(arrivals - departures)), gross + 1


def _life_expectancy(target: Target, outcome: Outcome) -> float:
    """A group's hazards are its regions', weighted by people. The sexes weigh as they are born."""
    part = np.s_[target.sexes, :, target.regions]
    qx, ax = outcome.life_tables.qx[part], outcome.life_tables.ax[part]
    people = outcome.people.sum(axis=1)[part] + 1e-9
    pooled_qx = -np.expm1(np.average(np.log(np.maximum(1 - qx, 1e-300)), -1, people))
    pooled_ax = np.average(ax, -1, people)
    pooled_ax[:, -1] = 1 / np.average(1 / ax[:, -1], -1, people[:, -1])
    e0 = life_expectancy(pooled_qx, pooled_ax)
    born = outcome.year.start[:, :, NEWBORN].sum(axis=1)[target.sexes, target.regions]
    return float(np.average(e0, weights=born.sum(axis=-1) + 1e-300))


def _seeded(plan: Plan, targets: Sequence[Target], seeds: Seeds) -> Plan:
    given = plan.given
    immigration, rates = given.immigration.copy(), given.emigration.rates.copy()
    leaving = rates + given.emigrants
    for target in targets:
        cells = target.cells
        if target.parameter in ("immigration", "net_migration") and not immigration[cells].any():
            pattern = seeds.immigration[cells[:-1]]
            immigration[cells] = ratio(pattern, pattern.sum())[..., None]
        if target.parameter in ("emigration", "net_migration") and not leaving[cells].any():
            rates[cells] = 0.01 * seeds.emigration_rate[cells[:-1]][..., None]
    emigration = replace(given.emigration, rates=rates)
    return replace(plan, given=replace(given, immigration=immigration, emigration=emigration))


def _pulled(plan: Plan, targets: Sequence[Target], levers: Array) -> Plan:
    """The plan with each target's factor, whose logarithm is its lever, on the rates."""
    given = plan.given

    def pulled(*parameters: str) -> Regional:
        total = np.zeros(given.immigration.shape)
        for target, lever in zip(targets, levers, strict=True):
            total[target.cells] += lever * (target.parameter in parameters)
        return total

    by_age = given.fertility_by_age
    tilted = by_age * np.exp(pulled("mean_age_childbearing")[FEMALE] * (_AGES - 30).clip(-20, 20))
    tilted *= ratio(by_age.sum(axis=1, keepdims=True), tilted.sum(axis=1, keepdims=True))
    hazard = np.exp(pulled("life_expectancy"))
    # A cohort's death rate m stands for the hazard 2 artanh(m / 2).
    half_rates = np.minimum(given.mortality.rates / 2, 1 - 1e-12)
    mortality = np.where(
        hazard == 1, given.mortality.rates, 2 * np.tanh(hazard * np.arctanh(half_rates))
    )
    leaving = np.exp(pulled("emigration") - pulled("net_migration"))
    attraction = np.exp(pulled("net_internal_migration")[0, 0, 0])
    emigration = replace(given.emigration, rates=given.emigration.rates * leaving)
    emigrants = given.emigrants * leaving
    if emigration.national_events is not None:
        more = (emigrants - given.emigrants).sum(axis=-1)
        emigration = replace(emigration, national_events=emigration.national_events - more)
    changed = replace(
        given,
        fertility_by_age=tilted * np.exp(pulled("tfr")[FEMALE]),
        mortality=replace(given.mortality, rates=mortality),
        immigration=given.immigration * np.exp(pulled("immigration", "net_migration")),
        emigration=emigration,
        emigrants=emigrants,
        attraction=attraction if (attraction != 1).any() else None,
    )
    return replace(plan, given=changed, life_tables=plan.life_tables.scaled(hazard[:, 0]))
