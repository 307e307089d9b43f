"""Splitting age groups, and emigrants that their cohort cannot supply."""

from dataclasses import replace

import numpy as np
import pytest
from engine import cases

from cohortes.engine import national, schedules

OPEN = 150


def curve(*rows):
    first, last, value = map(np.array, zip(*rows, strict=True))
    return schedules.Rows(1, np.zeros(len(rows), int), first, last, value.astype(float))


def test_signed_counts_keep_each_groups_sum_and_cross_zero_smoothly():
    sums = [500, 200, -300, -900, 1200, 3000, 800, 0, -100]
    [by_age] = schedules.counts(curve(*((5 * i, 5 * i + 4, n) for i, n in enumerate(sums))))
    assert by_age[:45].reshape(9, 5).sum(axis=1) == pytest.approx(sums)
    assert not by_age[35:40].any() and not by_age[45:].any()
    assert abs(by_age[20] - by_age[19]) < (1200 + 900) / 5 / 2


def test_counts_past_the_open_age_join_it():
    [by_age] = schedules.counts(curve((99, 99, 7), (100, 100, 3), (101, OPEN, 2)))
    assert by_age[99:].tolist() == [7, 5]


def test_a_groups_qx_is_the_chance_of_dying_within_it():
    groups = [(0, 0, 0.01), (1, 4, 0.002), *((a, a + 4, 0.001 * 1.08**a) for a in range(5, 85, 5))]
    [qx] = schedules.probabilities_of_dying(curve(*groups, (85, OPEN, 1)))
    assert [1 - (1 - qx[a : b + 1]).prod() for a, b, _ in groups] == pytest.approx(
        [q for *_, q in groups]
    )
    assert (np.diff(qx[60:]) > 0).all() and qx[-2] < qx[-1] == 1


def test_death_rates_past_100_give_the_open_age_its_life_expectancy():
    [rates] = schedules.death_rates(curve((0, 99, 0.02), (100, 100, 0.4), (101, OPEN, 0.8)))
    expectancy = (1 - np.exp(-0.4)) / 0.4 + np.exp(-0.4) / 0.8
    assert 1 / rates[100] == pytest.approx(expectancy, rel=0.02)


def test_births_outside_the_fertile_ages_join_the_nearest():
    [rates] = schedules.fertility_rates(curve((10, 14, 0.001), (15, 49, 0.05), (50, 54, 0.002)), 49)
    assert rates.sum() == pytest.approx(0.005 + 35 * 0.05 + 0.01)
    assert not rates[:15].any() and not rates[50:].any()


def asking(emigrants, cohort):
    calendar = np.eye(101)[cohort]
    given = cases.assumptions(calendar=calendar, emigrants=emigrants)
    yes, no = (np.full((1, 2, 2), flag) for flag in (True, False))
    wanted = replace(given.emigration, by_cohort=yes, may_change_ages=yes, may_change_groups=no)
    return national.advance(np.full(cases.CELLS, 10.0), replace(given, emigration=wanted))


def test_a_cohort_can_leave_whole():
    year = asking(10, 30)
    assert year.end[0, 0, 0, 29:32] == pytest.approx([10, 0, 10], abs=1e-9)
    assert not year.impossible.any() and np.max(year.displaced) < 1e-9


def test_emigrants_that_a_cohort_lacks_come_from_other_ages():
    year = asking(50, 30)
    assert year.emigration.sum(axis=-1) == pytest.approx(50)
    assert year.displaced[0, 0, 0, 30] == pytest.approx(41)
    assert not year.impossible.any()
    assert asking(2000, 30).impossible.all()


def test_one_rate_for_all_ages_is_flat():
    assert set(schedules.plain_rates(curve((0, OPEN, 0.03)))[0]) == {0.03}
    assert set(schedules.death_rates(curve((0, OPEN, 0.01)))[0]) == {0.01}
