"""Finding where a costly function of a factor is zero, in few calls."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from math import isfinite

_MOST_STEPS = 60
_TURNING_STEPS = 6
_GOLDEN = 0.381966


def nearest_to_zero(
    gap: Callable[[float], float], lowest: float, highest: float, tolerance: float
) -> float:
    """A factor whose gap is within the tolerance, or failing that the one that came nearest.

    The search goes outwards from 1, so of several answers it finds one of the nearest to no
    change. A factor at which `gap` is not finite is passed over.
    """
    gaps: dict[float, float] = {}
    for factor in _trials(gaps, _exploring(gaps, lowest, highest, tolerance)):
        if factor not in gaps and isfinite(found := gap(factor)):
            gaps[factor] = found
            if abs(found) <= tolerance:
                break
    return _best_first(gaps)[0]


def _trials(gaps: dict[float, float], exploring: Iterator[float]) -> Iterator[float]:
    """The factors to try, each chosen in the light of the `gaps` found so far."""
    for factor in exploring:
        yield factor
        if _bracket(gaps):
            break
    for step in range(_MOST_STEPS):
        if (bracket := _bracket(gaps)) is None:
            return
        low, high = bracket
        guess = _interpolated(gaps)
        # Halving now and then bounds the steps, should interpolation creep.
        trusted = low < guess < high and (step < 8 or step % 2)
        yield guess if trusted else (low + high) / 2


def _exploring(
    gaps: dict[float, float], lowest: float, highest: float, tolerance: float
) -> Iterator[float]:
    upwards = [min(factor, highest) for factor in (2.0, 6.0, 30.0, highest)]
    yield from (1.0, upwards[0])
    downwards = [0.5, lowest]
    yield from upwards + downwards if _best_first(gaps)[0] > 1 else downwards + upwards

    # The gap may turn back between two trials, and cross zero on the way.
    for _ in range(_TURNING_STEPS):
        best = _best_first(gaps)[0]
        neighbours = [one + other - best for one, other in _spans(gaps) if best in (one, other)]
        if len(neighbours) < 2 or max(gaps.values()) - min(gaps.values()) <= tolerance:
            return
        yield best + _GOLDEN * (max(neighbours, key=lambda each: abs(each - best)) - best)


def _best_first(gaps: dict[float, float]) -> list[float]:
    return sorted(gaps, key=lambda factor: abs(gaps[factor]))


def _spans(gaps: dict[float, float]) -> list[tuple[float, float]]:
    return list(pairwise(sorted(gaps)))


def _bracket(gaps: dict[float, float]) -> tuple[float, float] | None:
    crossings = [(low, high) for low, high in _spans(gaps) if gaps[low] * gaps[high] < 0]
    return min(crossings, key=lambda span: abs(sum(span) / 2 - 1), default=None)


def _interpolated(gaps: dict[float, float]) -> float:
    """The zero of the hyperbola through the three best trials, or of the line through two.

    Counts are linear in immigration, so for it a ratio of counts is exactly a hyperbola.
    """

    def slope(one: float, other: float) -> float:
        return (gaps[one] - gaps[other]) / (one - other)

    best, second, *others = _best_first(gaps)
    steepness = slope(best, second)
    if others and (before := slope(second, others[0])):
        steepness -= gaps[second] * (steepness - before) / (best - others[0]) / before
    return best - gaps[best] / steepness if steepness else best
