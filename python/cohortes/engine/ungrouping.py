"""Corrections that meet a table of age groups and leave no step at the groups' edges.

Plain raking gives each group one factor. Here the logarithm of the factor is the smoothest curve
along age, by its squared first differences, that has the mean which each group needs.
"""

from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cohortes.engine.axes import AGE_AXIS, AGES, Array, Mask, ratio

MAX_STEPS = 8
TOLERANCE = 1e-3
LARGEST_STEP = 2.0  # of the logarithm, so that one absurd group does not set its neighbours ringing


class Ungrouper:
    """For one table, whose `labels` give each cell's row; `rows` marks a cell in no row."""

    def __init__(self, labels: NDArray[np.int64], rows: int, weights: Array) -> None:
        self._labels = _profiles(labels)
        self._smoothers: list[tuple[Mask, Array]] = []
        if self._labels.shape[1] == 1:
            return
        same_row = (self._labels[:, 1:] == self._labels[:, :-1]) & (self._labels[:, 1:] < rows)
        _, firsts, kinds = np.unique(
            np.packbits(same_row, axis=1),
            axis=0,
            return_index=True,
            return_inverse=True,
        )
        for kind, first in enumerate(firsts):
            if runs := _runs_of_groups(same_row[first]):
                self._smoothers.append((kinds == kind, _smoother(runs, weights)))

    def factors(self, margin: Array, targets: Array) -> Array | float:
        """Smooth factors that bring the rows of `margin` very near their targets."""
        if not self._smoothers:
            return 1.0
        cells = _profiles(margin)
        total = np.zeros(cells.shape)
        for _ in range(MAX_STEPS):
            sums = np.bincount(self._labels.ravel(), (cells * np.exp(total)).ravel())
            step = self._step(np.asarray(sums[: len(targets)], dtype=float), targets)
            total += step
            if np.abs(step).max() < TOLERANCE:
                break
        by_age_last = np.exp(total).reshape(np.moveaxis(margin, AGE_AXIS, -1).shape)
        return np.moveaxis(by_age_last, -1, AGE_AXIS)

    def _step(self, sums: Array, targets: Array) -> Array:
        in_use = (sums > 0) & (targets > 0)
        needed = np.append(np.log(np.where(in_use, ratio(targets, sums), 1)), 0)[self._labels]
        counted = np.append(in_use, False)[self._labels]
        # An empty row needs no factor, so it goes along with the other profiles. If it did not,
        # a conflict between tables would tilt its neighbours a little more in every cycle.
        shared = _mean(needed - _mean(needed, counted, axis=1), counted, axis=0)
        mean = _mean(needed - shared, counted, axis=1)
        apart = np.where(counted, needed - mean, shared).clip(-LARGEST_STEP, LARGEST_STEP)
        for profiles, smoother in self._smoothers:
            apart[profiles] = apart[profiles] @ smoother.T
        return np.asarray((mean + apart) * (self._labels < len(targets)))


def _mean(values: Array, counted: Mask, axis: int) -> Array:
    total = (values * counted).sum(axis=axis, keepdims=True)
    return np.asarray(total / np.maximum(counted.sum(axis=axis, keepdims=True), 1))


def _profiles(cells: NDArray[Any]) -> NDArray[Any]:
    return np.moveaxis(cells, AGE_AXIS, -1).reshape(-1, cells.shape[AGE_AXIS])


def _runs_of_groups(same_row: Mask) -> list[list[slice]]:
    """Runs of two or more adjacent age groups. A single age or a gap ends a run."""
    edges = [0, *(np.flatnonzero(~same_row) + 1).tolist(), len(AGES)]
    runs: list[list[slice]] = [[]]
    for start, stop in pairwise(edges):
        if stop - start > 1:
            runs[-1].append(slice(start, stop))
        else:
            runs.append([])
    return [run for run in runs if len(run) > 1]


def _smoother(runs: list[list[slice]], weights: Array) -> Array:
    """The matrix that turns a step function into the smoothest curve with its weighted means."""
    matrix = np.eye(len(AGES))
    weights = weights + 1e-12 * (weights.max() or 1)
    for run in runs:
        ages = slice(run[0].start, run[-1].stop)
        means = np.zeros((len(run), len(AGES)))
        for row, group in zip(means, run, strict=True):
            row[group] = weights[group] / weights[group].sum()
        means = means[:, ages]
        differences = np.diff(np.eye(means.shape[1]), axis=0)
        system = np.block(
            [[differences.T @ differences, means.T], [means, np.zeros((len(run), len(run)))]]
        )
        given = np.vstack([np.zeros((means.shape[1],) * 2), means])
        matrix[ages, ages] = np.linalg.solve(system, given)[: means.shape[1]]
    return matrix
