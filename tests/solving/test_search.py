import math

import pytest

from cohortes.solving.search import nearest_to_zero


def searched(gap, lowest=0.0, highest=1000.0):
    calls = []
    factor = nearest_to_zero(lambda x: calls.append(x) or gap(x), lowest, highest, 1e-9)
    assert all(lowest <= each <= highest for each in calls)
    return factor, len(calls)


@pytest.mark.parametrize(
    ("gap", "root", "most_calls"),
    [
        (lambda x: x - 1, 1, 1),
        (lambda x: x, 0, 4),
        (lambda x: 3 * x - 1, 1 / 3, 5),
        (lambda x: (50 + x) / (1 + x) - 2, 48, 6),
        (lambda x: x**3 - 30, 30 ** (1 / 3), 12),
        (lambda x: math.log(x) + 0.5 if x else -math.inf, math.exp(-0.5), 10),
        (lambda x: math.atan(1000 * (x - 4)), 4, 40),
    ],
)
def test_it_finds_the_root_in_few_calls(gap, root, most_calls):
    factor, calls = searched(gap)
    assert factor == pytest.approx(root, rel=1e-6)
    assert calls <= most_calls


def test_it_finds_a_root_where_the_gap_turns_back_between_two_trials():
    factor, _ = searched(lambda x: (x - 3) ** 2 - 0.04)
    assert factor == pytest.approx(2.8)


def test_it_looks_the_other_way_when_the_likelier_has_no_root():
    factor, _ = searched(lambda x: 1 + 1 / x if x >= 1 else 4 * x - 2)
    assert factor == pytest.approx(0.5)


def test_without_a_root_it_gives_the_nearest():
    assert searched(lambda x: 1 + x)[0] == 0
    assert searched(lambda x: 10 - x, highest=1.5)[0] == 1.5
    assert searched(lambda x: 1 + (x - 1.4) ** 2)[0] == pytest.approx(1.4, abs=0.05)
