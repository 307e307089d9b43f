"""Curves written in age groups, split into the single ages 0 to 100 and over.

A model curve is bent smoothly until each group has its count, or its mean rate. Single ages come
back exactly as they were written.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from cohortes.engine import priors
from cohortes.engine.axes import AGES, Array, Mask, ratio
from cohortes.engine.ungrouping import Ungrouper

Indices = NDArray[np.int64]

OPEN_AGE = AGES[-1]
SURVIVAL_PASSES = 6
_OLDEST = 150

_HAZARDS = priors.DEATH_RATES.ravel()
_MOBILITY = priors.MIGRATION_RATES.ravel()
_FERTILITY = priors.BIRTH_RATES.ravel() + 1e-4


@dataclass(frozen=True)
class Rows:
    """The rows of several curves. Each covers the ages from `first` to `last`, both included."""

    curves: int
    curve: Indices
    first: Indices
    last: Indices
    value: Array

    @property
    def width(self) -> Indices:
        return self.last - self.first + 1

    def where(self, chosen: Mask) -> "Rows":
        columns = self.curve, self.first, self.last, self.value
        return Rows(self.curves, *(column[chosen] for column in columns))  # type: ignore[arg-type]

    def within(self, youngest: int, oldest: int) -> "Rows":
        inside = self.where((self.last >= youngest) & (self.first <= oldest))
        first, last = np.maximum(inside.first, youngest), np.minimum(inside.last, oldest)
        return replace(inside, first=first, last=last)

    def labels(self, ages: int = len(AGES)) -> Indices:
        """By curve and age, the row that covers it, or the number of rows if none does."""
        labels = np.full((self.curves, ages), len(self.value))
        row = np.repeat(np.arange(len(self.value)), self.width)
        offset = np.arange(len(row)) - np.repeat(self.width.cumsum() - self.width, self.width)
        labels[self.curve[row], self.first[row] + offset] = row
        return labels

    def sums(self, cells: Array) -> Array:
        """For each row, the sum of the cells that it covers."""
        sums = np.bincount(self.labels().ravel(), cells.ravel(), len(self.value) + 1)
        return np.asarray(sums[:-1], dtype=float)

    def by_curve(self, values: Array | Indices | Mask) -> Array:
        return np.asarray(np.bincount(self.curve, values, self.curves), dtype=float)


def counts(rows: Rows) -> Array:
    """Migrants by curve and age. They may be negative."""
    standard = _MOBILITY * _surviving(_HAZARDS)
    inside = rows.within(0, OPEN_AGE)
    # Only positive figures can be bent, so a curve with others is lifted for the while.
    sizes = np.append(0, standard.cumsum())
    size = sizes[inside.last + 1] - sizes[inside.first]
    lift = np.zeros(rows.curves)
    np.maximum.at(lift, inside.curve, -4 * inside.value / size)
    lifted = replace(inside, value=inside.value + lift[inside.curve] * size)
    by_age = _split(lifted, standard) - lift[:, None] * standard
    by_age = _as_written(inside, by_age)
    by_age[:, OPEN_AGE] += rows.by_curve(rows.value * (rows.first > OPEN_AGE))
    return by_age


def plain_rates(rows: Rows) -> Array:
    """Rates of emigration or naturalisation, whose groups alone give them their shape."""
    return _rates(rows.within(0, OPEN_AGE), np.ones(len(AGES)), _surviving(_HAZARDS))


def fertility_rates(rows: Rows, oldest: int) -> Array:
    """Rates from age 15 to `oldest`. Groups wholly outside those ages join the nearest."""
    by_age = _rates(rows.within(15, oldest), _FERTILITY, np.ones(len(AGES)))
    births = rows.value * np.where(rows.last < _OLDEST, rows.width, 1)
    by_age[:, 15] += rows.by_curve(births * (rows.last < 15))
    by_age[:, oldest] += rows.by_curve(births * (rows.first > oldest))
    return by_age


def death_rates(rows: Rows) -> Array:
    """Ages past the last row go on along the model curve."""
    inside = rows.within(0, OPEN_AGE)
    by_age = np.broadcast_to(_HAZARDS, (rows.curves, len(AGES)))
    # An open group's rate is a mean over those who survive, who depend on the rates.
    for _ in range(SURVIVAL_PASSES if (inside.width > 1).any() else 1):
        by_age = _rates(inside, _HAZARDS, _surviving(by_age))
    covered = inside.labels() < len(inside.value)
    by_age = np.where(covered, by_age, _held(by_age / _HAZARDS, covered) * _HAZARDS)
    return np.column_stack([by_age[:, :-1], _open_rate(rows, by_age[:, -1])])


def probabilities_of_dying(rows: Rows) -> Array:
    """Yearly qx, from that of each group as a whole. It is 1 at an open age that none tells of."""
    telling = rows.where(rows.value < 1)
    years = np.where(telling.last < _OLDEST, telling.width, 1)
    hazards = death_rates(replace(telling, value=-np.log1p(-telling.value) / years))
    single = telling.where((telling.width == 1) & (telling.first < OPEN_AGE))
    by_age = -np.expm1(-hazards)
    by_age[single.curve, single.first] = single.value
    by_age[telling.by_curve(telling.last >= OPEN_AGE) == 0, OPEN_AGE] = 1
    return by_age


def _open_rate(rows: Rows, at_open_age: Array) -> Array:
    """One over the life expectancy at 100, for the curves that tell the later ages apart."""
    later = rows.within(OPEN_AGE + 1, _OLDEST).where(rows.first[rows.last > OPEN_AGE] > OPEN_AGE)
    if not len(later.value):
        return at_open_age
    hazards = np.append(later.value, np.nan)[later.labels(_OLDEST + 1)[:, OPEN_AGE:]]
    hazards[:, 0] = at_open_age
    hazards = _held(hazards, ~np.isnan(hazards))
    alive = _surviving(hazards)
    pooled = (hazards * alive).sum(axis=-1) / alive.sum(axis=-1)
    return np.where(later.by_curve(later.width) > 0, pooled, at_open_age)


def _rates(rows: Rows, standard: Array, surviving: Array) -> Array:
    """A closed group's rate is the plain mean of its ages'. An open one's weighs them by people."""
    labels = rows.labels()
    weights = np.where(np.append(rows.last == OPEN_AGE, False)[labels], surviving, 1.0)
    events = _split(replace(rows, value=rows.value * rows.sums(weights)), standard * weights)
    # One rate for all ages has no shape, and is meant as flat.
    is_flat = (rows.by_curve(np.ones(len(rows.value))) == 1)[:, None]
    flat = np.append(rows.value, 0)[labels]
    return _as_written(rows, np.where(is_flat, flat, events / weights))


def _split(rows: Rows, standard: Array) -> Array:
    labels = rows.labels()
    cells = np.broadcast_to(standard, labels.shape)
    # The ungrouper has age on the third of five axes.
    ungrouper = Ungrouper(labels[:, None, :, None, None], len(rows.value), cells.mean(axis=0))
    cells = cells * np.squeeze(ungrouper.factors(cells[:, None, :, None, None], rows.value))
    return np.asarray(cells * np.append(ratio(rows.value, rows.sums(cells)), 0)[labels])


def _as_written(rows: Rows, by_age: Array) -> Array:
    """Take the rounding out of single ages, zeros and the ages that no row covers."""
    labels = rows.labels()
    exact = np.append((rows.width == 1) | (rows.value == 0), True)
    return np.where(exact[labels], np.append(rows.value, 0)[labels], by_age)


def _surviving(hazards: Array) -> Array:
    """Years lived at each age, up to a factor. The last age is open."""
    lived = np.maximum(np.exp(hazards / 2 - hazards.cumsum(axis=-1)), 1e-200)
    lived[..., -1] /= np.maximum(1 - np.exp(-hazards[..., -1]), 0.01)
    return np.asarray(lived)


def _held(values: Array, known: Mask) -> Array:
    """Each unknown cell takes the last known one of its curve."""
    last_known = np.maximum.accumulate(known * np.arange(values.shape[-1]), axis=-1)
    return np.take_along_axis(values, last_known, axis=-1)
