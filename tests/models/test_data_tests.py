"""Every dbt test fails when the table that it guards is broken."""

import msgpack
import pytest
from models.breaking import as_dbt_saw_it, cache_of, fails

CELL = "scenario = 'central' and year = 2030"

# The test's name, the table to break, and the change to one of its rows (None deletes it).
BREAKS = [
    ("hypotheses_are_met", "fertility_rates", "rate = rate + 0.001"),
    ("hypotheses_are_met", "indicators", "e0_male = e0_male + 0.01"),
    ("hypotheses_are_met", "cohort_flows", "immigration = immigration + 1"),
    ("hypotheses_are_met", "cohort_flows", "emigration = emigration + 1"),
    ("arrivals_equal_departures", "regional_cohort_flows", "internal_out = internal_out + 0.01"),
    ("arrivals_equal_departures", "internal_migration", "moves = moves + 0.01"),
    ("internal_migration_no_negative_or_null", "internal_migration", "moves = -1"),
    ("internal_migration_rates_no_negative_or_null", "internal_migration_rates", "rate = 'nan'"),
    ("regional_population_regions_add_up_to_nation", "regional_population", "population = 1e6"),
    *(
        (
            "regional_cohort_flows_regions_add_up_to_nation",
            "regional_cohort_flows",
            f"{x} = {x} + 0.002",
        )
        for x in ("births", "deaths", "immigration", "emigration")
    ),
]
for level in ("", "regional_"):
    BREAKS += [
        (f"{level}{table}_{test}", level + table, change)
        for table, test, change in [
            ("population", "no_negative_or_null", "population = -0.001"),
            ("population", "complete_grid", None),
            ("population", "stocks_follow_flows", "population = population + 0.01"),
            ("cohort_flows", "no_negative_or_null", "deaths = null"),
            (
                "cohort_flows",
                "complete_grid",
                "age_at_start = age_at_start + if(age_at_start = 99, -1, 1)",
            ),
            ("cohort_flows", "cohorts_balance", "deaths = deaths + 0.001"),
            ("births", "no_negative_or_null", "births = null"),
            ("births", "ages_add_up_to_cohorts", "births = births + 0.01"),
            ("deaths", "no_negative_or_null", "deaths = -1"),
            ("deaths", "ages_add_up_to_cohorts", "deaths = deaths + 0.01"),
            ("migration", "no_negative_or_null", "emigration = null"),
            ("migration", "ages_add_up_to_cohorts", "immigration = immigration + 0.01"),
            ("life_tables", "no_negative_or_null", "ax = null"),
            ("life_tables", "complete_grid", None),
            ("life_tables", "survivors_never_rise", "survivors = if(age = 0, 1, 100001)"),
            ("fertility_rates", "no_negative_or_null", "rate = -1"),
            ("fertility_rates", "complete_grid", None),
        ]
    ]


@pytest.fixture(scope="module")
def nodes(builtin_warehouse):
    parsed = (cache_of(builtin_warehouse) / "target" / "partial_parse.msgpack").read_bytes()
    return msgpack.unpackb(parsed, strict_map_key=False)["nodes"].values()


@pytest.fixture(scope="module")
def connection(builtin_warehouse):
    with as_dbt_saw_it(builtin_warehouse) as connection:
        yield connection


@pytest.mark.parametrize(("test", "table", "change"), BREAKS)
def test_fails_on_a_broken_table(connection, builtin_warehouse, test, table, change):
    cell = "true" if table == "internal_migration_rates" else CELL
    assert fails(connection, builtin_warehouse, test, table, cell, change)


def test_passes_where_the_change_is_none(connection, builtin_warehouse):
    test, change = "population_complete_grid", "population = population"
    assert not fails(connection, builtin_warehouse, test, "population", CELL, change)


def test_no_test_of_the_projection_is_left_untried(nodes):
    elsewhere = ("uncertainty", "evaluation", "derived")
    names = {
        node["name"]
        for node in nodes
        if node["resource_type"] == "test"
        and not any(folder in node["original_file_path"] for folder in elsewhere)
    }
    # No built-in scenario has regional hypotheses, so tests/assumptions breaks that one.
    assert names == {test for test, _, _ in BREAKS} | {"regional_hypotheses_are_met"}


def test_every_mart_has_a_contract_and_every_column_a_comment(connection, nodes):
    marts = [n for n in nodes if n["resource_type"] == "model" and "marts" in n["fqn"]]
    assert all(mart["contract"]["enforced"] for mart in marts)
    bare = connection.execute(
        """select table_name, column_name from duckdb_columns()
        where database_name = 'warehouse' and schema_name = 'main' and not internal
        and coalesce(comment, '') = ''"""
    ).fetchall()
    assert bare == []
    for mart in marts:
        if key := ", ".join(mart["config"]["meta"]["key"]):
            twice = f"select {key} from warehouse.{mart['name']} group by all having count(*) > 1"
            assert connection.execute(twice).fetchall() == [], mart["name"]
