"""Each fault is refused with its file, row, cause and remedy, and with nothing besides."""

import itertools
import random

import pytest
from support import SERIES


def life_table(ages=range(101), sexes=("male", "female"), prefix="table,2019,UT"):
    return [f"{prefix},{sex},{age},0.01,0.5" for sex in sexes for age in ages]


@pytest.mark.parametrize(
    ("table", "line", "words"),
    [
        ("population", "x,2020,UT,all,all,0,,-5", "value -5 is negative"),
        ("population", "x,2020,UT,all,all,0,,many", "'many' is not a number"),
        ("population", "x,2020,UT,all,all,0,,inf", "'inf' is not a number"),
        ("population", "x,2020,UT,all,all,0,,1e999", "'1e999' is not a number"),
        ("population", "x,2020,UT,all,all,0,,..", "an absent row is unknown, not zero"),
        ("population", "x,2020,UT,all,all,0,77", "value is missing"),
        ("population", "x,2020,UT,all,all,0,,1,5", "more cells than the header"),
        ("population", "x,2020,Avalon,all,all,0,,5", "Did you mean '01' (Avalón)?"),
        ("population", "x,2020,UT,femal,all,0,,5", "Did you mean 'female'?"),
        ("population", "x,2020,UT,m,all,0,,5", "unknown sex 'm'"),
        ("population", "x,2020,UT,all,,0,,5", "birthplace is empty"),
        ("population", "x,20,UT,all,all,0,,5", "year cannot be '20'"),
        ("population", "x,2020,UT,all,all,9,5,5", "age_to (5) is below age_from (9)"),
        ("population", "census,2020,UT,male,all,50,,980", "duplicates or overlaps row 5"),
        ("population", "census,2020,UT,male,all,85,,9", "duplicates or overlaps row 5"),
        ("population", "census,2020,UT,all,all,60,60,9", "duplicates or overlaps row 3"),
        ("population", "register,2020,G1,male,all,3,3,9", "overlaps row 6"),
        ("internal_migration", "moves,2019,01,UT,all,all,0,,10", "overlaps row 2"),
        ("internal_migration", "moves,2019,02,02,all,all,0,,3", "from 02 to itself"),
        ("internal_migration", "moves,2019,02,09,all,all,0,,3", "unknown destination '09'"),
        ("births", "x,2019,UT,female,all,15,49,5", "Write `all` under sex"),
        ("deaths", "x,2018,UT,all,all,0,,0", "every row of deaths in 2018 is 0"),
        ("regions", "03,Cockaigne,region,02", "Give it the code of a group"),
        ("regions", "02,Again,region,UT", "comes twice"),
        ("regions", "XX,Erewhon,nation,", "more than one nation"),
        ("regions", "G2,Hills,group,UT", "has no regions"),
        ("scenarios", "Observed,main,,,,", "reserved"),
        ("scenarios", "child,main,,,,", "comes twice"),
        ("scenarios", "x,mian,,,,", "Did you mean 'main'?"),
        ("scenarios", "x,x,,,,", "cycle: 'x' -> 'x'"),
        ("scenarios", "x,,2020,,,", "has no horizon"),
        ("scenarios", "x,main,,2020,,", "is not after its base year"),
        ("scenarios", "x,main,,2221,,", "over 200 years on"),
        ("scenarios", "x,main,,,2051,", "regional_horizon of 'x', 2051"),
        ("scenarios", "x,main,2021,,,", "no population in its base year, 2021"),
        ("hypotheses", "main,trf,all,all,2040,1.5,", "Did you mean 'tfr'?"),
        ("hypotheses", "chlid,tfr,all,all,2040,1.5,", "Did you mean 'child'?"),
        ("hypotheses", "child,tfr,all,all,2040,1.5,times", "unknown operation"),
        ("hypotheses", "child,tfr,all,all,2040,-1,", "from 0 to 15"),
        ("hypotheses", "child,life_expectancy,male,all,2040,500,shock", "cannot be 500"),
        ("hypotheses", "child,tfr,all,all,2040,-1,multiply", "cannot be multiplied"),
        ("hypotheses", "child,immigration,male,all,2040,9,", "immigration_male_share"),
        ("hypotheses", "child,life_expectancy,all,native,2040,85,", "by birthplace"),
        ("hypotheses", "child,native_share_of_births,all,native,2040,1,", "foreign mothers"),
        ("hypotheses", "main,tfr,all,all,2040,1.4,", "duplicates row 2"),
        ("hypotheses", "main,tfr,all,native,2045,1.4,", "for a narrower group (row 2)"),
        ("hypotheses", "child,tfr,all,all,2019,0.1,add", "before the base year"),
        ("hypotheses", "child,tfr,all,all,2018,1.5,", "Add one for 2019 or later"),
        ("hypotheses", "child,life_expectancy,all,all,2019,80,", "Add one for 2020 or later"),
        ("hypotheses", "child,immigration,all,all,2040,500.000,", "read in two ways"),
        ("hypotheses", "child,tfr_sd,all,all,2040,2,multiply", "as a change (`multiply`)"),
        ("settings", "child,regional_trajectories,5", "Give it a regional_horizon"),
        ("settings", "main,fertility_windw,3", "Did you mean 'fertility_window'?"),
        ("settings", "main,fertility_window,3", "duplicates row 2"),
        ("settings", "main,mortality_window,0", "from 1 to 200"),
        ("settings", "main,mortality_window,", "the default is 10"),
        ("settings", "main,fertility_method,gamma", "Use one of: beta"),
        ("settings", "main,smoothing_nodes,2030 2030", "two or more"),
        ("settings", "main,migration_years,2017-2019", "with spaces between them"),
    ],
)
def test_a_bad_row_is_named(utopia, table, line, words):
    utopia.add(table, line)
    problem = utopia.only_problem()
    assert (problem.file, problem.row) == (str(utopia.file(table)), len(utopia.lines(table)))
    assert words in str(problem)


def test_the_sex_of_fertility_rates_is_the_childs(utopia):
    utopia.write("fertility_rates", SERIES, "rates,2019,UT,female,all,15,49,0.02")
    assert "(rates, 2019) has only the sex female" in str(utopia.only_problem())
    utopia.add("fertility_rates", "rates,2019,UT,male,all,15,49,0.02")
    utopia.load()


def test_a_total_fertility_rate_is_not_a_rate_by_age(utopia):
    utopia.write("fertility_rates", SERIES, "rates,2019,UT,all,all,0,,0.9")
    problem = utopia.only_problem()
    assert (problem.file, problem.row) == (str(utopia.file("fertility_rates")), 2)
    assert "add up to 31.5 children per woman" in problem.cause
    rows = [f"rates,2019,{region},all,all,0,,0.4" for region in ("01", "02")]
    utopia.write("fertility_rates", SERIES, *rows)
    utopia.load()


def test_zero_deaths_pass_in_one_region_or_beside_life_tables(utopia):
    utopia.replace("deaths", "01,all,all,0,,300", "01,all,all,0,,0")
    utopia.load()
    utopia.replace("deaths", ",300", ",0")
    assert "no life table can be made" in str(utopia.only_problem())
    utopia.write("life_tables", "source,year,region,sex,age,qx,ax", *life_table())
    utopia.load()


def test_all_problems_come_at_once(utopia):
    utopia.add("population", "x,2020,UT,all,all,0,,-5", "x,2020,ZZ,all,all,0,,5")
    utopia.replace("deaths", ",value", ",valor")
    utopia.file("emigration").unlink()
    utopia.add("scenarios", "a,b,,,,", "b,a,,,,", "c,main,2021,,,")
    refusal = str(utopia.refusal())
    for words in (
        "has 6 problems",
        "is negative",
        "unknown region",
        "deaths.csv, row 1: missing column value. Is 'valor' meant as 'value'?",
        "a closed population has rows of zeros",
        "'a' -> 'b' -> 'a'",
        "no population in its base year",
    ):
        assert words in refusal


def test_repeats_are_capped_and_counted(utopia):
    utopia.add("population", *(f"x,2020,UT,all,all,{age},{age},-1" for age in range(100)))
    refusal = utopia.refusal()
    assert len(refusal.problems) == 5
    assert "has 100 problems" in str(refusal)
    assert "95 more" in str(refusal)


def test_a_misspelt_optional_column_is_not_ignored(utopia):
    utopia.replace("hypotheses", "operation", "operaton")
    assert "Is 'operaton' meant as 'operation'?" in str(utopia.only_problem())


def test_without_birthplace_in_the_population_nothing_else_has_it(utopia):
    utopia.replace("population", "native", "all")
    utopia.replace("population", "foreign", "all")
    utopia.add("immigration", "other,2019,UT,all,foreign,0,,5")
    utopia.add("hypotheses", "child,tfr,all,foreign,2040,2,")
    causes = [problem.cause for problem in utopia.refusal().problems]
    assert len(causes) == 2
    assert all("birthplace" in cause for cause in causes)


def test_too_many_regions_are_refused_at_once(utopia):
    utopia.add("regions", *(f"R{number},,region,UT" for number in range(599)))
    utopia.add("population", "x,2020,UT,all,all,0,,-5")
    assert "601 regions, and the limit is 600" in str(utopia.only_problem())


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (life_table(range(51), ["male"]), "has no age 51"),
        (life_table(range(91), ["male"]), "so it has no open age"),
        (life_table([0, 1, *range(5, 101, 5)], ["male"]), "has no age 2"),
        ([*life_table(), "table,2019,UT,male,7,0.01,0.5"], "duplicates row 9"),
        ([*life_table(), "table,2019,UT,male,101,1.2,2"], "qx 1.2 is outside 0..1"),
        ([*life_table(range(1, 101), ["male"]), "table,2019,UT,male,0,0.1,3"], "ax 3"),
    ],
)
def test_a_bad_life_table(utopia, rows, words):
    utopia.write("life_tables", "source,year,region,sex,age,qx,ax", *rows)
    assert words in str(utopia.only_problem())


def test_life_tables_of_both_sexes_stand_in_for_deaths(utopia):
    utopia.replace("scenarios", "2030", "")
    utopia.file("deaths").unlink()
    utopia.write("life_tables", "source,year,region,sex,age,qx,ax", *life_table(sexes=["male"]))
    assert "for men and for women" in str(utopia.only_problem())
    utopia.add("life_tables", *life_table(range(111), ["female"]))
    assert utopia.load().tables["life_tables"].num_rows == 212


def test_deaths_by_year_of_birth(utopia):
    triangles = ["lexis,2019,UT,all,all,70,70,5,1949", "lexis,2019,UT,all,all,70,70,6,1948"]
    utopia.replace("deaths", ",value", ",value,birth_year")
    utopia.add("deaths", *triangles)
    assert utopia.load().tables["deaths"].num_rows == 4
    utopia.add("deaths", "lexis,2019,UT,all,all,70,70,11,", "lexis,2019,UT,all,all,71,71,1,1950")
    overlap, misfit = utopia.refusal().problems
    assert "overlaps row 4" in overlap.cause
    assert "birth_year 1950 does not fit" in misfit.cause


def test_rates_per_thousand_and_overlapping_participation(utopia):
    utopia.write("fertility_rates", SERIES, "rates,2019,UT,all,all,30,34,85.2")
    header = "name,sex,age_from,age_to,rate"
    utopia.write("participation_rates", header, "work,all,16,64,0.7", "work,all,60,,0.1")
    rates, participation = utopia.refusal().problems
    assert "Divide rates per 1,000" in rates.remedy
    assert (participation.row, participation.cause) == (3, "it duplicates or overlaps row 2")


def test_official_projections_overlap_and_take_any_file_name(utopia):
    header = "source,series,year,region,sex,birthplace,age_from,age_to,value"
    rows = ["un,population,2030,UT,all,all,0,,9", "un,population,2030,UT,male,all,0,,4"]
    utopia.write("theirs", header, *rows)
    assert utopia.load().tables["official_projections"].num_rows == 2
    utopia.add("scenarios", "UN,main,,,,")
    assert "source of an official projection" in str(utopia.only_problem())


@pytest.mark.parametrize("seed", range(3))
def test_overlaps_agree_with_counting_every_person(utopia, seed):
    """Each source is a random pair of rows, and overlaps if their sets of people meet."""
    chance = random.Random(seed)
    people = [
        {"UT": "12", "G1": "1", "01": "1", "02": "2"},
        {"all": "mf", "male": "m", "female": "f"},
        {"all": "nf", "native": "n", "foreign": "f"},
        {"0,": range(9), "0,4": range(5), "4,4": [4], "5,": range(5, 9)},
    ]
    overlapping = 0
    for source in range(200):
        pair = [[chance.choice(list(labels)) for labels in people] for _ in range(2)]
        one, other = (set(itertools.product(*map(dict.get, people, row))) for row in pair)
        overlapping += bool(one & other)
        utopia.add("immigration", *(f"s{source},2019,{','.join(row)},1" for row in pair))
    assert f"has {overlapping} problems" in str(utopia.refusal())


def test_ages_that_no_row_counts_get_a_warning(utopia):
    utopia.replace("population", "register,2020", "register,2019")
    utopia.replace("population", ",male,all,50,,", ",male,all,50,84,")
    [warning] = utopia.load().warnings
    assert "male ages 85-100 in 2020" in warning


def test_regions_without_a_nation(utopia):
    utopia.replace("regions", "nation", "group")
    assert "no row has the level nation" in str(utopia.only_problem())
