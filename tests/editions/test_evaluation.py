"""Comparison and accuracy, against the tables that they summarise."""

import duckdb
import numpy as np
import pytest
from support import path_of, records, rows, value


def test_any_two_scenarios_are_compared_in_the_years_that_both_have(examples):
    found = records(
        examples,
        "from comparison where projection = 'ine_2012' and reference = 'covid_long' order by year",
    )
    one, other = (path_of(examples, name, "population") for name in ("ine_2012", "covid_long"))
    assert [row["year"] for row in found] == list(range(2021, 2032))
    for row in found:
        gap = one[row["year"]] - other[row["year"]]
        assert row["difference"] == pytest.approx(gap)
        assert row["percent_difference"] == pytest.approx(100 * gap / other[row["year"]])


@pytest.mark.parametrize(
    ("projection", "reference", "indicators"),
    [
        ("fertility_high", "central", 15),
        ("ine_2020", "observed", 15),
        ("central", "ine_2024", 15),
        ("ine_2022", "ine_2024", 5),
        ("ine_2022", "observed", 5),
        ("central", "un_wpp2024_medium", 1),
    ],
)
def test_the_table_and_the_macro_agree(examples, projection, reference, indicators):
    columns = "indicator, year, value, reference_value, difference, percent_difference"
    sql = f"select {columns} from comparison where projection = ? and reference = ?"
    stored = rows(examples, sql, projection, reference)
    asked = rows(examples, f"select {columns} from compare(?, ?)", projection, reference)
    assert len({row[0] for row in stored}) == indicators
    assert set(stored) <= set(asked)


def test_a_published_total_is_counted_once_though_its_rows_overlap(examples):
    sql = "select value from official_indicators where (source, year, indicator) = (?, 2039, ?)"
    assert value(examples, sql, "ine_2024", "population") == pytest.approx(53_747_905, abs=1)


def test_ages_are_compared_at_the_detail_that_both_have(examples):
    def groups(other, series, scenario="central"):
        sql = """select age_from, age_to, value from compare_by_age(?, ?)
            where series = ? and year = 2030 and sex = 'male' and birthplace = 'all'"""
        return {row[:2]: row[2] for row in rows(examples, sql, scenario, other, series)}

    immigrants = groups("ine_2024", "immigration")
    assert set(immigrants) == {*((age, age) for age in range(90)), (90, None), (0, None)}
    oldest = """select sum(immigration) from migration
        where scenario = 'central' and year = 2030 and sex = 'male' and age >= 90"""
    assert immigrants[90, None] == pytest.approx(value(examples, oldest))
    assert set(groups("ine_2024", "births")) == {(0, None)}
    assert len(groups("ine_2020", "births")) == 35 + 1


def test_birthplaces_are_compared_only_where_both_sides_have_them(examples):
    sql = "select list(distinct birthplace order by birthplace) from compare_by_age(?, 'observed')"
    assert value(examples, sql, "ine_2012") == ["all"]
    assert value(examples, sql, "ine_2020") == ["all", "foreign", "native"]


@pytest.mark.parametrize("level", ["region", "group"])
def test_an_area_is_compared_from_its_own_tables(examples, level):
    area = value(examples, "select min(region) from regions where level = ?", level)
    arguments = f"('backtest_regions_2022', 'observed', area := '{area}') where year = 2024"
    error = """select sum(error) from regional_accuracy
        where ? in (region, parent) and year = 2024 and component = 'population'"""
    total = "(series, sex, birthplace, age_from) = ('population', 'all', 'all', 0)"
    for sql in (
        f"select difference from compare{arguments} and indicator = 'population'",
        f"select difference from compare_by_age{arguments} and {total} and age_to is null",
    ):
        assert value(examples, sql) == pytest.approx(value(examples, error, area))


@pytest.mark.parametrize("macro", ["compare", "compare_by_age"])
@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("'centrl', 'observed'", "no scenario or published projection 'centrl'"),
        ("'central', 'observed', area := 'Atlantis'", "no area 'Atlantis'"),
    ],
)
def test_an_unknown_name_is_refused(examples, macro, arguments, words):
    with pytest.raises(duckdb.Error, match=words):
        rows(examples, f"from {macro}({arguments})")


@pytest.mark.parametrize(
    ("component", "table", "year"), [("population", "population", 2019), ("deaths", "deaths", 2018)]
)
def test_the_measures_of_error_by_another_route(examples, component, table, year):
    sql = f"""select sum({component}) from {table} where scenario = ? and year = {year}
        group by sex, age order by sex, age"""
    projected, observed = (
        np.reshape(rows(examples, sql, name), (2, 101))
        for name in ("backtest_trend_2014", "observed")
    )
    grouped = [np.add.reduceat(each, range(0, 101, 5), axis=1) for each in (projected, observed)]
    [found] = rows(
        examples,
        """select years_ahead, percent_error, misplaced, mape from accuracy
        where (scenario, component, year) = ('backtest_trend_2014', ?, ?)""",
        component,
        year,
    )
    assert found == pytest.approx(
        (
            5,
            100 * (projected.sum() / observed.sum() - 1),
            np.abs(projected - observed).sum(),
            100 * np.abs(grouped[0] / grouped[1] - 1).mean(),
        )
    )


def test_only_scenarios_that_start_in_the_past_have_errors(examples):
    assert rows(examples, "select distinct scenario from accuracy order by 1") == rows(
        examples, "select scenario from scenarios where base_year < 2026 order by 1"
    )


def test_the_regions_errors_add_up_to_the_nations(examples):
    sql = """select year, component, sum(error) from {} where scenario = 'backtest_regions_2022'
        group by all order by all"""
    nation = rows(examples, sql.format("accuracy"))
    assert len(nation) == 10
    assert rows(examples, sql.format("regional_accuracy")) == [
        pytest.approx(row, abs=1) for row in nation
    ]


def test_the_parts_add_up_and_the_unexplained_one_is_the_observed_residual(examples):
    residuals = dict(
        rows(
            examples,
            "select year, sum(residual) from cohort_flows where scenario = 'observed' group by 1",
        )
    )
    found = records(
        examples,
        # The migration of 2025 is not published yet.
        "from error_components semi join scenarios on projection = scenario where year < 2026",
    )
    assert len(found) > 150
    for row in found:
        residual = sum(residuals[row["year"] - back - 1] for back in range(row["years_ahead"]))
        parts = ("base_population", "births", "deaths", "immigration", "emigration")
        assert sum(row[part] for part in parts) - residual == pytest.approx(row["error"], abs=0.1)
        assert row["unexplained"] == pytest.approx(-residual, abs=0.1)


def test_a_published_projection_has_an_error_in_its_base_and_no_parts_that_it_lacks(examples):
    [row] = records(examples, "from error_components where projection = 'ine_2022' and year = 2024")
    sql = "select difference from compare('ine_2022', 'observed') where (year, indicator) = (?, ?)"
    assert row["base_population"] == pytest.approx(value(examples, sql, 2022, "population"))
    assert abs(row["base_population"]) > 1000
    assert row["births"] is row["unexplained"] is None


def test_the_illustrative_rates_give_four_projections_whose_regions_add_up(examples):
    sql = """select name, sum(value) from {} where scenario = 'central' and year = 2039
        group by all order by all"""
    nation = rows(examples, sql.format("derived_projections"))
    assert len(nation) == 4
    assert rows(examples, sql.format("regional_derived_projections")) == [
        pytest.approx(row) for row in nation
    ]
