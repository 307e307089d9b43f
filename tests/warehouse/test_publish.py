"""`cohortes publish`, against a PostgreSQL server that the tests start on loopback."""

import os
import shutil
import socket
import subprocess
import tempfile
from datetime import UTC, datetime
from itertools import count
from pathlib import Path

import duckdb
import psycopg
import pytest
from support import cohortes, rows
from warehouse.checks import assert_refused

from cohortes import publishing
from cohortes.warehouse import records

PASSWORD = "s3cret-w0rd"
_databases = count()


@pytest.fixture(scope="module")
def address():
    found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")) or [shutil.which("initdb")]
    if not found[-1]:
        pytest.skip("PostgreSQL's server is not installed")
    programs = Path(found[-1]).parent
    user = "nobody" if os.geteuid() == 0 else None  # PostgreSQL will not run as root
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]

    with tempfile.TemporaryDirectory() as folder:

        def run(program, *arguments):
            command = [programs / program, "--pgdata=data", *arguments]
            subprocess.run(command, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL)

        Path(folder, "password").write_text(PASSWORD)
        if user:
            shutil.chown(folder, user)
        run(
            "initdb",
            "-Uowner",
            "-Ascram-sha-256",
            "--pwfile=password",
            "-EUTF8",
            "--no-locale",
            "-N",
        )
        options = f"-h 127.0.0.1 -p {port} -k '' -c fsync=off"
        run("pg_ctl", "start", "--wait", "--log=log", "-o", options)
        yield f"127.0.0.1:{port}"
        run("pg_ctl", "stop", "--mode=immediate")


@pytest.fixture
def url(address):
    name = f"test_{next(_databases)}"
    with psycopg.connect(
        f"postgresql://owner:{PASSWORD}@{address}/postgres", autocommit=True
    ) as db:
        db.execute(f"create database {name}")
    return f"postgresql://owner:{PASSWORD}@{address}/{name}"


@pytest.fixture
def server(url):
    with psycopg.connect(url, autocommit=True) as connection:
        yield connection


def publish(url, warehouse, *arguments):
    result = cohortes("publish", url, "--warehouse", warehouse, *arguments)
    assert PASSWORD not in result.stdout + result.stderr
    return result


def rebuild(warehouse, sql):
    """Change a warehouse as a later build might."""
    with duckdb.connect(str(warehouse)) as connection:
        keys = records.read_marts(connection)
        connection.execute(sql)
        present = {name for (name,) in connection.execute("show tables").fetchall()}
        records.write_marts(connection, {name: keys[name] for name in present & keys.keys()})


def test_every_table_arrives_with_its_rows_key_and_comments(url, server, small_warehouse):
    result = publish(url, small_warehouse)
    assert result.returncode == 0, result.stderr

    comments = rows(
        small_warehouse,
        "select if(schema_name = 'bi', 'bi_', '') || table_name, column_name, comment "
        "from duckdb_columns() where schema_name in ('main', 'bi') and not internal",
    )
    published = server.execute(
        "select relname, attname, col_description(attrelid, attnum) from pg_attribute "
        "join pg_class on attrelid = pg_class.oid where relnamespace = 'cohortes'::regnamespace "
        "and relkind = 'r' and attnum > 0 and relname <> '_cohortes'"
    ).fetchall()
    assert sorted(published) == sorted(comments)
    for table in {table for table, _, _ in comments}:
        sql = f"select count(*) from {table}"
        assert server.execute(sql.replace("from ", "from cohortes.")).fetchall() == rows(
            small_warehouse, sql.replace("from bi_", "from bi.")
        )

    server.execute("set search_path = cohortes")
    exact = "select * from indicators where scenario = 'base' order by year"
    assert server.execute(exact).fetchall() == rows(small_warehouse, exact)
    assert server.execute("select name from regions where region = 'S'").fetchall() == [("Peñón",)]
    assert server.execute(
        "select pg_get_constraintdef(oid) from pg_constraint "
        "where conrelid = 'population'::regclass and contype = 'p'"
    ).fetchall() == [("PRIMARY KEY (scenario, year, sex, birthplace, age)",)]


def published_tables(server):
    return {name for (name,) in server.execute("select name from cohortes._cohortes")}


def foreign_keys(server):
    found = server.execute(
        "select conrelid::regclass::text, confrelid::regclass::text from pg_constraint "
        "where contype = 'f' and convalidated"
    )
    return {tuple(name.split("bi_")[1] for name in ends) for ends in found}


def test_the_lean_star_has_its_foreign_keys_and_its_measures_work(url, server, small_warehouse):
    assert publish(url, small_warehouse, "--lean").returncode == 0
    by_age = {"scenarios", "years", "ages"}
    facts = {
        "population": by_age,
        "events": by_age,
        "indicators": {"scenarios", "years"},
        "regional_indicators": {"scenarios", "years", "regions"},
    }
    assert foreign_keys(server) == {(fact, each) for fact in facts for each in facts[fact]}
    assert published_tables(server) == {
        f"bi_{name}" for name in {*facts, *by_age, "regions", "measures"}
    }
    for fact in facts:
        measures = server.execute(
            "select expression from cohortes.bi_measures where fact = %s", [fact]
        )
        cells = ", ".join(sql for (sql,) in measures)
        sql = f"select {cells} from {{}}{fact} where scenario = 'base' and year = 2022"
        [found] = server.execute(sql.format("cohortes.bi_")).fetchall()
        assert found == pytest.approx(rows(small_warehouse, sql.format("bi."))[0])


def test_the_star_stays_whole_and_readable_as_it_changes(url, server, small_warehouse, tmp_path):
    warehouse = shutil.copyfile(small_warehouse, tmp_path / "bi.duckdb")
    assert publish(url, warehouse, "--table", "bi.regional_population").returncode == 0
    assert len(foreign_keys(server)) == 4
    server.execute("set lock_timeout = '5s'; set search_path = cohortes")

    # The lean star leaves that fact out, but must not leave it with a scenario that is gone.
    rebuild(
        warehouse,
        "update scenarios set regional_horizon = null;"
        "delete from scenarios where scenario = 'base'",
    )
    seen, count = (
        [],
        "select count(*) > 0 from bi_regional_population join bi_scenarios using (scenario)",
    )
    publishing.publish(
        warehouse, url, loaded=lambda *_: seen.extend(server.execute(count)), lean=True
    )
    assert set(seen) == {(True,)}
    assert server.execute("table bi_regional_population").fetchall() == []

    keys = foreign_keys(server)
    server.execute("alter table bi_ages add outdated text; update _cohortes set digest = ''")
    assert publish(url, warehouse, "--lean").returncode == 0
    assert foreign_keys(server) == keys
    assert "outdated" not in [each.name for each in server.execute("table bi_ages").description]


def test_an_analysts_tables_and_views_go_when_asked_for(url, server, toy):
    rebuild(
        toy.warehouse,
        """
        create table "My notes" (id integer primary key, said timestamptz, tags varchar[]);
        insert into "My notes" values (1, '2030-01-01 00:00:00+00', ['a']);
        create schema lab;
        create view lab.mine as select year from indicators where scenario = 'mine';
        create table gone (a integer); create view broken as from gone; drop table gone
        """,
    )
    assert publish(url, toy.warehouse).returncode == 0
    marts = published_tables(server)
    assert not marts & {"My notes", "lab_mine"}
    assert_refused(publish(url, toy.warehouse, "--own"), "Cannot read broken")

    rebuild(toy.warehouse, "drop view broken")
    assert publish(url, toy.warehouse, "--own").returncode == 0
    assert published_tables(server) == marts | {"My notes", "lab_mine"}
    server.execute("set search_path = cohortes")
    assert sorted(server.execute("table lab_mine")) == [(2030,), (2031,)]
    assert server.execute('table "My notes"').fetchall() == [
        (1, datetime(2030, 1, 1, tzinfo=UTC), ["a"])
    ]
    with pytest.raises(psycopg.errors.UniqueViolation):
        server.execute('insert into "My notes" values (1)')

    rebuild(toy.warehouse, "drop view lab.mine")
    assert publish(url, toy.warehouse).returncode == 0
    assert published_tables(server) == marts | {"My notes"}
    assert_refused(publish(url, toy.warehouse, "--lean"), "Run `cohortes build`")


def test_grants_and_views_survive_new_rows_and_columns(url, server, toy):
    schema = 'my "own"; schema 100%'
    text = 'x\'; drop table y\n\\.\n"=1+1"'
    assert publish(url, toy.warehouse, "--schema", schema).returncode == 0
    server.execute('set search_path = public, "my ""own""; schema 100%"')
    server.execute("create role viewer; grant select on indicators to viewer")
    server.execute("create view mine as select description from indicators where scenario = 'mine'")

    rebuild(
        toy.warehouse,
        f"update indicators set description = if(year = 2030, $${text}$$, '');"
        "alter table indicators add column added integer default 7;"
        "alter table indicators drop column tfr;"
        "drop table data_quality",
    )
    result = publish(url, toy.warehouse, "--schema", schema)
    assert result.returncode == 0, result.stderr
    assert sorted(server.execute("table mine")) == [("",), (text,)]
    assert server.execute(
        "select has_table_privilege('viewer', 'indicators', 'select'), "
        "to_regclass('data_quality'), (select min(added) from indicators)"
    ).fetchall() == [(True, None, 7)]


def test_readers_see_the_old_rows_until_the_end_and_after_a_failure(url, server, toy):
    assert publish(url, toy.warehouse).returncode == 0
    server.execute("set lock_timeout = '5s'; set search_path = cohortes")
    tfr = "select distinct tfr from indicators"
    rebuild(toy.warehouse, "update indicators set tfr = 2")

    seen = []
    publishing.publish(
        toy.warehouse, url, "cohortes", (), lambda *_: seen.extend(server.execute(tfr))
    )
    assert set(seen) == {(1.5,)}
    assert server.execute(tfr).fetchall() == [(2,)]

    server.execute("create view horizons as select horizon from scenarios")
    rebuild(toy.warehouse, "update indicators set tfr = 3; alter table scenarios drop horizon")
    assert_refused(publish(url, toy.warehouse), "nothing was changed", "view cohortes.horizons")
    assert server.execute(tfr).fetchall() == [(2,)]


def test_only_tables_that_differ_are_written_again(url, server, toy):
    assert publish(url, toy.warehouse).returncode == 0
    server.execute("set search_path = cohortes; delete from data_quality")
    writer = "select distinct xmin::text from scenarios"
    before = server.execute(writer).fetchall()
    assert publish(url, toy.warehouse).returncode == 0
    assert server.execute(writer).fetchall() == before
    assert server.execute("select count(*) from data_quality").fetchall() == [(7,)]


def test_somebody_elses_table_is_left_alone(url, server, toy):
    server.execute("create table indicators as select 1 as theirs")
    assert_refused(publish(url, toy.warehouse, "--schema", "public"), "did not make: indicators")
    assert server.execute("table indicators").fetchall() == [(1,)]


@pytest.mark.parametrize(
    "mistyped",
    [
        "postgresql://owner:{password}-wrong@{address}/postgres",
        "postgresql://owner:a@{password}@{address}/postgres",
        "postgresql://owner:{password}/a@{address}/postgres",
        "postgresql://owner:{password}%zz@{address}/postgres",
        "postgresql://localhost:{password}",
        "mysql://owner:{password}@{address}/postgres",
    ],
)
def test_no_mistake_shows_the_password(address, toy, mistyped):
    result = publish(mistyped.format(password=PASSWORD, address=address), toy.warehouse)
    assert_refused(result, "PostgreSQL")
