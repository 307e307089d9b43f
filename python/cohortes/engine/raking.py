"""Iterative proportional fitting of a grid to published tables.

Grids are `Moves` arrays; a series without destinations has a last axis of length 1.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cohortes.engine.axes import AGE_AXIS, AGES, Array, Mask, Moves, ratio

MAX_CYCLES = 100
TOLERANCE = 1e-8
SMOOTHING_ROUNDS = 6

_NEIGHBOURS = (np.abs(np.subtract.outer(AGES, AGES)) <= 2).astype(float)


@dataclass(frozen=True)
class Table:
    """One published table. Row `i` covers the cells from `first[i]` to `last[i]` on every axis."""

    first: NDArray[np.int64]
    last: NDArray[np.int64]
    values: Array
    is_rate: bool = False

    @property
    def age_groups(self) -> int:
        return len(np.unique(self.first[:, AGE_AXIS]))

    @property
    def has_single_ages(self) -> bool:
        return bool(np.mean(self.first[:, AGE_AXIS] == self.last[:, AGE_AXIS]) > 0.5)


class _Margin:
    """A table laid over a grid, without the axes that none of its rows tells apart."""

    def __init__(self, table: Table, shape: tuple[int, ...], exposure: Array | None) -> None:
        sizes = table.last - table.first + 1
        whole = (sizes == shape).all(axis=0)
        self.summed_axes = tuple(np.flatnonzero(whole).tolist())
        self.rows = len(table.values)
        self.labels = np.full(np.where(whole, 1, shape), self.rows)  # `rows` marks "in no row"
        sizes = np.where(whole, 1, sizes)
        corners = np.ravel_multi_index(tuple(table.first.T), self.labels.shape)
        size_codes = np.ravel_multi_index(tuple(sizes.T - 1), self.labels.shape)
        for code in np.unique(size_codes):
            alike = np.flatnonzero(size_codes == code)
            box = np.ravel_multi_index(tuple(np.indices(sizes[alike[0]])), self.labels.shape)
            self.labels.flat[corners[alike, None] + box.ravel()] = np.repeat(alike, box.size)
        self.targets = table.values
        if table.is_rate and exposure is not None:
            # The women are the same whatever the child's sex, so count them once.
            women = self.sums(np.broadcast_to(exposure, shape))
            self.targets = table.values * women / (table.last - table.first + 1)[:, 0]

    def sums(self, grid: Array) -> Array:
        margin = grid.sum(axis=self.summed_axes)
        totals = np.bincount(self.labels.ravel(), margin.ravel(), self.rows + 1)
        return np.asarray(totals[:-1], dtype=float)

    def impose(self, grid: Array, possible: Mask) -> None:
        sums = self.sums(grid)
        starved = (sums == 0) & (self.targets > 0)
        if starved.any():
            # No factor lifts a zero, so such a row starts again over its possible cells.
            cells = np.append(starved, False)[self.labels] & possible
            grid += cells * _birthplace_weights(grid)
            sums = self.sums(grid)
        grid *= np.append(ratio(self.targets, sums), 1.0)[self.labels]


def fit(
    prior: Moves, tables: Sequence[Table], possible: Mask, exposure: Array | None = None
) -> Moves:
    """Rake `prior` to each table in turn. Where tables conflict, the last holds exactly."""
    margins = [_Margin(table, prior.shape, exposure) for table in tables]
    grid = prior.copy()
    grouped = any(table.age_groups > 1 for table in tables)
    if grouped and not any(table.has_single_ages for table in tables):
        known = _sum_of_neighbours((prior > 0).astype(float))
        to_correction, from_sum = ratio(np.ones_like(prior), prior), ratio(prior, known)
        for _ in range(SMOOTHING_ROUNDS):
            _cycle(grid, margins, possible)
            grid = from_sum * _sum_of_neighbours(grid * to_correction)
    _cycle(grid, margins, possible)
    for _ in range(MAX_CYCLES if len(margins) > 1 else 0):
        before = grid.copy()
        _cycle(grid, margins, possible)
        if np.abs(grid - before).sum() <= TOLERANCE * grid.sum():
            break
    return grid


def covered_cells(shape: tuple[int, ...], tables: Sequence[Table]) -> Mask:
    """The cells that lie in some row. Raking leaves the others as the prior has them."""
    covered = np.zeros(shape, dtype=bool)
    for table in tables:
        margin = _Margin(table, shape, None)
        covered |= margin.labels < margin.rows
    return covered


def _birthplace_weights(grid: Moves) -> Moves:
    """Each birthplace's total, so that a split which no table gives stays the same at every age.

    Otherwise a first stock by birthplace would change the totals fitted for the years before it.
    """
    totals: Moves = grid.sum(axis=(0, 2, 3, 4), keepdims=True)
    return totals if totals.all() else np.ones_like(totals)


def _cycle(grid: Array, margins: Sequence[_Margin], possible: Mask) -> None:
    for margin in margins:
        margin.impose(grid, possible)


def _sum_of_neighbours(grid: Moves) -> Moves:
    flat = grid.reshape(*grid.shape[: AGE_AXIS + 1], -1)
    return (_NEIGHBOURS @ flat).reshape(grid.shape)
