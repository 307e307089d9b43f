"""Hypotheses for a region or a group, under both ways of balancing them with the nation."""

import pytest
from models.breaking import as_dbt_saw_it, fails
from support import rows, value

BALANCES = pytest.mark.parametrize("balance", ["", "_top_down"], ids=["bottom_up", "top_down"])


def figure(warehouse, expression, scenario, region, year=2023):
    sql = f"""select {expression}
        from (from regional_indicators union all by name from group_indicators)
        where scenario = ? and region = ? and year = ?"""
    return value(warehouse, sql, scenario, region, year)


def national_gap(warehouse, scenario):
    sql = """select max(abs(own.population - base.population))
        from population as own join population as base using (year, sex, birthplace, age)
        where own.scenario = ? and base.scenario = 'base'"""
    return value(warehouse, sql, scenario)


@BALANCES
@pytest.mark.parametrize(
    ("scenario", "region", "expression", "year", "expected"),
    [
        ("fertile", "a", "tfr", 2023, 2.4),
        ("fertile", "S", "mean_age_childbearing", 2022, 31),
        ("healthy", "N", "e0", 2024, 80),
        ("healthy", "e", "e0_female", 2021, 70),
        ("moving", "S", "internal_in - internal_out", 2021, 900),
        ("moving", "c", "internal_in - internal_out", 2021, -50),
        ("moving", "e", "emigration", 2020, 0),
        ("moving", "d", "net_migration", 2024, -100),
    ],
)
def test_a_figure_is_met(country_warehouse, balance, scenario, region, expression, year, expected):
    reached = figure(country_warehouse, expression, scenario + balance, region, year)
    assert reached == pytest.approx(expected, abs=1e-4)


@BALANCES
@pytest.mark.parametrize(
    ("scenario", "region", "column", "change"),
    [
        ("fertile", "b", "tfr_foreign", "* 1.2"),
        ("healthy", "c", "e0_male", "+ 2"),
        ("moving", "b", "immigration", "+ 500"),
    ],
)
def test_a_change_acts_on_what_the_region_would_have(
    country_warehouse, balance, scenario, region, column, change
):
    expected = figure(country_warehouse, f"{column} {change}", "base", region)
    assert figure(country_warehouse, column, scenario + balance, region) == pytest.approx(expected)


def test_a_line_leaves_from_the_regions_last_observed_value(country_warehouse):
    start = figure(country_warehouse, "tfr", "observed", "a", 2019)
    first = figure(country_warehouse, "tfr", "fertile", "a", 2020)
    assert first == pytest.approx(start + (2.4 - start) / 3, abs=0.002)


def test_a_mean_age_leaves_the_level_of_fertility(country_warehouse):
    usual = figure(country_warehouse, "tfr_native", "base", "d")
    assert figure(country_warehouse, "tfr_native", "fertile", "d") == pytest.approx(usual)


def test_bottom_up_the_other_regions_keep_their_rates(country_warehouse):
    sql = """select max(abs(own.fertility_rate - base.fertility_rate)),
            max(abs(own.mortality_rate - base.mortality_rate)),
            max(abs(own.emigration_rate - base.emigration_rate))
        from regional_cohort_flows as own
        join regional_cohort_flows as base using (year, region, sex, birthplace, age_at_start)
        where own.scenario = 'fertile' and base.scenario = 'base' and region = 'e'"""
    assert max(*rows(country_warehouse, sql)[0]) < 1e-12


def test_bottom_up_the_nation_goes_on_from_the_sum_with_its_own_rates(country_warehouse):
    sql = "select population, tfr_native, e0 from indicators where scenario = ? and year = ?"
    own, base = (rows(country_warehouse, sql, name, 2027)[0] for name in ("fertile", "base"))
    assert own[0] > base[0] + 5000
    assert own[1:] == pytest.approx(base[1:])
    healthy, base = (rows(country_warehouse, sql, name, 2024)[0] for name in ("healthy", "base"))
    assert base[2] + 1 < healthy[2] < 80


@pytest.mark.parametrize("scenario", ["fertile", "healthy", "moving", "local"])
def test_top_down_the_nation_keeps_its_figures(country_warehouse, scenario):
    assert national_gap(country_warehouse, scenario + "_top_down") < 1e-6
    assert national_gap(country_warehouse, scenario) > 1


def test_top_down_the_others_give_way(country_warehouse):
    usual = figure(country_warehouse, "tfr", "base", "e")
    assert figure(country_warehouse, "tfr", "fertile_top_down", "e") < 0.8 * usual


def test_a_region_can_have_immigrants_in_a_closed_country(country_warehouse):
    assert figure(country_warehouse, "immigration", "reopened", "c") == pytest.approx(120)
    assert figure(country_warehouse, "immigration", "reopened", "a") == 0


def test_who_takes_the_parents_regional_horizon(country_warehouse):
    horizons = dict(rows(country_warehouse, "select scenario, regional_horizon from scenarios"))
    taking = ("fertile", "grandchild", "local", "variant", "variant_of_variant")
    assert {horizons[name] for name in taking} == {2025}
    assert horizons["net"] is None
    notes = rows(country_warehouse, "select message from data_quality where scenario = 'net'")
    assert any("inherit_regional_horizon" in message for (message,) in notes)


def test_the_hypotheses_table_names_the_region_as_it_was_written(country_warehouse):
    sql = "select distinct region from hypotheses where scenario = 'healthy' order by all"
    assert rows(country_warehouse, sql) == [("I",), ("N",), ("c",)]


@pytest.mark.parametrize("error", [0, 0.01])
def test_the_data_test_fails_on_a_missed_target(country_warehouse, error):
    cell = "scenario = 'fertile' and region = 'a' and year = 2023"
    broken = "regional_hypotheses_are_met", "regional_indicators", cell, f"tfr = tfr + {error}"
    with as_dbt_saw_it(country_warehouse) as connection:
        assert fails(connection, country_warehouse, *broken) == (error > 0)
