"""Where those who leave a region go. Arrays are by origin, destination, and age or cohort."""

from collections.abc import Iterable

import numpy as np

from cohortes.engine.axes import Array, ratio


def mean_shares(years: Iterable[Array], to_cohorts: Array, own_weight: Array) -> Array:
    """The mean of each destination's yearly shares of a cohort's leavers. NaN where none ever left.

    Each year's moves have all the departures as their last destination. The share at all ages
    serves where a cohort has no moves, and for the part that an origin's `own_weight` leaves.
    """
    sums: list[Array] = []
    for by_age in years:
        shares, all_ages = by_age @ to_cohorts.T, by_age.sum(axis=-1, keepdims=True)
        departures, has_moves = shares[:, -1:].copy(), all_ages[:, -1:] > 0
        np.divide(shares, departures, out=shares, where=departures != 0)
        np.copyto(shares, ratio(all_ages, all_ages[:, -1:]), where=departures == 0)
        terms = [shares, all_ages, has_moves.astype(float)]
        for total, term in zip(sums, terms, strict=False):
            term += total
        sums = terms

    shares, moves, years_with_moves = sums
    weight = own_weight[:, None, None]
    shares *= ratio(weight, years_with_moves, np.nan)  # in place, since moves can fill gigabytes
    shares += (1 - weight) * ratio(moves, moves[:, -1:])
    return shares[:, :-1]
