"""`what_if` and `solve` against real builds, from parents that hold their figures in other ways."""

import duckdb
import pytest
from models import madeup
from support import build, path_of, records, rows

from cohortes import solving

SIZES = {"N": 9000, "S": 4000}
PARENTS = ["numbers", "net", "nationalities", "regional"]
TARGETS = {
    "immigrants": ("numbers", "immigration", "old_dependency", 0.95, {}),
    "emigrants": ("numbers", "emigration", "population", 0.98, {"start_year": 2024}),
    "lives": ("numbers", "mortality", "e0_female", 1.03, {"full_year": 2026}),
    "children": ("net", "fertility", "tfr", 1.2, {"start_year": 2022, "full_year": 2040}),
    "citizens": ("nationalities", "immigration", "share_foreign_born", 1.01, {}),
    "deaths": ("nationalities", "mortality", "natural_growth", 1.2, {}),
    "regions": ("regional", "fertility", "population", 1.01, {}),
}


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    """A warehouse with the parents and their written solutions, and each `Solution`."""
    folder = tmp_path_factory.mktemp("solved")
    data = madeup.write(
        folder / "data",
        regions=[("XX", "Nowhere", "nation"), *((code, code, "region", "XX") for code in SIZES)],
        scenarios=[
            ("numbers", "", 2020, 2032),
            ("net", "numbers"),
            ("nationalities", "numbers"),
            ("regional", "numbers", "", "", 2024),
        ],
        settings=[("net", "by_birthplace", "false")],
        internal_migration=madeup.moves(SIZES, 0.3),
        **madeup.observed(SIZES, width=5, birthplaces=("native", "foreign")),
    )
    (data / "hypotheses.csv").write_text(
        "scenario,parameter,sex,birthplace,year,value,region\n"
        "numbers,tfr,all,all,2030,1.8,\n"
        "numbers,mean_age_childbearing,all,all,2030,31,\n"
        "numbers,emigration,all,all,2030,5000,\n"
        "net,net_migration,all,all,2030,2000,\n"
        "nationalities,native_share_of_births,all,foreign,2020,0.3,\n"
        "regional,tfr,all,all,2023,2.5,S\n"
    )
    (data / "schedules.csv").write_text(
        "scenario,component,year,region,sex,birthplace,age_from,age_to,value\n"
        "nationalities,naturalisation_rate,2020,,all,foreign,0,,0.05\n"
        + "".join(
            f"nationalities,death_rate,2020,,all,{birthplace},{age},{age if age < 100 else ''},"
            f"{level * hazard}\n"
            for birthplace, level in {"native": 1, "foreign": 0.7}.items()
            for age, hazard in enumerate(madeup.HAZARD)
        )
    )
    warehouse = build(folder / "w.duckdb", data)
    solutions = {}
    with duckdb.connect(str(warehouse), read_only=True) as connection:
        for name, (parent, vary, indicator, times, timing) in TARGETS.items():
            target = times * path_of(warehouse, parent, indicator)[2030]
            solutions[name] = solving.solve(
                connection,
                vary=vary,
                indicator=indicator,
                year=2030,
                value=target,
                scenario=parent,
                **timing,
            )
            solving.write_scenario(connection, solutions[name], folder / name)
    return build(warehouse, data, *(folder / name for name in TARGETS)), solutions


@pytest.mark.parametrize("parent", PARENTS)
def test_with_no_change_what_if_gives_the_parent(solved, parent):
    warehouse, _ = solved
    for macro, table in {"what_if": "population", "what_if_indicators": "indicators"}.items():
        found, built = (
            records(warehouse, f"select * exclude (scenario) from {source} order by all")
            for source in (
                f"{macro}(scenario := '{parent}')",
                f"{table} where scenario = '{parent}'",
            )
        )
        for row, expected in zip(found, built, strict=True):
            assert row == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("name", TARGETS)
def test_the_written_scenario_reaches_the_target(solved, name):
    warehouse, solution = solved[0], solved[1][name]
    assert abs(solution.factor - 1) > 0.02
    assert path_of(warehouse, name, solution.indicator)[2030] == pytest.approx(
        solution.value, rel=1e-6
    )
    promised = {year: row["population"] for year, row in solution.after.items()}
    assert path_of(warehouse, name, "population") == pytest.approx(promised, abs=1e-3)


def test_the_default_scenario_is_the_only_one_without_a_parent(solved):
    assert rows(solved[0], "select distinct scenario from what_if()") == [("numbers",)]


def test_a_line_without_birthplaces_has_none_in_its_history(solved):
    sql = "select year, list(distinct birthplace), sum(population) from bi.population"
    found = rows(
        solved[0], f"{sql} where scenario = 'net' and year < 2020 group by year order by year"
    )
    observed = path_of(solved[0], "observed", "population")
    assert found == [
        (year, ["native"], pytest.approx(observed[year])) for year in range(2016, 2020)
    ]
