import numpy as np
from numpy.testing import assert_allclose

from cohortes.engine.destinations import mean_shares


def year(*origins):
    """Two ages for each destination, and their sum as the last."""
    moves = np.array(origins, dtype=float)
    return np.concatenate([moves, moves.sum(axis=1, keepdims=True)], axis=1)


def shares(years, own_weight=1.0):
    return mean_shares(years, np.eye(2), np.full(len(years[0]), own_weight))


def test_each_year_with_moves_counts_alike_however_many_they_are():
    years = [year([[1, 1], [3, 1]]), year([[300, 0], [100, 100]]), year([[0, 0], [0, 0]])]
    assert_allclose(shares(years)[0], [[0.5, 0.25], [0.5, 0.75]])


def test_a_cohort_without_moves_takes_the_share_at_all_ages():
    assert_allclose(shares([year([[1, 0], [3, 0]])])[0], [[0.25, 0.25], [0.75, 0.75]])


def test_few_leavers_are_drawn_towards_the_share_at_all_ages():
    assert_allclose(shares([year([[2, 0], [0, 6]])], 0.5)[0, 0], [0.625, 0.125])


def test_a_region_that_nobody_left_has_no_shares():
    found = shares([year([[0, 0], [0, 0]], [[1, 1], [0, 0]])])
    assert np.isnan(found[0]).all()
    assert_allclose(found[1], [[1, 1], [0, 0]])
