"""cohortes as a package in an ordinary dbt project, with a one-file profile."""

import json
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import duckdb
import pytest
from support import ROOT, rows, value

from cohortes.building.dbt_tuning import with_ctes
from cohortes.dataset.schema import TABLES
from cohortes.errors import UserError
from cohortes.modelling.package import load_inputs

DBT = Path(sys.executable).with_name("dbt")


def dbt(project, *arguments):
    return subprocess.run([DBT, *arguments], cwd=project, capture_output=True, text=True)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """The example, with a dataset folder under its own tables that spares it the trajectories."""
    folder = tmp_path_factory.mktemp("consumer") / "schools"
    ignored = shutil.ignore_patterns(
        "dbt_packages", "target", "logs", "*.duckdb", "package-lock.yml"
    )
    shutil.copytree(ROOT / "examples" / "dbt_project", folder, ignore=ignored)
    packages = folder / "packages.yml"
    packages.write_text(packages.read_text().replace("../..", json.dumps(str(ROOT))))
    (folder / "data").mkdir()
    (folder / "data" / "settings.csv").write_text(
        "scenario,setting,value\ncentral,trajectories,0\ncentral_2026,trajectories,0\n"
    )
    with (folder / "dbt_project.yml").open("a") as file:
        file.write("  cohortes_data: [data]\n")
    for command in ("deps", "build"):
        result = dbt(folder, command)
        assert result.returncode == 0, result.stdout
    return folder


def test_it_reads_the_projects_tables_and_the_project_reads_its_marts(project):
    file = project / "schools.duckdb"
    tfr = (
        "select tfr from main_cohortes.indicators where scenario = 'family_support' and year = 2040"
    )
    assert value(file, tfr) == pytest.approx(1.6)
    rooms = dict(rows(file, "select scenario, classrooms from classrooms where year = 2050"))
    assert rooms["family_support"] > 1.1 * rooms["central"]
    assert rows(file, "from main_cohortes.prediction_intervals") == []
    assert rows(file, "show tables") == [
        (name,) for name in ("classrooms", "family_plans", "fertility_hypotheses", "scenarios")
    ]


def test_plain_dbt_gives_what_cohortes_build_does(project, builtin_warehouse):
    def figures(file, main, bi):
        return [
            value(file, f"select sum({column} * year) from {table} where scenario = 'central'")
            for table, column in (
                (f"{main}.indicators", "e0 * tfr"),
                (f"{main}.regional_deaths", "deaths * age"),
                (f"{main}.what_if(fertility := 1.1)", "population"),
                (f"{bi}.regional_population", "population"),
            )
        ]

    assert figures(project / "schools.duckdb", "main_cohortes", "main_cohortes_bi") == (
        pytest.approx(figures(builtin_warehouse, "main", "bi"), rel=1e-9)
    )


def test_no_model_reads_an_input_before_the_projects_data_are_in_it(project):
    parents = json.loads((project / "target" / "manifest.json").read_bytes())["parent_map"]
    given, loaded = "model.cohortes.given_inputs", "model.cohortes.loaded_inputs"
    inputs = {f"seed.cohortes.input_{name}" for name in TABLES}
    assert inputs <= set(parents[given])

    def waits(node):
        return node == loaded or any(map(waits, parents[node]))

    readers = [node for node in parents if node != given and inputs & set(parents[node])]
    assert [node for node in readers if not waits(node)] == []


def test_a_second_run_is_incremental_and_minds_a_changed_schema(project):
    file, people = project / "schools.duckdb", "select count(*) from main_cohortes.population"
    before = value(file, people)
    with duckdb.connect(str(file)) as connection:
        connection.execute("alter table main_cohortes.birth_shares add column extra integer")
    result = dbt(project, "run", "--select", "fitted_births", "population", "birth_shares")
    assert "PASS=6 WARN=0 ERROR=1" in result.stdout
    assert "out of sync" in result.stdout
    assert value(file, people) == before


def test_a_model_that_dbt_would_take_for_one_of_ours_is_named(project, tmp_path):
    for name in ("dbt_project.yml", "profiles.yml", "packages.yml"):
        shutil.copy(project / name, tmp_path)
    (tmp_path / "dbt_project.yml").write_text(
        "{name: schools, profile: schools, flags: {send_anonymous_usage_stats: false}}"
    )
    shutil.copytree(project / "dbt_packages", tmp_path / "dbt_packages", symlinks=True)
    (tmp_path / "models").mkdir()
    (tmp_path / "models" / "areas.sql").write_text("select 1 as one")
    result = dbt(tmp_path, "build")
    assert result.returncode != 0
    assert "would read your model.schools.areas" in result.stdout


def test_a_fault_in_a_projects_table_is_told_by_that_tables_name():
    with duckdb.connect() as session:
        session.execute(
            "create table plans as "
            "select 'central' as scenario, 'tfr' as parameter, 2040 as year, 99 as value"
        )
        given = session.sql(
            "select 'hypotheses' as input, 'seed' as seed, 'main.plans' as given, 'null' as folders"
        )
        with pytest.raises(UserError, match=r"main\.plans, row \d"):
            load_inputs(session, given)


@pytest.mark.parametrize(
    "sql",
    [
        "select * from a",
        "-- with a comment\nselect * from a",
        "/* and\nanother */ WITH b as (from a) from b",
        "with recursive b as (select n from a union select n + 1 from b where n < 3) from b",
        "select * from (with b as (from a) from b)",
    ],
)
def test_our_shortcut_inlines_ephemeral_models_as_dbt_does(sql):
    from dbt.compilation import inject_ctes_into_sql

    ctes = [SimpleNamespace(sql=" z as (select 1 as n)"), SimpleNamespace(sql=" a as (from z)")]
    ours, theirs = (
        duckdb.execute(way(sql, ctes)).fetchall() for way in (with_ctes, inject_ctes_into_sql)
    )
    assert ours == theirs
