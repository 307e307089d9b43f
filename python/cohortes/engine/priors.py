"""What raking starts from: last year's fit carried forward, or a model age schedule.

The schedules only shape the detail that no table gives. Their levels come from the tables.
"""

import numpy as np

from cohortes.engine.axes import AGE_AXIS, MID_AGES, Array, Mask, Moves, ratio, start_of_cohorts

MODEL_WEIGHT = 0.05
FOREIGN_PER_NATIVE = 0.1
BOYS_PER_GIRL = 1.06

_AGE = MID_AGES[:, None, None]
_FERTILE = np.clip((_AGE - 15) / 35, 0, 1)

# Gompertz-Makeham with an infant term.
DEATH_RATES = 0.0001 + 0.00001 * np.exp(0.107 * _AGE) + 0.003 * (_AGE < 1)
# A Beta curve on ages 15 to 50, with a mean of 31 and a TFR near 1.5.
BIRTH_RATES = 6.0 * _FERTILE**3.2 * (1 - _FERTILE) ** 4
# Rogers-Castro: children who follow their parents, a labour peak and a constant.
MIGRATION_RATES = (
    0.02 * np.exp(-0.1 * _AGE)
    + 0.06 * np.exp(-0.1 * (_AGE - 24) - np.exp(-0.25 * (_AGE - 24)))
    + 0.003
)
_CHILD_SEXES = np.array([1, BOYS_PER_GIRL]).reshape(2, 1, 1, 1, 1) / (1 + BOYS_PER_GIRL)


def possible_cells(series: str, regions: int) -> Mask:
    """The cells that may hold anything: mothers are 15 to 49, and nobody moves to their region."""
    if series == "births":
        return BIRTH_RATES > 0
    if series == "internal_migration":
        return ~np.eye(regions, dtype=bool)
    return np.ones(1, dtype=bool)


def population_prior(shape: tuple[int, ...], previous: Moves | None, years_since: int) -> Moves:
    survival = np.exp(-DEATH_RATES)
    if previous is None:
        birthplaces = np.array([1.0, FOREIGN_PER_NATIVE])[: shape[1], None, None, None]
        return np.asarray(np.ones(shape) * birthplaces * np.cumprod(survival, axis=0))
    stock = previous
    for _ in range(years_since):
        aged = start_of_cohorts(stock * survival, AGE_AXIS)
        aged[:, :, 0] = stock[:, :, 0]
        stock = aged
    return _spread(stock, np.ones(shape))


def flow_prior(
    series: str, exposure: Moves, previous: Moves | None, previous_exposure: Moves | None
) -> Moves:
    model = _model_flow(series, exposure)
    if previous is None or previous_exposure is None or not previous.any():
        return model
    if series == "immigration":
        carried = _spread(previous, exposure.sum(axis=AGE_AXIS, keepdims=True))
    elif previous.shape[-2] > exposure.shape[-2]:
        carried = _spread(previous, exposure)
    else:
        carried = ratio(previous, previous_exposure) * exposure
    # The model lends its age pattern only: each group keeps its total, unless that is zero.
    totals, model_totals = (x.sum(axis=AGE_AXIS, keepdims=True) for x in (carried, model))
    overall = ratio(totals.sum(keepdims=True), model_totals.sum(keepdims=True))
    scale = np.where(totals > 0, ratio(totals, model_totals), overall)
    return (1 - MODEL_WEIGHT) * carried + MODEL_WEIGHT * scale * model


def _model_flow(series: str, exposure: Moves) -> Moves:
    if series == "births":
        return np.asarray(_CHILD_SEXES * BIRTH_RATES * exposure)
    if series == "deaths":
        return np.asarray(DEATH_RATES * exposure)
    departures: Array = MIGRATION_RATES * exposure
    if series != "internal_migration":
        return departures
    pull = exposure.sum(axis=(0, 1, 2, 4)) * possible_cells(series, exposure.shape[-2])
    return departures * ratio(pull, pull.sum(axis=1, keepdims=True))


def _spread(grid: Moves, weights: Moves) -> Moves:
    """Bring a grid to the regions of `weights`, sharing out or adding up where they differ."""
    if grid.shape[-2] == weights.shape[-2]:
        return grid
    total = weights.sum(axis=-2, keepdims=True)
    return np.asarray(grid.sum(axis=-2, keepdims=True) * ratio(weights, total))
