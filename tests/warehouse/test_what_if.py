"""The macro `what_if`: a second implementation of the national recurrence, in SQL."""

import json
import os
import subprocess
import sys

import duckdb
import pytest
from support import records, rows, value

# Null, and so a failure, if either side has a cell that the other lacks.
LARGEST_GAP = """
    select if(count(*) = count(ours.population - theirs.population),
              max(abs(ours.population - theirs.population)), null)
    from what_if(scenario := '{0}') as ours
    full join (from population where scenario = '{0}') as theirs
        using (scenario, year, sex, birthplace, age, birth_year)
"""


def total(warehouse, arguments, where="true"):
    return value(warehouse, f"select sum(population) from what_if({arguments}) where {where}")


@pytest.fixture(scope="session")
def duckdb_1_2(pytestconfig):
    """The environment of a real DuckDB 1.2 client, installed once into pytest's cache."""
    site = pytestconfig.cache.mkdir(f"duckdb-1.2-{sys.implementation.cache_tag}")
    if not (site / "duckdb").exists():
        if sys.version_info >= (3, 14):
            pytest.skip("DuckDB 1.2 has no wheel for this Python")
        install = ["install", "--quiet", "--only-binary=:all:", "--target", site, "duckdb==1.2.0"]
        subprocess.run([sys.executable, "-m", "pip", *install], check=True)
    return os.environ | {"PYTHONPATH": str(site)}


@pytest.mark.parametrize("dataset", ["builtin_warehouse", "spain_warehouse"])
def test_with_no_change_it_gives_what_the_engine_gave(request, dataset):
    warehouse = request.getfixturevalue(dataset)
    scenarios = rows(
        warehouse, "select distinct scenario from population where scenario <> 'observed'"
    )
    assert len(scenarios) >= 8
    for (scenario,) in scenarios:
        assert value(warehouse, LARGEST_GAP.format(scenario)) < 1e-6, scenario


def test_without_migrants_it_gives_the_scenario_without_migrants(builtin_warehouse):
    expected = "select population from indicators where scenario = 'migration_zero' and year = 2074"
    assert total(builtin_warehouse, "immigration := 0, emigration := 0", "year = 2074") == (
        pytest.approx(value(builtin_warehouse, expected), rel=1e-9)
    )


def test_each_factor_scales_its_own_component(builtin_warehouse):
    closed = "immigration := 0, emigration := 0"
    infants = "year = 2025 and age = 0"
    assert total(builtin_warehouse, f"{closed}, fertility := 1.1", infants) == pytest.approx(
        1.1 * total(builtin_warehouse, closed, infants)
    )

    arrivals = "select immigration from indicators where scenario = 'central' and year = 2024"
    only_arrivals = "fertility := 0, mortality := 0, emigration := 0, immigration := 0.5"
    assert total(builtin_warehouse, only_arrivals, "year = 2025") == pytest.approx(
        total(builtin_warehouse, "", "year = 2024") + 0.5 * value(builtin_warehouse, arrivals)
    )


def test_its_indicators_are_those_of_the_scenario_that_it_amounts_to(builtin_warehouse):
    for scenario, call in {
        "central": "",
        "migration_zero": "immigration := 0, emigration := 0, label := 'migration_zero'",
    }.items():
        found = records(builtin_warehouse, f"from what_if_indicators({call})")
        built = records(
            builtin_warehouse, f"from indicators where scenario = '{scenario}' order by year"
        )
        assert list(found[0]) == list(built[0])
        assert {row.pop("scenario") for row in found + built} == {scenario}
        assert found == [pytest.approx(row, abs=1e-5) for row in built]


def test_life_expectancy_is_that_of_the_scaled_death_rates(builtin_warehouse):
    rates = rows(
        builtin_warehouse,
        "select 0.7 * mortality_rate from cohort_flows where scenario = 'central' and year = 2050 "
        "and sex = 'male' and birthplace = 'native' order by age_at_start",
    )
    alive, years_lived = 1.0, 0.0
    for (rate,) in rates + rates[-1:] * 500:
        alive *= (2 - rate) / (2 + rate)
        years_lived += alive
    found = "select e0_male from what_if_indicators(mortality := 0.7) where year = 2050"
    assert value(builtin_warehouse, found) == pytest.approx(years_lived)


@pytest.mark.parametrize(
    ("timing", "factors"),
    [
        ("start_year := 2026", [1, 1, 3, 3, 3, 3]),
        ("full_year := 2027", [1.5, 2, 2.5, 3, 3, 3]),
        ("start_year := 2025, full_year := 2028", [1, 1.5, 2, 2.5, 3, 3]),
    ],
)
def test_a_change_starts_and_is_complete_in_the_years_given(builtin_warehouse, timing, factors):
    found = rows(
        builtin_warehouse,
        "select ours.immigration / built.immigration "
        f"from what_if_indicators(immigration := 3, {timing}) as ours "
        "join indicators as built using (scenario, year) where year < 2030 order by year",
    )
    assert [factor for (factor,) in found] == pytest.approx(factors)


def test_rows_carry_the_scenarios_own_spelling_or_a_label(builtin_warehouse):
    sql = "select distinct scenario from what_if(scenario := 'LOW', label := ?)"
    assert value(builtin_warehouse, sql, None) == "low"
    assert value(builtin_warehouse, sql, "it's mine") == "it's mine"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("scenario := 'centre'", "no projected scenario 'centre'"),
        ("scenario := 'observed'", "no projected scenario"),
        ("fertility := -1", "0 or more"),
        ("immigration := null", "0 or more"),
        ("emigration := 'nan'", "0 or more"),
        ("start_year := 2023", "2024 to 2073"),
        ("start_year := 2074", "2024 to 2073"),
        ("start_year := 2030, full_year := 2029", "starts in 2030"),
        ("mortality := 10", "die or leave in 2024 than there are"),
    ],
)
def test_it_refuses_what_has_no_answer(builtin_warehouse, arguments, message):
    with pytest.raises(duckdb.InvalidInputException, match=message):
        total(builtin_warehouse, arguments, "year = 2050 and sex = 'male' and age = 30")


def test_duckdb_1_2_reads_every_table_and_runs_it_in_a_renamed_file(warehouse_copy, duckdb_1_2):
    tables = [name for (name,) in rows(warehouse_copy, "show tables")]
    for (view,) in rows(
        warehouse_copy, "select view_name from duckdb_views() where schema_name = 'bi'"
    ):
        is_large = view.endswith(("population", "events"))
        tables.append(f"(from bi.{view} where {'year = 2030' if is_large else 'true'})")
    tables.append("what_if_indicators(fertility := 1.1, start_year := 2030, label := 'more')")
    # Hashing reads every cell.
    queries = [f"select count(hash(each)) from {name} as each" for name in tables]
    expected = [value(warehouse_copy, f"select count(*) from {name}") for name in tables]
    for macro in ("compare", "compare_by_age"):
        queries.append(f"select count(*) from {macro}('central', 'observed')")
        expected.append(value(warehouse_copy, queries[-1]))
    script = (
        "import duckdb, json, sys\n"
        "connection = duckdb.connect(sys.argv[1], read_only=True)\n"
        "connection.execute('set enable_progress_bar = false')\n"
        "print(json.dumps([connection.execute(sql).fetchall()[0][0] for sql in sys.argv[2:]]))"
    )
    arguments = [warehouse_copy, "select version()", LARGEST_GAP.format("low"), *queries]
    output = subprocess.check_output([sys.executable, "-c", script, *arguments], env=duckdb_1_2)
    version, gap, *counts = json.loads(output)
    assert version == "v1.2.0"
    assert gap < 1e-6
    assert counts == expected
