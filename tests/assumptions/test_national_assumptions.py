"""Net migration, the share of boys, and schedules beside a history."""

import numpy as np
import pytest
from assumptions import country
from models import madeup
from support import path_of, rows, value


def notes(warehouse, scenario):
    sql = "select message from data_quality where scenario = ?"
    return " ".join(message for (message,) in rows(warehouse, sql, scenario))


def curve(warehouse, column, table, condition):
    sql = f"select sum({column}) from {table} where {condition} group by age order by age"
    return np.array(rows(warehouse, sql)).ravel()


@pytest.mark.parametrize(
    ("scenario", "net", "words"),
    [
        ("net", 1000, None),
        ("boom", 20_000, "immigration is raised"),
        ("exodus", -70_000, "taken from other ages"),
        ("rescaled", -400, None),
    ],
)
def test_a_net_is_met_whatever_its_sign_or_size(country_warehouse, scenario, net, words):
    path = path_of(country_warehouse, scenario, "net_migration")
    assert list(path.values()) == pytest.approx([net] * 10, abs=0.01)
    assert words is None or words in notes(country_warehouse, scenario)


def test_more_immigrants_under_a_parents_net_leave_emigration_alone(country_warehouse):
    for column, factor in (("immigration", 1.5), ("emigration", 1)):
        expected = path_of(country_warehouse, "net", f"{factor} * {column}")
        assert path_of(country_warehouse, "net_then_immigration", column) == pytest.approx(expected)


def test_an_addition_to_a_net_that_nothing_sets_starts_from_the_window(country_warehouse):
    observed = path_of(country_warehouse, "observed", "net_migration")[2019]
    raised = path_of(country_warehouse, "more_net", "net_migration")[2025]
    assert raised == pytest.approx(observed + 300)


def test_a_factor_written_as_a_count_is_warned_of(country_warehouse):
    assert "write multiply under operation" in notes(country_warehouse, "slip")
    assert "far from the last observed" in notes(country_warehouse, "parent_of_grouped")
    assert "far from" not in notes(country_warehouse, "net")


def test_the_share_of_boys_is_met(country_warehouse):
    sql = (
        "select sum(births) filter (sex = 'male') / sum(births) from births where scenario = 'boys'"
    )
    assert value(country_warehouse, sql) == pytest.approx(0.53)


def test_fertility_groups_are_kept_and_years_interpolated_then_held(country_warehouse):
    for year, factor in ((2020, 1), (2022, 1.1), (2029, 1.2)):
        where = f"scenario = 'grouped' and year = {year} and birthplace = 'native'"
        rates = curve(country_warehouse, "rate", "fertility_rates", where)
        expected = [rate * factor for rate in country.FERTILITY_BY_GROUP.values()]
        assert rates.reshape(7, 5).mean(axis=1) == pytest.approx([*expected, 0])
        assert np.abs(np.diff(rates[:30])).max() < 0.02  # the groups differ by up to 0.06


def test_a_schedule_replaces_the_parents_hypotheses_on_its_subject(country_warehouse):
    sql = "select count(*) from hypotheses where scenario = 'grouped'"
    assert value(country_warehouse, sql) == 0
    net = 2 * sum(country.NET_BY_GROUP.values())
    assert path_of(country_warehouse, "grouped", "net_migration")[2027] == pytest.approx(net)


def test_grouped_death_rates_give_a_rising_table_with_the_open_groups_expectancy(country_warehouse):
    where = "scenario = 'grouped' and year = 2020 and sex = 'male'"
    assert (np.diff(curve(country_warehouse, "qx", "life_tables", where)[30:]) > 0).all()
    expectancy = curve(country_warehouse, "life_expectancy", "life_tables", where)
    assert expectancy[85] == pytest.approx(1 / 0.17, abs=0.02)


def test_a_childs_hypothesis_rescales_a_schedule(country_warehouse):
    assert path_of(country_warehouse, "rescaled", "tfr")[2025] == pytest.approx(2)
    for column, gain in (("e0_male", 1), ("mean_age_childbearing", 0)):
        expected = path_of(country_warehouse, "grouped", f"{column} + {gain}")
        assert path_of(country_warehouse, "rescaled", column) == pytest.approx(expected, abs=0.001)
    sql = "select distinct defined_in from schedules where scenario = 'rescaled'"
    assert rows(country_warehouse, sql) == [("grouped",)]


def test_mortality_differs_by_birthplace_and_naturalisation_moves_people(country_warehouse):
    sql = """select mortality_rate, transfers, exposure from cohort_flows
        where scenario = 'nationalities' and year = 2026
        and sex = 'female' and age_at_start = 60 order by birthplace"""
    foreign, native = rows(country_warehouse, sql)
    assert foreign[0] == pytest.approx(0.8 * native[0], rel=0.01)
    assert native[1] == -foreign[1] == pytest.approx(0.03 * foreign[2])


@pytest.mark.parametrize("scenario", ["local", "local_top_down"])
def test_a_regions_or_a_groups_schedule_is_met(country_warehouse, scenario):
    sql = """select {} from regional_cohort_flows
        where scenario = '{}' and region = '{}' and year = 2023
        and sex = 'female' and birthplace = 'native' order by age_at_start"""
    for column, region, expected in (
        ("fertility_rate", "c", madeup.FERTILITY * 0.7),
        ("mortality_rate", "d", madeup.HAZARD * 1.3),
    ):
        reached = np.array(rows(country_warehouse, sql.format(column, scenario, region))).ravel()
        assert reached == pytest.approx(expected)


def test_top_down_a_schedule_above_the_nations_figures_gives_way_with_a_warning(country_warehouse):
    assert "give way" in notes(country_warehouse, "local_top_down")
    assert "give way" not in notes(country_warehouse, "local")


def test_a_childs_schedule_for_one_group_leaves_the_other_its_share(country_warehouse):
    sql = """select birthplace, sum(immigration) from cohort_flows
        where scenario = ? and year = 2025 group by all"""
    own, usual = (dict(rows(country_warehouse, sql, name)) for name in ("no_foreigners", "grouped"))
    assert usual["foreign"] > 100
    assert own == pytest.approx({"native": usual["native"], "foreign": 0})
