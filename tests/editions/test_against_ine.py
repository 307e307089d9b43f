"""The rows of `make validate`, and the provinces' first steps."""

import re

import pytest
import validation
from support import ROOT, rows

# Targets that docs/validation.md reports as missed, each with an error that it must not pass.
MISSED = {
    "`central_2026`: 52,972,994 people in 2076": 0.6,
    "`central_2026`: growth of the 19 communities to 2036, mean error": 1.35,
    "`ine_2020_low`: 43,088,791 people in 2070": 3.1,
    "`ine_2016_index_by_group`: 41,068,643 people in 2066": 9.4,
}


def missed(checks):
    return {check.quantity: abs(check.error) for check in checks if not check.is_met}


def test_both_editions_from_the_summary_figures(builtin_warehouse):
    checks = validation.from_summary_figures(builtin_warehouse)
    assert len(checks) == 5
    assert missed(checks) == {}


def test_every_target_is_met_or_reported_as_missed(builtin_warehouse, examples):
    found = validation.report(builtin_warehouse, examples)
    misses = missed(check for checks in found.values() for check in checks)
    assert misses.keys() == MISSED.keys()
    assert {name: error for name, error in misses.items() if error > MISSED[name]} == {}
    page = (ROOT / "docs" / "validation.md").read_text(encoding="utf-8")
    assert set(re.findall(r"^\| ([^|]*) \|.*\*\*no\*\*", page, re.MULTILINE)) == misses.keys()


@pytest.fixture(params=["builtin_warehouse", "spain_warehouse"])
def against_the_nation(request):
    found = rows(
        request.getfixturevalue(request.param),
        """select year, region, r.tfr, r.tfr / n.tfr,
            r.e0_male - n.e0_male, r.e0_female - n.e0_female
        from regional_indicators as r join indicators as n using (scenario, year)
        where (scenario, year) in (('observed', 2023), ('central', 2024), ('central', 2038))""",
    )
    assert len(found) == 3 * 52
    return {(year, region): figures for year, region, *figures in found}


def test_provincial_fertility_starts_where_it_was_observed(against_the_nation):
    for (year, region), (_, relative, *_) in against_the_nation.items():
        if year == 2024:
            assert relative == pytest.approx(against_the_nation[2023, region][1], rel=0.03), region


def test_provinces_are_plausible_in_2038(against_the_nation):
    for (year, region), (tfr, _, *gaps) in against_the_nation.items():
        if year == 2038:
            assert 0.6 < tfr < 2.5, region
            assert max(map(abs, gaps)) < 5, region
