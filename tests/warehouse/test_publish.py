"""`cohortes publish`, against a PostgreSQL server that the tests start on loopback."""

import os
import shutil
import socket
import subprocess
import tempfile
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

    ours = "from duckdb_columns() where schema_name = 'main' and not internal"
    comments = rows(small_warehouse, f"select table_name, column_name, comment {ours}")
    published = server.execute(
        "select relname, attname, col_description(attrelid, attnum) from pg_attribute "
        "join pg_class on attrelid = pg_class.oid where relnamespace = 'cohortes'::regnamespace "
        "and relkind = 'r' and attnum > 0 and relname <> '_cohortes'"
    ).fetchall()
    assert sorted(published) == sorted(comments)
    for table in {table for table, _, _ in comments}:
        sql = f"select count(*) from {table}"
        assert server.execute(sql.replace("from ", "from cohortes.")).fetchall() == rows(
            small_warehouse, sql
        )

    server.execute("set search_path = cohortes")
    exact = "select * from indicators where scenario = 'base' order by year"
    assert server.execute(exact).fetchall() == rows(small_warehouse, exact)
    assert server.execute("select name from regions where region = 'S'").fetchall() == [("Peñón",)]
    assert server.execute(
        "select pg_get_constraintdef(oid) from pg_constraint "
        "where conrelid = 'population'::regclass and contype = 'p'"
    ).fetchall() == [("PRIMARY KEY (scenario, year, sex, birthplace, age)",)]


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
