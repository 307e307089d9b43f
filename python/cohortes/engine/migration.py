"""Gross migration by sex and age, where only its balance is known.

A small net is the difference of two large flows with different ages, so it is never scaled up by
itself. Both flows are estimated: a turnover, plus the net for the larger.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from cohortes.engine import priors, raking
from cohortes.engine.axes import AGE_AXIS, AGES, MID_AGES, Array, Moves, ratio, start_of_cohorts

TURNOVER = 0.003  # the smaller flow, as a share of the population
INTERNAL_TURNOVER = 0.015
YEARS_ABROAD = 3  # by which those who return are older than those who set out
FOREIGN_SHARE_OF_IMMIGRANTS = 0.85
FOREIGN_EMIGRATION = 10  # times the natives' rate
PATTERN_YEARS = 10
ROUNDS = 20

_EVERYBODY = (0, 1, AGE_AXIS)
_AGE = MID_AGES[:, None, None]
# Immigrants' ages owe nothing to the population that they join, so theirs is a stationary one.
_ABROAD = np.exp(-np.cumsum(priors.DEATH_RATES, axis=0))
_FADING = np.exp(-((_AGE / 75) ** 4))  # few of the very old change country
# At old ages a cohort's residual is mostly the error of its deaths.
_TRUST = np.clip((80 - _AGE) / 20, 0, 1)


@dataclass(frozen=True)
class Residual:
    """The yearly net migration that two stocks imply, and which of its detail is real."""

    net: Moves
    has_ages: bool
    has_birthplace: bool


class AgePattern:
    """How the residuals depart from the model schedules, over the last years that have any.

    One year's departure is mostly noise and passing events, which a projection would keep for ever.
    """

    def __init__(self) -> None:
        self._departures: deque[Moves] = deque(maxlen=PATTERN_YEARS)

    def applied(self, net: Moves, movers: Moves, residual: Residual | None) -> Moves:
        """A year's model `net` in that pattern, with each area's total kept. Call year by year."""
        if residual and residual.has_ages:
            self._departures.append(_departure(residual, net, movers))
        if not self._departures:
            return net
        mean = np.mean(self._departures, axis=0)
        # It counts as far as it lasts: fully if every year is alike, and little if it is noise.
        squares = (mean**2, np.mean(np.square(self._departures), axis=0))
        lasting, whole = (cells.sum(axis=_EVERYBODY, keepdims=True) for cells in squares)
        return np.asarray(net + mean * ratio(lasting, whole))


def cohort_residuals(
    before: Moves, after: Moves, years: int, start: Moves, births: Moves, deaths: Moves
) -> Moves:
    """Net migrants a year, by age: the stock `after`, less the survivors of the stock `before`.

    `births` and `deaths` are those of one year between the two, which began with `start`.
    """

    def cohorts(stock: Moves) -> Moves:
        people = start_of_cohorts(stock, AGE_AXIS)
        people[:, 0, 0] = births.sum(axis=(1, AGE_AXIS))
        return people

    after_birthday = np.array([0.85, *[0.5] * (len(AGES) - 2), 1])[:, None, None]
    cohort_deaths = deaths * after_birthday
    cohort_deaths[:, :, 1:] += (deaths * (1 - after_birthday))[:, :, :-1]
    survivors = before
    for _ in range(years):
        people = cohorts(survivors)
        survivors = people - cohort_deaths * ratio(people, cohorts(start), 1.0)
    # A cohort's migrants are spread over the ages that it passed through, half-years at the ends.
    back = np.subtract.outer(AGES, AGES)
    passed = ((back >= 0) & (back < years)) + 1.0 * ((back > 0) & (back <= years))
    by_cohort = np.moveaxis(after - survivors, AGE_AXIS, -1) / years
    return np.moveaxis(by_cohort @ (passed / passed.sum(axis=1, keepdims=True)), -1, AGE_AXIS)


def national_flows(
    exposure: Moves,
    tables: Sequence[raking.Table],
    residual: Residual | None,
    published: tuple[Moves | None, Moves | None],
    turnover: float,
    by_birthplace: bool,
    pattern: AgePattern,
) -> tuple[Moves, Moves]:
    """Immigrants and emigrants that meet the net `tables`, or else the `residual`.

    A flow that is `published` stays as it is.
    """
    if tables:
        net = float(meet(np.zeros(exposure.shape), tables, priors.MIGRATION_RATES * exposure).sum())
    else:
        net = float(residual.net.sum()) if residual else 0.0
    inflow, outflow = published
    if inflow is not None:
        emigrants = inflow.sum() - net
    else:
        emigrants = turnover * exposure.sum() + max(-net, 0) if outflow is None else outflow.sum()
    arriving, leaving = _model_shares(exposure, net, by_birthplace)
    inflow = max(emigrants + net, 0) * arriving if inflow is None else inflow
    outflow = max(emigrants, 0) * leaving if outflow is None else outflow

    movers = inflow + outflow
    by_age = pattern.applied(inflow - outflow, movers, residual)
    fixed = (published[0] is not None, published[1] is not None)
    return _with_net(inflow, outflow, meet(by_age, tables, movers), fixed)


def regional_flows(
    flows: tuple[Moves, Moves],
    tables: Sequence[raking.Table],
    fixed: tuple[bool, bool],
    keep_sums: tuple[bool, bool],
) -> tuple[Moves, Moves]:
    """The regions' immigrants and emigrants, changed to meet their nets where not `fixed`."""
    sums = [flow.sum(axis=-2, keepdims=True) for flow in flows]
    movers = flows[0] + flows[1]
    for _ in range(ROUNDS):
        flows = _with_net(*flows, meet(flows[0] - flows[1], tables, movers), fixed)
        for flow, total, kept in zip(flows, sums, keep_sums, strict=True):
            if kept:
                flow *= ratio(total, flow.sum(axis=-2, keepdims=True))
    return flows


def internal_moves(
    exposure: Moves,
    international: Moves,
    tables: Sequence[raking.Table],
    residual: Residual | None,
    total: Moves | None,
    pattern: AgePattern,
) -> dict[str, Moves]:
    """Moves that give each region the part of its net that `international` leaves unexplained.

    Between two regions they are `exchange * exchange + loss * share_of_gains`. The exchange is
    even, and makes up the nation's `total` of moves where that is known.
    """
    movers = priors.MIGRATION_RATES * exposure
    shares = ratio(exposure, exposure.sum(axis=-2, keepdims=True))

    def balanced(net: Moves) -> Moves:
        return np.asarray(net - shares * net.sum(axis=-2, keepdims=True))

    net = np.zeros(exposure.shape)
    if residual:
        unexplained = residual.net - international
        totals = unexplained.sum(axis=_EVERYBODY, keepdims=True)
        people = exposure.sum(axis=_EVERYBODY, keepdims=True)
        net = _shared_like(movers, totals - totals.sum() * ratio(people, people.sum()))
        # Balancing each age moves the regions' totals, so those are met again below.
        tables = tables or [_by_region(net + international)]
        residual = replace(residual, net=balanced(unexplained))
    net = balanced(pattern.applied(net, movers, residual))
    for _ in range(ROUNDS if tables else 0):
        net = balanced(meet(net + international, tables, movers) - international)

    loss, gain = np.maximum(-net, 0), np.maximum(net, 0)
    gains = gain.sum(axis=-2, keepdims=True)
    between_regions = 1 - (shares**2).sum(axis=-2, keepdims=True)
    if total is None:
        level = (
            INTERNAL_TURNOVER * ratio(exposure.sum(), movers.sum()) * movers.sum(-2, keepdims=True)
        )
    else:
        level = ratio(np.maximum(total - gains, 0), between_regions.round(12))
    even = level * shares * (1 - shares)
    return {
        "exchange": np.sqrt(level) * shares,
        "loss": loss,
        "share_of_gains": ratio(gain, gains),
        "internal_out": even + loss,
        "internal_in": even + gain,
    }


def meet(net: Moves, tables: Sequence[raking.Table], movers: Moves) -> Moves:
    """`net`, plus what each row of each table still needs, shared out as `movers` are."""
    weights = movers + 1e-9 * (movers.mean() or 1)
    layouts = [raking.Layout(table, net.shape) for table in tables]
    added = np.zeros(net.shape)  # for each mover, and smoothed so that age groups leave no steps
    for _ in range(ROUNDS if len(tables) > 1 or any(table.open_age for table in tables) else 1):
        added = priors.moving_average(added)
        for table, layout in zip(tables, layouts, strict=True):
            needed = (table.values - layout.sums(net + added * weights)) / layout.sums(weights)
            added = added + np.append(needed, 0)[layout.labels]
    return np.asarray(net + added * weights)


def _model_shares(exposure: Moves, net: float, by_birthplace: bool) -> tuple[Moves, Moves]:
    """Each cell's share of the immigrants and of the emigrants. The smaller flow is the older."""
    inward, outward = (
        priors.migration_rates(YEARS_ABROAD * returns) * _FADING for returns in (net < 0, net > 0)
    )
    groups = exposure.sum(axis=(0, AGE_AXIS), keepdims=True)
    leaving = outward * exposure
    if by_birthplace:
        share = FOREIGN_SHARE_OF_IMMIGRANTS
        groups = np.array([1 - share, share])[:, None, None, None]
        leaving[:, 1] *= FOREIGN_EMIGRATION
    arriving = inward * _ABROAD * groups * np.ones(exposure.shape)
    return ratio(arriving, arriving.sum()), ratio(leaving, leaving.sum())


def _departure(residual: Residual, net: Moves, movers: Moves) -> Moves:
    """The believable part of the gap between the residual and `net`. It sums to 0 in each area."""
    apart = residual.net - net
    # Stocks that contradict the published net have been revised, and say little about migrants.
    doubt = ratio(apart.sum(axis=_EVERYBODY), movers.sum(axis=_EVERYBODY))
    if not residual.has_birthplace:
        merged = movers.sum(axis=1, keepdims=True)
        apart = apart.sum(axis=1, keepdims=True) * ratio(movers, merged)
    apart[:, :, 1:] = priors.moving_average(priors.moving_average(apart))[:, :, 1:]
    apart *= _TRUST / (1 + (2 * doubt) ** 2)
    return np.asarray(apart - _shared_like(movers, apart.sum(axis=_EVERYBODY, keepdims=True)))


def _with_net(
    inflow: Moves, outflow: Moves, net: Moves, fixed: tuple[bool, bool]
) -> tuple[Moves, Moves]:
    """Two flows that differ by `net`. Beside a fixed one, each sex of each area meets it in sum."""
    if fixed[0]:
        return inflow, _not_negative(inflow - net)
    if fixed[1]:
        return _not_negative(outflow + net), outflow
    turnover = np.minimum(inflow, outflow)
    return turnover + np.maximum(net, 0), turnover + np.maximum(-net, 0)


def _not_negative(flow: Moves) -> Moves:
    """Cells below zero are made up for within their sex, and failing that within their area."""
    kept = np.maximum(flow, 0)
    for axes in ((1, AGE_AXIS), _EVERYBODY):
        wanted, found = (cells.sum(axis=axes, keepdims=True) for cells in (flow, kept))
        kept *= ratio(np.maximum(wanted, 0), found)
    return kept


def _shared_like(movers: Moves, totals: Array) -> Moves:
    return np.asarray(totals * ratio(movers, movers.sum(axis=_EVERYBODY, keepdims=True)))


def _by_region(net: Moves) -> raking.Table:
    regions = np.arange(net.shape[-2])
    first = np.zeros((len(regions), net.ndim), dtype=np.int64)
    last = first + np.array(net.shape) - 1
    first[:, -2] = last[:, -2] = regions
    return raking.Table(first, last, net.sum(axis=(0, 1, AGE_AXIS, -1)))
