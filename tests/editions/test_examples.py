"""The example scenarios against their definitions."""

import csv

import pytest
from support import ROOT, path_of, records, rows, value

from cohortes.querying import query


def test_later_data_and_other_scenarios_do_not_move_a_result(examples, spain_warehouse):
    # The updates revise the migration of 2021 and 2022, which only this scenario does without.
    figures = "list_filter([population, births, deaths, tfr, e0, mean_age], lambda x: x > 0)"
    before, after = (
        path_of(each, "migration_zero", figures) for each in (spain_warehouse, examples)
    )
    assert len(before) == 51
    for year, of_year in before.items():
        assert after[year] == pytest.approx(of_year, rel=1e-9), year


def test_every_hypothesis_names_its_source():
    files = list((ROOT / "examples").glob("*/hypotheses.csv"))
    assert len(files) >= 3
    for path in files:
        for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines()):
            assert row["source"], row
            assert row["assumed"] in ("true", "false"), row


def test_the_2012_edition_follows_ines_immigrants_and_holds_its_index(examples):
    immigrants = path_of(examples, "ine_2012", "immigration")
    assert immigrants[2021] == pytest.approx(397_992)
    # INE had the UN's populations of 2010, and these are of 2024.
    assert [immigrants[year] for year in (2031, 2041, 2051)] == pytest.approx(
        [418_374, 436_065, 450_665], rel=0.03
    )
    assert list(path_of(examples, "ine_2012", "emigration_index").values()) == pytest.approx(
        [0.96] * 40
    )


@pytest.mark.parametrize("scenario", ["ine_2016", "ine_2016_index_by_group"])
def test_the_index_of_2016_is_that_of_ines_emigrants(examples, scenario):
    assert path_of(examples, scenario, "emigration")[2016] == pytest.approx(330_675, rel=1e-3)


def test_the_groups_of_2016_become_nationalities(examples):
    foreigners = path_of(examples, "ine_2016", "population * share_foreign_born / 100")
    assert foreigners[2017] == pytest.approx(4_418_898, rel=0.01)
    sql = """select sum(transfers) from cohort_flows
        where scenario = 'ine_2016' and year = 2017 and birthplace = 'native'"""
    assert value(examples, sql) == pytest.approx(114_207, rel=0.02)


def test_the_rural_plan_acts_in_its_three_provinces_alone(examples):
    changes = rows(
        examples,
        """select region, plan.tfr - base.tfr, plan.emigration / base.emigration,
            plan.internal_in - plan.internal_out - base.internal_in + base.internal_out
        from regional_indicators as plan join regional_indicators as base using (region, year)
        where plan.scenario = 'rural_plan' and base.scenario = 'central' and year = 2035""",
    )
    newcomers = {"42": 300, "44": 400, "16": 600}
    assert len(changes) == 52
    for region, tfr, emigrants, moves in changes:
        if region in newcomers:
            assert (tfr, emigrants, moves) == pytest.approx((0.2, 0.8, newcomers[region]), 1e-3)
        else:
            assert (tfr, emigrants) == pytest.approx((0, 1), abs=0.005), region


def test_the_shock_of_2020_leaves_the_logistic_alone(examples):
    e0 = path_of(examples, "ine_2020", "e0_male")
    assert (e0[2020], e0[2069]) == pytest.approx((80.0, 85.8), abs=0.001)
    # The gains of the next years are the curve's own, with no catching up.
    assert e0[2021] > 80.8
    assert e0[2022] - e0[2021] == pytest.approx(e0[2023] - e0[2022], abs=0.01)


def test_yearly_paths_and_shocks_are_met(examples):
    given = rows(
        examples,
        """select scenario, parameter, sex, year, arg_max(value, operation = 'shock')
        from hypotheses where scenario like 'covid%' or scenario = 'no_pandemic' group by all""",
    )
    reached = {
        (scenario, parameter, sex, year): figure
        for scenario, parameter, sex, year, figure in rows(
            examples,
            """select scenario, unnest(['tfr', 'immigration']), 'all', year,
                unnest([tfr, immigration]) from indicators
            union all select scenario, 'life_expectancy', sex, year, life_expectancy
            from life_tables where age = 0
            union all select scenario, 'emigration_index', sex, year, sum(emigration_rate)
            from cohort_flows group by scenario, sex, year""",
        )
    }
    assert len(given) == 6 * (11 + 3 * 10)
    for *key, figure in given:
        assert reached[tuple(key)] == pytest.approx(figure, rel=1e-5), key


@pytest.mark.parametrize("scenario", ["un_instant_replacement", "un_momentum"])
def test_at_replacement_each_woman_leaves_one_daughter(examples, scenario):
    rates = path_of(examples, scenario, "net_reproduction_rate")
    assert len(rates) >= 50
    assert rates == pytest.approx(dict.fromkeys(rates, 1), abs=1e-6)


def test_momentum_levels_off(examples):
    people = path_of(examples, "un_momentum", "population")
    # Small and large cohorts echo in their children, so the total settles in ever smaller waves.
    generations = [[people[start + year] for year in range(33)] for start in (2026, 2059, 2092)]
    *earlier, last = (max(each) - min(each) for each in generations)
    assert last < min(earlier) / 5
    # A stationary population is its yearly births times their life expectancy.
    lived = path_of(examples, "un_momentum", "births * e0")
    stationary = sum(lived[year] for year in range(2091, 2124)) / 33
    assert people[2124] == pytest.approx(stationary, rel=0.01)


def test_the_other_un_variants_are_what_their_names_say(examples):
    central = path_of(examples, "central", "tfr")[2050]
    assert path_of(examples, "un_high_fertility", "tfr")[2050] - central == pytest.approx(0.5, 0.05)
    assert central - path_of(examples, "un_low_fertility", "tfr")[2050] == pytest.approx(0.5, 0.05)
    changing = """select count(*) filter (spread > 1e-9), count(*) from (
        select max({0}) - min({0}) as spread from {1} where scenario = ? group by {2}, age)"""
    for scenario, held in {
        "un_constant_fertility": (True, False),
        "un_constant_mortality": (False, True),
        "un_no_change": (True, True),
    }.items():
        tables = [("rate", "fertility_rates", "birthplace"), ("qx", "life_tables", "sex")]
        found = [rows(examples, changing.format(*table), scenario)[0] for table in tables]
        assert tuple(moved == 0 < cells for moved, cells in found) == held, scenario
    assert set(path_of(examples, "un_zero_migration", "immigration + emigration").values()) == {0}


def test_the_impact_of_2020_is_near_the_studys(examples):
    answer = records(examples, query.analysis("covid_impact"))
    totals = {row["component"]: row for row in answer if row["ages"] == "all"}
    for component, percent in {"deaths": 16.2, "births": -6.5, "immigration": -35.9}.items():
        assert totals[component]["percent_excess"] == pytest.approx(percent, abs=1)
        by_age = [row["excess"] for row in answer if row["component"] == component]
        assert sum(by_age) == pytest.approx(2 * totals[component]["excess"])


def test_madrid_had_the_largest_excess_of_deaths_and_the_islands_the_least(examples):
    answer = records(examples, query.analysis("covid_by_community"))
    assert len(answer) == 19
    assert "Madrid" in answer[0]["name"]
    assert answer[-1]["name"] == "Canarias"
    assert "Balears, Illes" in {row["name"] for row in answer[-3:]}  # level with Galicia
    nation = path_of(examples, "observed", "deaths")[2020]
    assert sum(row["deaths"] for row in answer) == pytest.approx(nation)


def test_backtests_have_no_hypotheses(examples):
    assert value(examples, "select count(*) from scenarios where scenario like 'backtest%'") > 0
    assert value(examples, "select count(*) from hypotheses where scenario like 'backtest%'") == 0
