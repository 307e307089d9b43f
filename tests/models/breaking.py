"""Running a built warehouse's dbt tests on a table with one row spoilt."""

from contextlib import contextmanager

import duckdb


def cache_of(warehouse):
    return warehouse.parent / ".cohortes" / warehouse.name


@contextmanager
def as_dbt_saw_it(warehouse):
    with duckdb.connect() as connection:
        connection.execute(f"attach '{warehouse}' as warehouse (read_only)")
        connection.execute(f"attach '{cache_of(warehouse) / 'work.duckdb'}' as work (read_only)")
        yield connection


def fails(connection, warehouse, test, table, cell, change):
    """Whether the test finds the `change` to a row of `cell`. No change deletes the row."""
    [path] = (cache_of(warehouse) / "target" / "compiled").rglob(f"{test}.sql")
    relation = f'"warehouse"."main"."{table}"'
    assert relation in path.read_text()
    for name, rows in (("sound", f"{relation} where {cell} limit 1"), ("spoilt", "sound")):
        connection.execute(f"create or replace table {name} as from {rows}").fetchall()
    statement = f"update spoilt set {change}" if change else "delete from spoilt"
    assert connection.execute(statement).fetchall() == [(1,)]
    described = connection.execute("describe sound").fetchall()
    same = " and ".join(
        f"own.{name} is not distinct from sound.{name}"
        for name, kind, *_ in described
        if kind != "DOUBLE"
    )
    broken = f"(from {relation} as own anti join sound on {same} union all from spoilt)"
    sql = path.read_text().replace(relation, broken)
    return connection.execute(f"from (\n{sql}\n) limit 1").fetchall() != []
