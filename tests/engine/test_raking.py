from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from cohortes.engine import priors, raking

SHAPE = (2, 1, 101, 2, 1)
ANYWHERE = np.ones(1, dtype=bool)


def table(*rows, is_rate=False):
    """Rows of (value, ranges), where an axis that is not named is covered whole."""
    whole = dict(zip(["sex", "birthplace", "age", "region", "destination"], SHAPE, strict=True))
    boxes = np.array([[box.get(axis, (0, n - 1)) for axis, n in whole.items()] for _, box in rows])
    values = np.array([value for value, _ in rows], dtype=float)
    return raking.Table(boxes[..., 0], boxes[..., 1], values, is_rate)


def by(axis, *values):
    return table(*((value, {axis: (i, i)}) for i, value in enumerate(values)))


def test_two_margins_on_paper():
    grid = raking.fit(np.ones(SHAPE), [by("sex", 60, 40), by("region", 75, 25)], ANYWHERE)
    assert_allclose(grid.sum(axis=(1, 2, 4)), [[45, 15], [30, 10]])


@pytest.mark.parametrize("seed", range(3))
def test_margins_are_met_and_the_priors_odds_ratio_is_kept(seed):
    prior = np.random.default_rng(seed).uniform(0.1, 1, (2, 1, 1, 2, 1)) * np.ones(SHAPE)
    grid = raking.fit(prior, [by("sex", 60, 40), by("region", 75, 25)], ANYWHERE)
    (a, b), (c, d) = grid.sum(axis=(1, 2, 4))
    (p, q), (r, s) = prior.sum(axis=(1, 2, 4))
    assert (a + b, a + c, a * d / b / c) == pytest.approx((60, 75, p * s / q / r))


def test_of_two_tables_in_conflict_the_last_holds():
    grid = raking.fit(np.ones(SHAPE), [by("sex", 600, 400), by("region", 75, 25)], ANYWHERE)
    assert_allclose(grid.sum(axis=(0, 1, 2, 4)), [75, 25])
    assert_allclose(grid.sum(axis=(1, 2, 3, 4)), [60, 40])


def test_an_absent_row_is_unknown_not_zero():
    grid = raking.fit(np.ones(SHAPE), [by("region", 404)], ANYWHERE)
    assert_allclose(grid[0, 0, 0, :, 0], [2, 1])


def test_a_rate_counts_each_woman_once():
    rates = table((0.1, {"age": (20, 24)}), is_rate=True)
    women = np.full((1, *SHAPE[1:]), 100.0)
    grid = raking.fit(np.ones(SHAPE), [rates], ANYWHERE, women)
    assert grid[:, :, 20:25].sum() == pytest.approx(0.1 * 100 * 5 * 2)


def test_age_groups_leave_no_steps():
    truth = 1000 * np.exp(-np.arange(101) / 40)
    groups = table(*((truth[x : x + 5].sum(), {"age": (x, x + 4)}) for x in range(0, 100, 5)))
    prior = np.full(SHAPE, truth[-1] / 4)
    fitted = raking.fit(prior, [groups], ANYWHERE).sum(axis=(0, 1, 3, 4))
    # Plain raking would be 5% off at the edges of every group.
    assert_allclose(fitted[10:90], truth[10:90], rtol=0.005)


def test_a_zero_recovers_when_a_table_needs_it():
    prior = np.ones(SHAPE)
    prior[..., 1, :] = 0
    grid = raking.fit(prior, [by("region", 5, 7)], ANYWHERE)
    assert_allclose(grid.sum(axis=(0, 1, 2, 4)), [5, 7])


@pytest.mark.parametrize(("foreign", "expected"), [(0.25, [8, 2]), (0, [5, 5])])
def test_a_recovered_zero_keeps_the_split_by_birthplace_if_there_is_one(foreign, expected):
    prior = np.ones((2, 2, 101, 2, 1)) * np.array([1, foreign])[:, None, None, None]
    prior[:, :, 90] = 0
    grid = raking.fit(prior, [table((10, {"age": (90, 90), "birthplace": (0, 1)}))], ANYWHERE)
    assert_allclose(grid[:, :, 90].sum(axis=(0, 2, 3)), expected)


def test_first_moves_go_to_other_regions_by_their_size():
    exposure = np.ones((2, 1, 101, 3, 1)) * np.array([1, 2, 6])[:, None]
    moves = priors.flow_prior("internal_migration", exposure, None, None).sum(axis=(0, 1, 2))
    assert_allclose(moves[0] / moves[0].sum(), [0, 0.25, 0.75])


def test_a_conflict_does_not_tilt_the_neighbour_of_an_empty_group():
    ages = table(*((10 - 5 * (x >= 95), {"age": (x, x)}) for x in range(100)))
    groups = table(
        *(
            (0 if (x, region) == (95, 1) else 25, {"age": (x, x + 4), "region": (region, region)})
            for x in range(0, 100, 5)
            for region in range(2)
        )
    )
    grid = raking.fit(np.ones(SHAPE), [replace(groups, values=groups.values * 1.2), ages], ANYWHERE)
    assert_allclose(grid[0, 0, 90:95, 1], 2.5, rtol=0.1)


def test_a_lower_rank_gives_only_shape():
    weak = replace(table((90, {"sex": (0, 0), "region": (0, 0)})), rank=-1)
    grid = raking.fit(np.ones(SHAPE), [weak, by("sex", 60, 40), by("region", 70, 30)], ANYWHERE)
    assert_allclose(grid.sum(axis=(1, 2, 3, 4)), [60, 40], rtol=1e-4)
    assert grid[0, :, :, 0].sum() > 0.6 * 70
