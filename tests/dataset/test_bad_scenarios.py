"""Scenarios that contradict themselves, or ask for data that are not there."""

import pytest
from support import SERIES


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("migration_years,2015", "no immigration before 2020 among its migration_years (2015)"),
        ("excluded_mortality_years,2019", "outside excluded_mortality_years (2019)"),
        ("fertility_method,log_trend", "needs 3 years of births or fertility_rates"),
        ("mortality_method,log_linear", "needs 3 years of deaths or life_tables"),
        ("immigration_method,origin_rates", "needs origin_immigration before 2020"),
    ],
)
def test_a_setting_without_its_data_is_refused_once_for_the_family(utopia, setting, words):
    utopia.add("settings", f"main,{setting}")
    refusal = str(utopia.refusal())
    assert words in refusal
    assert "'child'" not in refusal


def test_another_base_year_drops_the_inherited_migration_years(utopia):
    utopia.add("settings", "main,migration_years,2019")
    utopia.add("scenarios", "earlier,main,2016,,,")
    utopia.add("population", "census,2016,UT,all,all,0,,5")
    for name in ("births", "deaths", "immigration", "emigration"):
        utopia.add(name, "flows,2015,UT,all,all,0,,1")
    assert utopia.load().tables["scenarios"].num_rows == 3


def test_a_nearer_migration_window_drops_the_inherited_migration_years(utopia):
    utopia.add("settings", "main,migration_years,2018", "child,migration_window,1")
    utopia.replace("scenarios", "2030", "")
    utopia.add("scenarios", "regional,child,,,2030,")
    for name in ("immigration", "emigration"):
        utopia.add(name, "flows,2018,UT,all,all,0,,1")
    utopia.load()
    utopia.add("settings", "child,migration_years,2018")
    assert "by region before 2020 among its migration_years (2018)" in str(utopia.refusal())


@pytest.mark.parametrize(
    ("topic", "method"),
    [("fertility", "log_trend"), ("fertility", "anchored_log_trend"), ("mortality", "log_linear")],
)
def test_a_trend_needs_a_window_of_three_years(utopia, topic, method):
    for name in ("births", "deaths"):
        utopia.add(name, *(f"flows,{year},UT,all,all,0,,600" for year in (2017, 2018)))
    utopia.add("settings", f"child,{topic}_window,2")
    utopia.load()
    utopia.add("settings", f"main,{topic}_method,{method}")
    problem = utopia.only_problem()
    assert (problem.file, problem.row) == (str(utopia.file("scenarios")), 3)
    assert f"Set {topic}_window to 3 or more" in problem.remedy
    utopia.replace("settings", "_window,2", "_window,3")
    utopia.load()


def test_emigration_is_shocked_in_one_way_in_a_year(utopia):
    utopia.add(
        "hypotheses",
        "main,emigration,,native,2030,9,shock",
        "main,emigration,,native,2031,9,shock",
        "main,net_migration,,foreign,2031,9,shock",
        "main,net_migration,,native,2032,9,shock",
    )
    utopia.load()
    utopia.add("hypotheses", "main,net_migration,,native,2031,9,shock")
    problem = utopia.only_problem()
    assert problem.row == 7
    assert "(row 4) shock the same flow in two ways in 2031" in problem.cause


def test_an_uncertainty_parameter_has_one_value(utopia):
    utopia.add("hypotheses", "main,tfr_sd,,,2030,0.1,", "child,tfr_sd,,,2040,0.2,")
    utopia.load()
    utopia.add("hypotheses", "main,tfr_sd,,,2040,0.2,")
    problem = utopia.only_problem()
    assert (problem.row, problem.cause) == (5, "'main' gives tfr_sd for several years (row 3)")
    assert "keep one row" in problem.remedy


def test_origin_rates_need_each_zone_up_to_the_horizon(utopia):
    utopia.add("settings", "main,immigration_method,origin_rates")
    utopia.write("origin_immigration", SERIES, "zones,2019,Mars,all,all,0,,50")
    stocks = [f"zones,{year},mars,all,all,0,,9000" for year in range(2019, 2050)]
    utopia.write("origin_population", SERIES, *stocks[:-5])
    assert "the population of 'mars' in 2045-2049" in str(utopia.only_problem())
    utopia.write("origin_population", SERIES, *stocks)
    assert utopia.load().tables["origin_population"].num_rows == 31


def test_emigration_is_set_in_one_way(utopia):
    utopia.add("hypotheses", "main,emigration,,,2040,9,", "main,net_migration,,native,2040,-9,")
    assert "set the same flow in two ways" in str(utopia.only_problem())


def test_a_regional_horizon_needs_only_a_population_by_region(utopia):
    utopia.write("deaths", SERIES, "flows,2019,UT,all,all,0,,600")
    utopia.file("internal_migration").unlink()
    utopia.load()
    utopia.add("deaths", "late,2020,01,all,all,0,,5")
    assert "by region before 2020" in str(utopia.refusal())


def test_a_model_family_must_be_among_the_model_tables(utopia):
    rows = [f"cd_west,{sex},80,{age},0.01,0.5" for sex in ("male", "female") for age in range(101)]
    utopia.write("model_life_tables", "family,sex,e0,age,qx,ax", *rows)
    assert "model_family_male 'cd_east'" in str(utopia.only_problem())
