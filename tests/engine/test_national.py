import subprocess
import sys

import numpy as np
import pytest
from engine.cases import CELLS, assumptions, random_nation
from numpy.testing import assert_allclose

from cohortes.engine import national
from cohortes.engine.axes import MID_AGES

SEEDS = range(5)


def test_one_cohort_on_paper():
    # (0.85 * 1000 + 70) / 1.15 = 800, and the mean of 900 loses 10% and 20%.
    stock, immigration = np.zeros(CELLS), np.zeros(CELLS)
    stock[0, 1, 0, 40], immigration[0, 1, 0, 41] = 1000, 70
    given = assumptions(mortality=0.1, immigration=immigration, calendar=0.01, index=20)
    year = national.advance(stock, given)
    assert year.end[0, 1, 0, 41] == pytest.approx(800)
    assert year.end.sum() == pytest.approx(800)
    assert year.deaths.sum() == pytest.approx(90)
    assert year.emigration.sum() == pytest.approx(180)


def test_births_on_paper():
    # 1,000 foreign women turn 31, half the year at 0.1 and half at 0.2: 150 native children.
    stock, fertility = np.zeros(CELLS), np.zeros(101)
    stock[0, 0, 1, 30], fertility[30:32] = 1000, (0.1, 0.2)
    year = national.advance(stock, assumptions(fertility=fertility))
    assert_allclose(year.end[0, :, :, 0], [[75, 0], [75, 0]])


def test_the_open_age_takes_in_those_of_99():
    stock = np.zeros(CELLS)
    stock[0, 0, 0, 99:] = 30, 20
    year = national.advance(stock, assumptions(mortality=0.5))
    assert year.end[0, 0, 0, 100] == pytest.approx(50 * 0.75 / 1.25)


@pytest.mark.parametrize("seed", SEEDS)
def test_every_cohort_balances_and_emigrants_are_met(seed):
    rng = np.random.default_rng(seed)
    emigrants = rng.uniform(0, 4000, CELLS[:-1])
    stock, given = random_nation(rng, emigrants=emigrants)
    for year in national.project(stock, [given] * 5):
        change = given.immigration - year.deaths - year.emigration
        assert_allclose(year.end, year.start + change, rtol=1e-12)
        assert_allclose(year.emigration.sum(axis=-1), emigrants, rtol=1e-9)
        assert year.start[..., 0].sum() == pytest.approx(year.births.sum())


@pytest.mark.parametrize("seed", SEEDS)
def test_targets_for_everybody_together_are_met(seed):
    rng = np.random.default_rng(seed)
    stock, given = random_nation(rng, pooled_index=1.3, tfr=1.9, mean_age=30.5)
    year = national.advance(stock, given)
    women = (stock + year.end)[0, 0] / 2
    rates = (year.fertility_by_age[0] * women).sum(axis=0) / women.sum(axis=0)
    assert rates.sum() == pytest.approx(1.9)
    assert rates @ MID_AGES / rates.sum() == pytest.approx(30.5)
    overall = year.emigration.sum(axis=(0, 1, 2)) / year.exposure.sum(axis=(0, 1, 2))
    assert overall.sum() == pytest.approx(1.3)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_closed_population_grows_at_the_rate_of_lotkas_equation(seed):
    rng = np.random.default_rng(seed)
    hazard, rates = rng.uniform(0.002, 0.02), np.zeros(101)
    rates[15:50] = rng.uniform(0.02, 0.15, 35)
    stock = rng.uniform(1, 1000, CELLS)
    # The newborn cohort is at risk for half a year.
    mortality = np.r_[hazard / 2, np.full(99, hazard), 1]
    *_, year = national.project(stock, [assumptions(mortality, fertility=rates)] * 900)
    growth = np.log(year.end.sum() / year.start[..., 1:].sum())

    low, high = -0.1, 0.1
    for _ in range(50):
        r = (low + high) / 2
        daughters = (0.5 * rates * np.exp(-(r + hazard) * MID_AGES)).sum()
        low, high = (r, high) if daughters > 1 else (low, r)
    assert growth == pytest.approx(r, abs=1e-5)


def test_more_emigrants_than_people_names_the_year_and_group():
    emigrants = np.zeros(CELLS[:-1])
    emigrants[0, 1, 1] = 600
    years = national.project(np.full(CELLS, 10.0), [assumptions(emigrants=emigrants)] * 3)
    with pytest.raises(national.ImpossibleEmigrationError) as caught:
        list(years)
    assert (caught.value.step, caught.value.sex, caught.value.birthplace) == (1, 1, 1)


def test_the_engine_needs_only_numpy():
    code = (
        "import sys, pkgutil, importlib, cohortes.engine as engine\n"
        "for m in pkgutil.iter_modules(engine.__path__):\n"
        "    importlib.import_module('cohortes.engine.' + m.name)\n"
        "print(*{'dbt', 'duckdb', 'pandas', 'pyarrow'} & sys.modules.keys(), end='')"
    )
    assert subprocess.check_output([sys.executable, "-c", code]) == b""
