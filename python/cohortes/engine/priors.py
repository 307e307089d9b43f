"""What raking starts from: last year's fit carried forward, or a model age schedule.

The schedules only shape the detail that no table gives. Their levels come from the tables.
"""

import numpy as np

from cohortes.engine.axes import AGE_AXIS, MID_AGES, Array, Mask, Moves, ratio, start_of_cohorts

MODEL_WEIGHT = 0.05
FOREIGN_PER_NATIVE = 0.1
BOYS_PER_GIRL = 1.06
CHILDHOOD = 15

_AGE = MID_AGES[:, None, None]
_FERTILE = np.clip((_AGE - 15) / 35, 0, 1)

# Gompertz-Makeham with terms for infants and small children.
DEATH_RATES = 0.0001 + 0.00001 * np.exp(0.107 * _AGE) + 0.003 * (_AGE < 1) + 0.0006 * np.exp(-_AGE)
# A Beta curve on ages 15 to 50, with a mean of 31 and a TFR near 1.5.
BIRTH_RATES = 6.0 * _FERTILE**3.2 * (1 - _FERTILE) ** 4


def migration_rates(delay: float = 0) -> Array:
    """Rogers-Castro: children who follow their parents, a labour peak and a constant."""
    past = _AGE - 24 - delay
    labour = 0.06 * np.exp(-0.1 * past - np.exp(-0.25 * past))
    return np.asarray(0.02 * np.exp(-0.1 * _AGE) + labour + 0.003)


MIGRATION_RATES = migration_rates()
# The foreign-born of each age have arrived since their birth, so there are next to none at first.
_ARRIVED = np.cumsum(MIGRATION_RATES, axis=0) - MIGRATION_RATES / 2
_NEIGHBOURS = np.abs(np.subtract.outer(MID_AGES, MID_AGES)) <= 2
_FIVE_AGES = _NEIGHBOURS / _NEIGHBOURS.sum(axis=0)
_CHILD_SEXES = np.array([1, BOYS_PER_GIRL]).reshape(2, 1, 1, 1, 1) / (1 + BOYS_PER_GIRL)


def possible_cells(series: str, regions: int) -> Mask:
    """The cells that may hold anything: mothers are 15 to 49, and nobody moves to their region."""
    if series == "births":
        return BIRTH_RATES > 0
    if series == "internal_migration":
        return ~np.eye(regions, dtype=bool)
    return np.ones(1, dtype=bool)


def population_prior(
    shape: tuple[int, ...], previous: Moves | None, years_since: int, hazards: Array = DEATH_RATES
) -> Moves:
    """The previous stock aged on, or else the stationary population of these death rates."""
    hazards = np.broadcast_to(hazards, (shape[0], 1, shape[AGE_AXIS], 1, 1))
    # From one 1 January to the next, a cohort spends half the year at each of two ages.
    survival = np.exp(-(hazards + np.append(hazards[:, :, 1:], hazards[:, :, -1:], AGE_AXIS)) / 2)
    if previous is None:
        alive = np.cumprod(survival, axis=AGE_AXIS) / survival
        alive[:, :, -1] /= 1 - survival[:, :, -1]
        birthplaces = np.array([1.0, FOREIGN_PER_NATIVE])[: shape[1], None, None, None]
        return np.asarray(np.ones(shape) * birthplaces * alive)
    stock = previous
    for _ in range(years_since):
        aged = start_of_cohorts(stock * survival, AGE_AXIS)
        aged[:, :, 0] = stock[:, :, 0]
        stock = aged
    return _spread(stock, np.ones(shape))


def with_model_birthplaces(stock: Moves) -> Moves:
    """The same people, with a foreign-born share that grows with the years to have arrived in."""
    halves = np.repeat(stock.mean(axis=1, keepdims=True), 2, axis=1)
    return _with_odds(halves, FOREIGN_PER_NATIVE * _ARRIVED)


def with_young_arrivals(aged: Moves, years_since: int) -> Moves:
    """The same people, with the foreign-born children that ageing a stock on leaves out."""
    ages = np.arange(len(_ARRIVED)).clip(max=CHILDHOOD)
    before = (np.arange(len(_ARRIVED)) - years_since).clip(0, CHILDHOOD)
    return _with_odds(aged, _ARRIVED[ages] / _ARRIVED[before])


def with_smooth_birthplaces(stock: Moves) -> Moves:
    """The same people, without the ripples in the foreign-born share that age groups cannot see."""
    natives, foreign = np.split(stock.sum(axis=-2, keepdims=True), 2, axis=1)
    expected = natives * _ARRIVED
    smooth = ratio(moving_average(foreign), moving_average(expected)) * expected
    return _with_odds(stock, ratio(smooth, foreign, 1.0))


def moving_average(grid: Moves) -> Moves:
    """Along age, over five ages, or fewer at the ends."""
    return np.moveaxis(np.moveaxis(grid, AGE_AXIS, -1) @ _FIVE_AGES, -1, AGE_AXIS)


def _with_odds(stock: Moves, factor: Array) -> Moves:
    """Multiply the odds of being foreign-born, and keep the total of every age."""
    tilted = stock.copy()
    tilted[:, 1:] *= factor
    before, after = (grid.sum(axis=1, keepdims=True) for grid in (stock, tilted))
    return ratio(tilted * before, after, stock)


def flow_prior(
    series: str,
    exposure: Moves,
    previous: Moves | None,
    previous_exposure: Moves | None,
    *,
    overwrite: bool = False,
) -> Moves:
    """Last year's flow at this year's exposure, with a little of the model.

    Moves can fill gigabytes. So they are carried on age by age, and with `overwrite` in place.
    """
    model, pull = _model_flow(series, exposure), _pull(series, exposure)
    if previous is None or previous_exposure is None or not previous.any():
        return model * pull
    growth = np.ones(1)
    if series == "immigration":
        previous = _spread(previous, exposure.sum(axis=AGE_AXIS, keepdims=True))
    elif previous.shape[-2] > exposure.shape[-2]:
        previous = _spread(previous, exposure)
    else:
        growth = ratio(exposure, previous_exposure)
    by_age = [np.moveaxis(each, AGE_AXIS, 0) for each in np.broadcast_arrays(previous, growth)]
    totals = np.expand_dims(np.einsum("a...,a...->...", *by_age), AGE_AXIS)
    # The model lends its age pattern only: each group keeps its total, unless that is zero.
    model_totals = model.sum(axis=AGE_AXIS, keepdims=True) * pull
    overall = ratio(totals.sum(keepdims=True), model_totals.sum(keepdims=True))
    weight = MODEL_WEIGHT * pull * np.where(totals > 0, ratio(totals, model_totals), overall)
    shape = np.broadcast_shapes(model.shape, weight.shape)
    prior = previous if overwrite and previous.shape == shape else np.empty(shape)
    for age, (flow, factor) in enumerate(zip(*by_age, strict=True)):
        prior[:, :, age] = model[:, :, age] * weight[:, :, 0] + (1 - MODEL_WEIGHT) * factor * flow
    return prior


def with_national_ages(flow: Moves, exposure: Moves) -> Moves:
    """Each region's total at the nation's rates by age, without the noise of its own last year."""
    nation, people = (grid.sum(axis=-2, keepdims=True) for grid in (flow, exposure))
    expected = ratio(nation, people) * exposure
    total, expected_total = (grid.sum(axis=AGE_AXIS, keepdims=True) for grid in (flow, expected))
    return ratio(expected * total, expected_total, flow)


def _model_flow(series: str, exposure: Moves) -> Moves:
    if series == "births":
        return np.asarray(_CHILD_SEXES * BIRTH_RATES * exposure)
    if series == "deaths":
        return np.asarray(DEATH_RATES * exposure)
    if series == "immigration":
        # Arrivals do not take after those already here, who include few foreign-born infants.
        everybody = exposure.sum(axis=1, keepdims=True)
        groups, both = (grid.sum(axis=AGE_AXIS, keepdims=True) for grid in (exposure, everybody))
        return np.asarray(MIGRATION_RATES * everybody * ratio(groups, both))
    return np.asarray(MIGRATION_RATES * exposure)


def _pull(series: str, exposure: Moves) -> Array:
    """The model's shares of each origin's leavers by destination, where the series has any."""
    if series != "internal_migration":
        return np.ones(1)
    people = exposure.sum(axis=(0, 1, 2, 4)) * possible_cells(series, exposure.shape[-2])
    return ratio(people, people.sum(axis=1, keepdims=True))


def _spread(grid: Moves, weights: Moves) -> Moves:
    """Bring a grid to the regions of `weights`, sharing out or adding up where they differ."""
    if grid.shape[-2] == weights.shape[-2]:
        return grid
    total = weights.sum(axis=-2, keepdims=True)
    return np.asarray(grid.sum(axis=-2, keepdims=True) * ratio(weights, total))
