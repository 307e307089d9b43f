"""The schema `bi`: its lines, keys and measures, held to the marts."""

import duckdb
import pytest
from support import rows, value

from cohortes.warehouse import records

LEVELS = {"": "scenario, year", "regional_": "scenario, year, region"}


def disagreements(warehouse, ours, theirs, keys, columns):
    """Rows of `ours` in which a figure is not that of `theirs`, nulls included."""
    differs = " or ".join(
        f"not coalesce(abs(ours.{name} - theirs.{name}) < 1e-5, "
        f"ours.{name} is null and theirs.{name} is null)"
        for name in columns
    )
    total, wrong = rows(
        warehouse,
        f"select count(*), count(*) filter ({differs}) "
        f"from ({ours}) as ours left join ({theirs}) as theirs using ({keys})",
    )[0]
    assert total > 0
    return wrong


def measured(warehouse, fact, by, where="true"):
    """A query for every measure of a fact, and their names."""
    measures = dict(
        rows(warehouse, "select measure, expression from bi.measures where fact = ?", fact)
    )
    cells = ", ".join(f"{sql} as {name}" for name, sql in measures.items())
    return f"select {by}, {cells} from bi.{fact} where {where} group by all", list(measures)


@pytest.mark.parametrize("level", LEVELS)
def test_a_line_is_the_history_before_the_base_year_and_then_the_scenario(builtin_warehouse, level):
    for scenario, base_year in rows(
        builtin_warehouse,
        f"select scenario, base_year from scenarios where {'regional_' * bool(level)}horizon > 0",
    )[:3]:
        expected = rows(
            builtin_warehouse,
            f"select year, year >= $2, round(sum(population)) from {level}population "
            "where scenario = if(year < $2, 'observed', $1) group by all order by year",
            scenario,
            base_year,
        )
        assert {is_projected for _, is_projected, _ in expected} == {False, True}
        for fact in ("population", "indicators"):
            assert expected == rows(
                builtin_warehouse,
                "select year, is_projected, round(sum(population)) as people "
                f"from bi.{level}{fact} where scenario = ? "
                "group by all having people > 0 order by year",
                scenario,
            )


def test_keys_are_unique_and_lead_to_a_dimension(builtin_warehouse):
    with duckdb.connect(str(builtin_warehouse), read_only=True) as connection:
        keys = records.read_marts(connection, "bi")
    dimensions = {"scenario": "scenarios", "year": "years", "age": "ages", "region": "regions"}
    assert len(keys) == 11
    for table, key in keys.items():
        found = " and ".join(
            f"{name} in (select {name} from bi.{dimensions[name]})"
            for name in key
            if name in dimensions
        )
        sql = (
            f"select count(*) = count(distinct ({', '.join(key)})) and bool_and({found or 'true'})"
        )
        where = "where year between 2021 and 2027" if {"year", "age"} <= set(key) else ""
        assert value(builtin_warehouse, f"{sql} from bi.{table} {where}"), table


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("fact", ["population", "events", "indicators"])
def test_each_measure_gives_the_indicator_of_its_name(builtin_warehouse, level, fact):
    sql, names = measured(builtin_warehouse, level + fact, LEVELS[level], "scenario = 'central'")
    indicators = f"from bi.{level}indicators"
    assert disagreements(builtin_warehouse, sql, indicators, LEVELS[level], names) == 0


@pytest.mark.parametrize("fact", ["population", "events", "indicators"])
def test_measures_pool_regions_into_the_nation_or_give_nothing(builtin_warehouse, fact):
    where = "scenario = 'central' and year = 2030"
    sql, names = measured(builtin_warehouse, f"regional_{fact}", "scenario, year", where)
    [(_, _, *figures)] = rows(builtin_warehouse, sql)
    blank = {name for name, figure in zip(names, figures, strict=True) if figure is None}
    assert blank >= {"tfr", "e0"} if fact == "indicators" else not blank
    # Each region splits its infants' deaths by its own life table.
    pooled = set(names) - blank - {"infant_mortality"}
    assert disagreements(builtin_warehouse, sql, "from indicators", "scenario, year", pooled) == 0


def test_no_measure_adds_scenarios_and_none_adds_stocks_over_years(builtin_warehouse):
    for fact in ("population", "events", "indicators"):
        sql, _ = measured(builtin_warehouse, fact, "year", "year = 2030")
        assert set(rows(builtin_warehouse, sql)[0]) == {2030, None}
    sql, _ = measured(
        builtin_warehouse, "indicators", "scenario", "is_projected and scenario = 'low'"
    )
    births = value(builtin_warehouse, "select sum(births) from births where scenario = 'low'")
    assert rows(builtin_warehouse, f"select population, tfr, births from ({sql})") == [
        (None, None, pytest.approx(births))
    ]


def test_events_account_for_the_growth_of_each_sex_and_birthplace(builtin_warehouse):
    keys, where = "year, sex, birthplace", "where scenario = 'low' and is_projected group by all"
    growth = "sum(newborns - deaths + immigration - emigration)"
    flows = f"select {keys}, {growth} as growth from bi.events {where}"
    stocks = (
        f"select {keys}, lead(people) over (partition by sex, birthplace order by year) - people "
        f"as growth from (select {keys}, sum(population) as people from bi.population {where})"
    )
    assert disagreements(builtin_warehouse, flows, stocks, keys, ["growth"]) == 0


def test_dates_and_bands(builtin_warehouse):
    assert (
        value(builtin_warehouse, "select date::varchar from bi.years where year = 2050")
        == "2050-01-01"
    )
    assert rows(
        builtin_warehouse,
        "select five_year_band, ten_year_band, broad_band, broad_band_eurostat from bi.ages "
        "where age in (4, 15, 65, 100) order by age",
    ) == [
        ("00-04", "00-09", "0-15", "0-14"),
        ("15-19", "10-19", "0-15", "15-64"),
        ("65-69", "60-69", "65+", "65+"),
        ("100+", "100+", "65+", "65+"),
    ]


def test_it_stores_no_rows_and_describes_every_column(builtin_warehouse):
    assert rows(builtin_warehouse, "from duckdb_tables() where schema_name = 'bi'") == []
    bare = "select column_name from duckdb_columns() where schema_name = 'bi' and comment is null"
    assert rows(builtin_warehouse, bare) == []


def test_it_reads_its_own_file_when_attached_under_another_name(builtin_warehouse):
    with duckdb.connect() as connection:
        connection.execute("create table population as select 'unrelated' as scenario")
        connection.execute(f"attach '{builtin_warehouse}' as other (read_only)")
        sql = "select count(*) from {}bi.population"
        assert connection.execute(sql.format("other.")).fetchall() == rows(
            builtin_warehouse, sql.format("")
        )
