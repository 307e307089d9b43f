"""Whatever happens to a build, the last good warehouse stays whole and the next build recovers."""

import resource
import signal
import sqlite3
import subprocess
import sys

import duckdb
import pytest
from support import cohortes, rows, value
from warehouse.checks import assert_refused

from cohortes.building import receipt
from cohortes.building.folder import BuildFolder
from cohortes.errors import UserError
from cohortes.warehouse import file
from cohortes.warehouse.summary import summarise

MINE = "select distinct description from indicators where scenario = 'mine'"


def test_a_build_reports_its_results_warnings_and_file(toy):
    lines = [" ".join(line.split()) for line in toy.first_output.splitlines()]
    assert "mine 2030 500 2031 500 2030 1.500 80.00 85.00" in lines
    assert "Warning: Doubt 4" in lines
    assert "2 more are in the table data_quality, where severity = 'warning'." in lines
    assert "summary figures" in toy.first_output
    assert lines[-1].endswith(str(toy.warehouse))


def test_a_reader_keeps_its_view_and_a_second_build_is_turned_away(toy, client):
    toy.describe("second")
    with client(toy.warehouse, read_only=True) as reader:
        with toy.paused_in_dbt() as first:
            assert_refused(toy.build(), "Another build", "is running")
        assert first.returncode == 0
        assert reader(MINE) == "[('first',)]"
        assert value(toy.warehouse, MINE) == "second"


def test_nobody_can_make_a_change_that_the_swap_would_lose(toy):
    write = [sys.executable, "-c", "import duckdb, sys; duckdb.connect(sys.argv[1])", toy.warehouse]
    with (
        pytest.raises(UserError, match="Its changes were kept"),
        BuildFolder(toy.warehouse).drafting(file.stamp(toy.warehouse)),
    ):
        assert "lock" in subprocess.run(write, capture_output=True, text=True).stderr
        toy.warehouse.unlink()
        toy.warehouse.write_text("put here during the build")
    assert toy.warehouse.read_text() == "put here during the build"


def test_a_writer_is_named_and_its_work_survives_its_crash(toy, client):
    toy.describe("second")
    with client(toy.warehouse, read_only=False) as writer:
        writer("create table notes as select 42 as answer")
        assert_refused(toy.build(), "open for writing")
        assert_refused(cohortes("query", "--warehouse", toy.warehouse, MINE), "open for writing")
        writer.crash()
    log = toy.warehouse.with_name("toy.duckdb.wal")
    assert log.exists()

    toy.must_build()
    assert not log.exists()
    assert value(toy.warehouse, "from notes") == 42
    assert value(toy.warehouse, MINE) == "second"


def test_a_kill_at_any_stage_leaves_the_warehouse_as_it_was(toy):
    before = toy.warehouse.read_bytes()
    toy.describe("second")
    with toy.paused_in_dbt() as build:
        build.kill()
    assert toy.warehouse.read_bytes() == before

    for stage in [
        "cohortes.building.cache.mark_reusable",
        "pathlib.Path.replace",
    ]:
        assert toy.build_and_die_at(stage).returncode == -signal.SIGKILL, stage
        assert toy.warehouse.read_bytes() == before, stage

    toy.must_build()
    assert value(toy.warehouse, MINE) == "second"
    assert value(toy.warehouse, "select count(*) from indicators where scenario = 'mine'") == 2


def test_a_full_disk_is_explained(toy):
    before = toy.warehouse.read_bytes()
    toy.describe("second")
    # The copy fails under the first limit, and DuckDB under the second.
    for limit in (len(before) // 2, len(before)):
        result = toy.build(
            preexec_fn=lambda size=limit: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))
        )
        assert_refused(result, "Cannot write", "Free some space")
        assert toy.warehouse.read_bytes() == before
        assert not (toy.cache / "warehouse.duckdb").exists()
    toy.must_build()
    assert value(toy.warehouse, MINE) == "second"


def test_a_failed_data_test_and_a_refusal_are_explained(toy):
    before = toy.warehouse.read_bytes()
    toy.describe("broken")
    assert_refused(toy.build(), "data test sound failed", "No scenario is broken.", "mine", "2031")
    toy.describe("refuse")
    result = toy.build()
    assert_refused(result, "Error: mine cannot be met.\n", "is as it was")
    assert "refused]" not in result.stderr
    assert toy.warehouse.read_bytes() == before

    toy.describe("first")
    assert "Nothing has changed" in toy.must_build().stdout


def test_a_damaged_cache_only_costs_time(toy):
    for name in ("work.duckdb", "warehouse.duckdb", "target/partial_parse.msgpack"):
        (toy.cache / name).write_text("half written")
    toy.describe("second")
    toy.must_build()
    assert value(toy.warehouse, "select rebuilt_scenarios from builds where build = 2") == ["mine"]
    assert value(toy.warehouse, MINE) == "second"


@pytest.mark.parametrize("kind", ["text", "empty", "sqlite", "duckdb"])
def test_a_file_that_is_not_ours_is_left_alone(tmp_path, kind):
    path = tmp_path / "theirs.duckdb"
    if kind in {"text", "empty"}:
        path.write_text("a,b\n1,2\n" if kind == "text" else "")
    else:
        connection = {"sqlite": sqlite3, "duckdb": duckdb}[kind].connect(str(path))
        connection.execute("create table population (n integer)")
        connection.close()
    before = path.read_bytes()
    assert_refused(cohortes("build", "--warehouse", path, "--full-refresh"), "not a warehouse")
    assert path.read_bytes() == before


@pytest.mark.parametrize("share", [0.001, 0.5, 0.9])
def test_a_file_cut_short_is_called_damaged(toy, share):
    whole = toy.warehouse.read_bytes()
    toy.warehouse.write_bytes(part := whole[: int(share * len(whole))])
    for result in (toy.build(), cohortes("query", "--warehouse", toy.warehouse, MINE)):
        assert_refused(result, "is damaged", "backup", "cohortes build")
    assert toy.warehouse.read_bytes() == part


def test_a_newer_format_is_refused_by_name(toy):
    with duckdb.connect(str(toy.warehouse)) as connection:
        connection.execute(
            "update _cohortes.format set format_version = 7, cohortes_version = '9.1'"
        )
    for command in (["build", "--full-refresh"], ["status"], ["query", "select 1"]):
        result = cohortes(*command, "--warehouse", toy.warehouse)
        assert_refused(result, "format version 7", "cohortes 9.1")


def test_new_code_rebuilds_our_tables_and_spares_the_analysts(toy):
    with duckdb.connect(str(toy.warehouse)) as connection:
        connection.execute("""
            create table notes as select 42 as answer;
            create view mine as select * from indicators where scenario = 'mine';
            create macro doubled(n) as 2 * n;
            create schema drafts;
            create table drafts.indicators as select 1 as n;
        """)
    toy.write("models/marts/notes.sql", "select 0 as answer")
    assert_refused(toy.build(), "names that you have used: notes")

    (toy.project / "models/marts/notes.sql").rename(toy.project / "models/marts/remarks.sql")
    assert "Everything is to be built: cohortes" in toy.must_build().stdout
    assert rows(
        toy.warehouse,
        "select doubled(notes.answer), remarks.answer, n, count(*) "
        "from notes, remarks, drafts.indicators, mine group by all",
    ) == [(84, 0, 1, 2)]


def test_a_table_of_ours_that_was_changed_by_hand_is_rebuilt(toy):
    with duckdb.connect(str(toy.warehouse)) as connection:
        connection.execute("delete from indicators where scenario = 'mine'; drop table revisions")
    assert "revisions, indicators changed outside cohortes" in toy.must_build().stdout
    assert value(toy.warehouse, MINE) == "first"


def test_a_build_that_needs_more_memory_than_usual_is_given_it(toy):
    toy.write(
        "models/custom/long.sql", "select len(list_sort(list(range))) as n from range(9000000)"
    )
    toy.environment["COHORTES_DUCKDB_MEMORY"] = "40MB"
    try:
        toy.must_build()
    finally:
        del toy.environment["COHORTES_DUCKDB_MEMORY"]
    assert value(toy.warehouse, "select n from long") == 9_000_000


def test_a_receipt_gives_the_same_answer_as_the_file_and_counts_only_while_it_is_untouched(toy):
    toy.describe("second")
    toy.must_build()
    assert receipt.read(toy.warehouse).summary == summarise(toy.warehouse)
    with duckdb.connect(str(toy.warehouse)) as connection:
        connection.execute("delete from data_quality")
    assert receipt.read(toy.warehouse) is None
    assert receipt.summary(toy.warehouse).warnings == []
