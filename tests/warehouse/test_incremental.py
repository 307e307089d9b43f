"""Real builds of a small country, one after another, against a build from nothing.

COHORTES_TEST_SEEDS="1 2 3" runs other random sequences, at about a minute each.
"""

import os
import re
from random import Random

import duckdb
import pytest
from support import build, cohortes, rows, value
from warehouse.checks import assert_refused

from cohortes import Listener
from cohortes.building.build import Builder
from cohortes.building.folder import BuildFolder
from cohortes.warehouse import catalog, records

SEEDS = [int(seed) for seed in os.environ.get("COHORTES_TEST_SEEDS", "17").split()]
RELEASE = "first 'edition'"


@pytest.fixture(scope="module")
def story(built_country):
    """Build 2 keeps a release, 3 follows an edit and a removal, and 4 a new year of data."""
    story = built_country
    story.build("--keep", RELEASE)
    with duckdb.connect(str(story.warehouse)) as connection:
        connection.execute("""
            create table notes as select 42 as answer;
            create view named as select scenario from scenarios join indicators using (scenario);
            create macro how_many() as (select count(*) from scenarios);
        """)

    story.tables["hypotheses"][0][5] = 1.1
    story.remove("spare")
    story.status = story.run("status", "--check")
    story.build()

    story.add_year()
    story.tables["scenarios"].append(["restart", "base", 2022, "", 2024, ""])
    story.build()
    return story


def differences(ours, theirs):
    """The marts in which two warehouses differ by more than the order of summation can explain."""
    differing = []
    with duckdb.connect(str(ours), read_only=True) as connection:
        tables = [catalog.describe(connection, name) for name in records.read_marts(connection)]
        connection.execute(f"attach '{theirs}' as theirs (read_only)")
        for table in tables:
            labels = [column.name for column in table.columns if column.type != "DOUBLE"]
            same = " and ".join(
                f"(a.{name} is not distinct from b.{name})"
                if name in labels
                else f"coalesce(abs(a.{name} - b.{name}) <= 1e-9 * greatest(1, abs(a.{name})), "
                f"a.{name} is not distinct from b.{name})"
                for name in table.column_names
            )
            ordered = f"{table.name} order by {', '.join(labels)}"
            if connection.execute(
                f"from (from {ordered}) as a positional join (from theirs.{ordered}) as b "
                f"where not ({same}) limit 1"
            ).fetchall():
                differing.append(table.name)
    return differing


def record(story, build, columns):
    [row] = rows(story.warehouse, f"select {columns} from builds where build = ?", build)
    return row


def test_status_says_what_is_stale_and_why(story):
    assert story.status.returncode == 3
    assert story.status.stdout.splitlines()[1:] == [
        f"Releases: {RELEASE}.",
        "Changed inputs: hypotheses, scenarios.",
        "  Stale through hypotheses of =1+1: =1+1, x'; drop table y",
        "  Removed: spare",
        "  Up to date: observed, base",
    ]


def test_an_edit_projects_only_that_scenario_and_its_descendants(story):
    rebuilt, removed, refitted, models = record(
        story, 3, "rebuilt_scenarios, removed_scenarios, refitted, map_keys(model_seconds)"
    )
    assert (rebuilt, removed, refitted) == (["=1+1", "x'; drop table y"], ["spare"], [])
    assert "national_projection" in models
    assert not [name for name in models if name.startswith(("fitted_", "regional_"))]
    assert not rows(story.warehouse, "from population where scenario = 'spare'")


def test_a_new_year_refits_only_that_year(story):
    rebuilt, refitted = record(story, 4, "rebuilt_scenarios, refitted")
    flows = ["births", "deaths", "emigration", "immigration", "internal_migration"]
    assert rebuilt == ["observed", "restart"]
    assert refitted == [f"{name} 2021" for name in flows] + ["population 2022"]


def test_an_analysts_own_objects_survive(story):
    sql = "select answer, how_many(), count(distinct scenario) from notes, named group by all"
    assert rows(story.warehouse, sql) == [(42, 4, 4)]


def test_with_nothing_changed_dbt_is_not_started(story):
    log = BuildFolder(story.warehouse).log
    before = [path.stat().st_mtime_ns for path in (log, story.warehouse)]
    assert "Nothing has changed" in story.build()
    story.tables["deaths"].reverse()
    assert "Nothing has changed" in story.build()
    assert cohortes("status", "--check", "--warehouse", story.warehouse).returncode == 0
    assert [path.stat().st_mtime_ns for path in (log, story.warehouse)] == before


def test_a_release_stays_as_it_was_and_revisions_tell_what_changed(story):
    released = f'"release_{RELEASE}".indicators'
    tfr = "scenario = '=1+1' and year = 2026"
    assert value(story.warehouse, f"select tfr from {released} where {tfr}") == pytest.approx(2)
    assert rows(story.warehouse, f"from {released} where scenario = 'spare'")
    assert rows(
        story.warehouse,
        "select release_name, released_value, current_value, change, relative_change "
        f"from revisions where {tfr} and indicator = 'tfr'",
    ) == [pytest.approx((RELEASE, 2, 1.1, -0.9, -0.45))]

    pairs = "select distinct scenario, released_scenario from {} order by all"
    assert rows(story.warehouse, pairs.format("regional_revisions")) == [
        ("observed", "observed"),
        ("restart", "base"),
    ]
    assert ("base", "base") not in rows(story.warehouse, pairs.format("revisions"))
    assert (
        value(story.warehouse, "select min(year) from revisions where scenario = 'observed'")
        == 2021
    )
    assert_refused(story.run("build", "--keep", RELEASE.upper()), "already has a release")


@pytest.mark.parametrize("seed", SEEDS)
def test_any_sequence_of_edits_ends_equal_to_a_fresh_build(story, seed, tmp_path):
    """It goes on from the story, and so comes last. dbt stays loaded, as in a watch."""
    random, edits = Random(seed), []
    with Builder(story.warehouse, [str(story.data)], Listener()) as builder:

        def rebuild():
            story.write()
            builder.build()
            return value(
                story.warehouse, "select arg_max(map_keys(model_seconds), build) from builds"
            )

        for _ in range(2):
            edits += [story.edit(random) for _ in range(random.randint(1, 3))]
            rebuild()

        # A scenario whose regions add up to its nation loses them, and a national one gains them.
        names = ("was", "now", "plain", "steady", "ahead")
        was, now, plain, steady, ahead = (f"{name}_{seed}" for name in names)
        story.tables["scenarios"] += [[name, "base"] for name in (was, now, plain, steady)]
        story.tables["settings"] += [
            [steady, "fertility_method", "replacement"],
            [steady, "mortality_window", 30],
        ]
        story.tables["scenarios"].append([ahead, "forecast", "", 2030])
        story.tables["settings"].append([ahead, "trajectories", 20])
        story.replace("hypotheses", [was, "tfr", "all", "all", 2022, 3.0, "N"])
        story.tables["schedules"].append(
            [plain, "fertility_rate", 2022, "", "female", "all", 15, 49, 0.05]
        )
        rebuild()
        story.replace("hypotheses", [was, "tfr", "all", "all", 2022, 1.0])
        story.replace("hypotheses", [now, "tfr", "all", "all", 2022, 2.5, "S"])
        rebuild()

        # Edits of national hypotheses leave the history be, and repeated ones the other rates.
        fertility, mortality, migration = (
            "projected_fertility",
            "projected_life_tables",
            "migration_totals",
        )
        parts = {"base_population", fertility, mortality, migration}
        story.replace("hypotheses", [plain, "immigration", "all", "all", 2026, 100])
        for (parameter, figure), reached in {
            ("immigration", 100): parts,
            ("immigration", 200): {fertility, mortality, migration},
            ("life_expectancy", 60): {fertility, mortality},
            ("male_share_of_births", 0.6): {fertility},
            ("emigration", 20): {migration},
        }.items():
            story.replace("hypotheses", [steady, parameter, "all", "all", 2024, figure])
            assert parts.intersection(rebuild()) == reached
            passed = re.findall(r"PASS (\w+)", BuildFolder(story.warehouse).log.read_text())
            assert {"hypotheses_are_met", "cohort_flows_cohorts_balance"} <= set(passed)
            assert not [name for name in passed if name.startswith("regional_")]

    fresh = build(tmp_path / "fresh.duckdb", story.data)
    assert differences(story.warehouse, fresh) == [], edits

    with duckdb.connect(str(fresh)) as connection:
        connection.execute("update births set births = births * (1 + 1e-6) where year = 2023")
    assert differences(story.warehouse, fresh) == ["births"]


def test_the_spanish_update_leaves_the_2024_scenarios_alone(spain_warehouse, real_data):
    layers = [f"--data={real_data / name}" for name in ("spain", "official", "spain-2025-update")]
    status = cohortes("status", "--warehouse", spain_warehouse, *layers).stdout
    assert "  New: central_2025\n" in status
    assert [line.rpartition(": ")[2] for line in status.splitlines() if "Stale" in line] == [
        "observed"
    ]
