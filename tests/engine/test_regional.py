import numpy as np
import pytest
from engine.cases import random_nation, regional_assumptions
from numpy.testing import assert_allclose

from cohortes.engine import national, regional

SEEDS = range(4)


def random_moves(rng, regions, highest):
    return rng.uniform(0, highest, (2, 2, 101, regions, regions)) * ~np.eye(regions, dtype=bool)


def dense_end_stocks(start, immigration, losses, moves):
    """Solve P' = P + I - (m + e + sum r) (P + P')/2 + r^T (P + P')/2 directly."""
    identity = np.eye(start.shape[-1])
    half = (identity * (losses + moves.sum(-1))[..., None] - moves.swapaxes(-1, -2)) / 2
    right = (identity - half) @ start[..., None] + immigration[..., None]
    return np.linalg.solve(identity + half, right)[..., 0]


def random_country(seed, regions, years=3):
    rng = np.random.default_rng(seed)
    stock, given = random_nation(rng)
    nation = list(national.project(stock, [given] * years))
    stock_shares, shares = rng.dirichlet(np.ones(regions), (2, 2, 2, 101))
    ratios = rng.uniform(0.5, 2, (3, regions))
    moves = random_moves(rng, regions, 0.5 / regions)
    return nation, stock[0, ..., None] * stock_shares, moves, shares, ratios


def project(nation, stock, moves, shares, ratios):
    years = [regional_assumptions(year, shares, *ratios) for year in nation]
    return list(regional.project(stock, moves, years))


@pytest.mark.parametrize("highest", [0.01, 1.0])
@pytest.mark.parametrize("regions", [1, 2, 7, 20])
def test_sweeps_equal_a_dense_solve(regions, highest):
    rng = np.random.default_rng(regions)
    start, immigration = rng.uniform(0, 1000, (2, 2, 2, 101, regions))
    rates = rng.uniform(0, highest, (2, 2, 2, 101, regions))
    moves = random_moves(rng, regions, highest)
    expected = (start + dense_end_stocks(start, immigration, rates.sum(axis=0), moves)) / 2

    # Given rates that are off by a factor, the consistency factors must find the true ones.
    risks = [regional.Risk(1.7 * rate, (rate * expected).sum(axis=-1)) for rate in rates]
    exposure, _, unsettled = regional.solve(start + immigration / 2, moves, moves.sum(-1), risks)
    assert not unsettled.any()
    assert_allclose(exposure, expected, rtol=1e-9)


@pytest.mark.parametrize("seed", SEEDS)
def test_whole_years_equal_a_dense_solve_and_add_up_to_the_nation(seed):
    nation, stock, moves, *rest = random_country(seed, regions=6)
    for whole, year in zip(nation, project(nation, stock, moves, *rest), strict=True):
        losses = year.mortality_rate + year.emigration_rate
        expected = dense_end_stocks(year.start, year.immigration, losses, moves)
        assert_allclose(year.end, expected, rtol=1e-9)
        assert_allclose(year.end.sum(axis=-1), whole.end[0], rtol=1e-9)
        assert_allclose(year.start.sum(axis=-1), whole.start[0], rtol=1e-9)
        assert_allclose(year.internal_in.sum(axis=-1), year.internal_out.sum(axis=-1), rtol=1e-9)


@pytest.mark.parametrize("regions", [1, 5])
def test_identical_regions_reproduce_the_nation(regions):
    stock, given = random_nation(np.random.default_rng(1))
    nation = list(national.project(stock, [given] * 10))
    shares = np.full(regions, 1 / regions)
    moves = np.full((2, 2, 101, 1, 1), 0.03) * ~np.eye(regions, dtype=bool)
    last = project(nation, stock[0, ..., None] * shares, moves, shares, np.ones(3))[-1]
    assert_allclose(last.end, nation[-1].end[0, ..., None] * shares, rtol=1e-9)
    for factor in (last.mortality_factor, last.emigration_factor, last.fertility_factor):
        assert_allclose(factor, 1, rtol=1e-9)


@pytest.mark.parametrize("seed", SEEDS)
def test_relabelling_regions_changes_nothing(seed):
    nation, stock, moves, shares, ratios = random_country(seed, regions=5)
    order = np.random.default_rng(seed).permutation(5)
    shuffled = stock[..., order], moves[..., order, :][..., order], shares[..., order]
    assert_allclose(
        project(nation, *shuffled, ratios[:, order])[-1].end,
        project(nation, stock, moves, shares, ratios)[-1].end[..., order],
        rtol=1e-9,
    )


def test_a_system_that_does_not_converge_names_its_cell():
    nation, stock, moves, *rest = random_country(0, regions=2)
    moves[1, 0, 31] = [[0, 1e6], [1e6, 0]]
    with pytest.raises(regional.RegionalSystemError, match="no convergence") as caught:
        project(nation, stock, moves, *rest)
    assert caught.value.cell[:3] == [1, 0, 31]


def test_a_negative_stock_is_refused_not_clipped():
    nation, stock, moves, *rest = random_country(0, regions=2)
    moves[0, 1, 50] = [[0, 0], [50, 0]]
    with pytest.raises(regional.RegionalSystemError, match="negative stock") as caught:
        project(nation, stock, moves, *rest)
    assert caught.value.cell == [0, 1, 50, 1]
