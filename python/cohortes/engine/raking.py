"""Iterative proportional fitting of a grid to published tables.

Grids are `Moves` arrays; a series without destinations has a last axis of length 1.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from cohortes.engine.axes import AGE_AXIS, Array, Mask, Moves, ratio
from cohortes.engine.ungrouping import Ungrouper

MAX_CYCLES = 100
TOLERANCE = 1e-8
DRIFT = 1e-5


@dataclass(frozen=True)
class Table:
    """One published table. Row `i` covers the cells from `first[i]` to `last[i]` on every axis."""

    first: NDArray[np.int64]
    last: NDArray[np.int64]
    values: Array
    is_rate: bool = False
    rank: int = 0

    @property
    def open_age(self) -> int:
        """The first age of its last age group."""
        return int(self.first[:, AGE_AXIS].max())

    def splits(self, axis: int, shape: tuple[int, ...]) -> bool:
        return bool((self.last[:, axis] - self.first[:, axis] + 1 < shape[axis]).any())

    def for_nation(self, regions: int) -> "Table":
        """The counts summed over the regions, where the rows take in all of them."""
        corners = np.hstack([self.first, self.last])
        corners[:, [3, 8]] = 0
        boxes, box = np.unique(corners, axis=0, return_inverse=True)
        whole = np.bincount(box, self.last[:, 3] - self.first[:, 3] + 1) == regions
        values = np.bincount(box, self.values)
        return replace(self, first=boxes[whole, :5], last=boxes[whole, 5:], values=values[whole])


class Layout:
    """A table laid over a grid, without the axes that none of its rows tells apart."""

    def __init__(self, table: Table, shape: tuple[int, ...]) -> None:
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

    def margin(self, grid: Array) -> Array:
        axes = tuple(axis for axis in self.summed_axes if grid.shape[axis] > 1)
        return np.asarray(grid.sum(axis=axes, keepdims=True)) if axes else grid

    def sums(self, grid: Array) -> Array:
        """By row. The grid may already be a margin."""
        totals = np.bincount(self.labels.ravel(), self.margin(grid).ravel(), self.rows + 1)
        return np.asarray(totals[:-1], dtype=float)


class _Constraint(Layout):
    def __init__(self, table: Table, prior: Moves, exposure: Array | None) -> None:
        super().__init__(table, prior.shape)
        self.rank, self.targets = table.rank, table.values
        self.ungrouper = Ungrouper(self.labels, self.rows, prior.sum(axis=(0, 1, 3, 4)))
        if table.is_rate and exposure is not None:
            # The women are the same whatever the child's sex, so count them once.
            women = self.sums(np.broadcast_to(exposure, prior.shape))
            self.targets = table.values * women / (table.last - table.first + 1)[:, 0]

    def impose(self, grid: Array, possible: Mask) -> Array:
        """Scale `grid` to the table. Returns what its rows added up to before."""
        margin = self.margin(grid)
        found = self.sums(margin)
        starved = (found == 0) & (self.targets > 0)
        if starved.any():
            # No factor lifts a zero, so such a row starts again over its possible cells.
            cells = np.append(starved, False)[self.labels] & possible
            grid += cells * _birthplace_weights(grid)
            margin = self.margin(grid)
        smooth = self.ungrouper.factors(margin, self.targets)
        rest = ratio(self.targets, self.sums(margin * smooth))
        grid *= smooth * np.append(rest, 1.0)[self.labels]
        return found


def fit(
    prior: Moves,
    tables: Sequence[Table],
    possible: Mask,
    exposure: Array | None = None,
    *,
    overwrite: bool = False,
) -> Moves:
    """Rake `prior` to each table in turn. Where tables conflict, the last holds exactly.

    Then the tables of the lowest rank drop out, and so on, so that they leave only their shape.
    `overwrite` spares a copy of the prior.
    """
    constraints = [_Constraint(table, prior, exposure) for table in tables]
    grid = prior if overwrite else prior.copy()
    for rank in sorted({table.rank for table in tables}):
        _converge(grid, [each for each in constraints if each.rank >= rank], possible)
    return grid


def covered_cells(shape: tuple[int, ...], tables: Sequence[Table]) -> Mask:
    """The cells that lie in some row, to be broadcast. Raking leaves the others as they were."""
    layouts = [Layout(table, shape) for table in tables]
    masks = [layout.labels < layout.rows for layout in layouts]
    if any(mask.all() for mask in masks):
        return np.ones(1, dtype=bool)
    return np.asarray(reduce(np.logical_or, masks))


def _birthplace_weights(grid: Moves) -> Moves:
    """Each birthplace's total, so that a split which no table gives stays the same at every age.

    Otherwise a first stock by birthplace would change the totals fitted for the years before it.
    """
    totals: Moves = grid.sum(axis=(0, 2, 3, 4), keepdims=True)
    return totals if totals.all() else np.ones_like(totals)


def _converge(grid: Array, constraints: Sequence[_Constraint], possible: Mask) -> None:
    """Cycle until each table finds the grid as it found it the time before."""
    before, last_change = None, np.inf
    for _ in range(MAX_CYCLES if len(constraints) > 1 else 1):
        found = np.concatenate([constraint.impose(grid, possible) for constraint in constraints])
        if before is not None:
            change = np.abs(found - before).sum() / (found.sum() or 1)
            # Tables in conflict undo each other for ever, and leave a tiny steady drift.
            if change <= TOLERANCE or DRIFT > change > 0.995 * last_change:
                break
            last_change = change
        before = found
