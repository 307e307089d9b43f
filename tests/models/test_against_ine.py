import pytest
import validation
from support import rows


def missed(checks):
    return [check for check in checks if not abs(check.error) <= check.tolerance]


def test_the_nation_matches_ine(spain_warehouse, real_data):
    assert missed(validation.against_ine(spain_warehouse, real_data / "official")) == []


def test_the_communities_match_ine(spain_warehouse):
    checks = validation.communities(spain_warehouse)
    assert len(checks) == len(validation.COMMUNITIES)
    assert missed(checks) == []


def test_summary_figures_come_close(builtin_warehouse):
    assert missed(validation.from_summary_figures(builtin_warehouse)) == []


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
