"""What `check` says of schedules, regional hypotheses, idle rows and the scenario `forecast`."""

import pytest

SCHEDULES = "scenario,component,year,region,sex,birthplace,age_from,age_to,value,ages"
REGIONAL = "scenario,parameter,region,year,value,operation"
MORTALITY = ["main,death_rate,2020,,,,0,79,0.005,", "main,death_rate,2020,,,,80,,0.1,"]


def warnings(folder):
    return "\n".join(folder.load().warnings)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["main,fertility_rate,2020,,,,25,29,80,"], "Divide rates per 1,000"),
        (["main,fertility_rate,2020,,,,15,49,0.5,"], "add up to 17.5 children"),
        (["main,fertility_rate,2020,,male,,25,29,0.1,"], "Fertility rates are women's"),
        (["main,immigration,2020,,,,0,,-5,"], "immigration cannot be -5"),
        (["main,immigration,2020,,male,,0,,5,"], "for one sex only"),
        (["main,immigration,2020,,,,0,,5,", "main,immigration,2020,,,,20,24,5,"], "overlaps row 2"),
        (["main,immigration,2020,,,,0,,5,", "main,immigration,2021,,male,,0,,5,"], "narrower"),
        (["main,immigration,2020,,,,0,,5,", "main,net_migration,2020,,,,0,,5,"], "in two ways"),
        (["main,qx,2020,,,,1,99,0.9,"], "has no row for age 0"),
        (["main,qx,2020,,,,0,39,0.1,", "main,qx,2020,,,,40,,1,"], "nothing of the ages above 39"),
        (["main,death_rate,2020,,,foreign,0,,0.01,"], "for one birthplace only"),
        (["mian,immigration,2020,,,,0,,5,"], "Did you mean 'main'?"),
        (["main,immigration,2020,99,,,0,,5,"], "unknown region"),
    ],
)
def test_a_bad_schedule_is_refused_with_its_row(utopia, rows, words):
    utopia.write("schedules", SCHEDULES, *rows)
    problem = utopia.only_problem()
    assert problem.file == str(utopia.file("schedules"))
    assert words in str(problem)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["main,immigration,2030,,,,0,,5,"], "that year's values hold from 2020"),
        ([f"main,immigration,{y},,,,0,,5," for y in (2020, 2060, 2070)], "2070 has no effect"),
        (["main,death_rate,2020,,,,0,79,0.01,"], "follow a model curve"),
    ],
)
def test_a_doubtful_schedule_is_warned_of(utopia, rows, words):
    utopia.write("schedules", SCHEDULES, *rows)
    assert words in warnings(utopia)


def test_a_subject_with_a_whole_schedule_needs_no_history(utopia):
    utopia.file("deaths").unlink()
    utopia.write("schedules", SCHEDULES, *(row.replace(",,,,", ",,male,,") for row in MORTALITY))
    assert "deaths is missing" in str(utopia.refusal())
    utopia.write("schedules", SCHEDULES, *MORTALITY)
    assert utopia.load().tables["schedules"].num_rows == 2
    utopia.add("settings", "child,mortality_method,constant")
    assert "deaths is missing" in str(utopia.refusal())


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("main,emigration_index,01,2030,1,", "cannot be given by region"),
        ("main,net_internal_migration,UT,2030,5,", "always 0 for the nation"),
        ("main,tfr,,2030,110,multiply", "takes tfr above 15 in 2030"),
        ("main,tfr,01,2030,18,add", "takes tfr above 15"),
        ("main,life_expectancy,,2030,0.1,multiply", "takes life_expectancy below 20"),
    ],
)
def test_a_bad_hypothesis_is_refused(utopia, row, words):
    utopia.write("hypotheses", REGIONAL, row)
    assert words in str(utopia.only_problem())


def test_the_range_applies_to_the_path_through_all_its_ancestors(utopia):
    utopia.add("hypotheses", "child,tfr,,,2040,-1.2,add")
    utopia.load()
    utopia.add("scenarios", "grandchild,child,,,,")
    utopia.add("hypotheses", "grandchild,tfr,,,2045,-0.1,add")
    assert "takes tfr below 0 in 2045" in str(utopia.only_problem())


def test_people_are_not_added_to_an_index(utopia):
    utopia.add("hypotheses", "main,emigration_index,,,2030,1,", "child,net_migration,,,2030,9,add")
    assert "emigration is set as emigration_index" in str(utopia.only_problem())


def test_a_regional_hypothesis_takes_the_parents_regional_horizon_or_needs_one(utopia):
    utopia.write("hypotheses", REGIONAL, "child,tfr,1,2030,2,")
    dataset = utopia.load()
    assert dataset.tables["scenarios"]["regional_horizon"].to_pylist() == [2030, 2030]
    assert dataset.tables["hypotheses"]["region"].to_pylist() == ["01"]
    utopia.replace("scenarios", "2030", "")
    assert "has no regional_horizon" in str(utopia.only_problem())


@pytest.mark.parametrize(
    ("table", "row", "words"),
    [
        ("hypotheses", "child,tfr,,,2050,1.6,shock", "the last year projected is 2049"),
        ("hypotheses", "child,tfr,,,2030,1,multiply", "changes nothing"),
        ("hypotheses", "child,tfr_sd,,,2020,0.2,", "has no trajectories"),
        ("hypotheses", "child,emigration_male_share,,,2030,0.6,", "each sex's own rates"),
        ("settings", "child,random_seed,7", "has no trajectories"),
        ("settings", "child,regional_balance,top_down", "no hypothesis or schedule is about"),
        ("settings", "child,smoothing_nodes,2020 2030", "no hypothesis sets a number"),
    ],
)
def test_a_row_with_no_effect_is_warned_of(utopia, table, row, words):
    assert "no effect" not in warnings(utopia)
    utopia.add(table, row)
    [warning] = [warning for warning in utopia.load().warnings if "no effect" in warning]
    assert f"{table}.csv, row 3" in warning and words in warning


def test_a_row_that_acts_in_a_descendant_is_not_idle(utopia):
    utopia.add("hypotheses", "main,tfr,,,2060,1.6,shock")
    utopia.add("scenarios", "longer,main,,2070,,")
    assert "no effect" not in warnings(utopia)


def test_too_many_scenarios_are_refused(utopia):
    utopia.add("scenarios", *(f"s{number},main,,,," for number in range(1000)))
    assert "the limit is 1,000" in str(utopia.only_problem())


def scenarios(folder):
    return {row["scenario"]: row for row in folder.load().tables["scenarios"].to_pylist()}


def test_forecast_is_built_when_there_is_no_other_scenario(utopia):
    assert "forecast" not in scenarios(utopia)
    for name in ("scenarios", "hypotheses", "settings"):
        utopia.file(name).unlink()
    [only] = scenarios(utopia).values()
    assert (only["scenario"], only["base_year"], only["horizon"]) == ("forecast", 2020, 2070)


def test_forecast_can_be_built_on_amended_and_replaced(utopia):
    utopia.add("scenarios", "mine,Forecast,,,,")
    utopia.add("settings", "forecast,trajectories,10")
    assert scenarios(utopia)["mine"]["based_on"] == "forecast"
    settings = utopia.load().tables["settings"].to_pylist()
    assert [row["value"] for row in settings if row["setting"] == "trajectories"] == ["10"]
    utopia.add("scenarios", "forecast,,2020,2025,,")
    assert "pooled" not in utopia.load().tables["settings"]["value"].to_pylist()
