"""What a warehouse records about itself: its tables, their fingerprints and its builds."""

from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection as Connection

from cohortes.warehouse.file import FORMAT_VERSION, has_table
from cohortes.warehouse.quoting import identifier

SQL_DIR = Path(__file__).parent / "sql"

# The tables beside the marts that cohortes writes itself, with their keys.
OWN_TABLES = {
    "builds": ["build"],
    "revisions": ["release_name", "scenario", "year", "indicator"],
    "regional_revisions": ["release_name", "scenario", "region", "year", "indicator"],
}


def prepare(connection: Connection) -> None:
    connection.execute((SQL_DIR / "records.sql").read_text(encoding="utf-8"))
    connection.execute(
        "insert into _cohortes.format values (?, ?)",
        [FORMAT_VERSION, version("cohortes")],
    )


def read_marts(connection: Connection) -> dict[str, list[str]]:
    """The tables that dbt made, each with the columns of its unique key."""
    marts = connection.execute("select name, unique_key from _cohortes.tables order by name")
    return dict(marts.fetchall())


def write_marts(connection: Connection, keys: Mapping[str, list[str]]) -> None:
    rows = [(name, key, _shape(connection, name)) for name, key in keys.items()]
    connection.execute("delete from _cohortes.tables")
    connection.executemany("insert into _cohortes.tables values (?, ?, ?)", rows)


def altered_tables(connection: Connection) -> list[str]:
    """Our tables that were dropped, and marts that gained or lost rows or columns."""
    built = connection.execute("select name, shape from _cohortes.tables order by name").fetchall()
    present = {name for (name,) in connection.execute("show tables").fetchall()}
    return sorted(OWN_TABLES.keys() - present) + [
        name for name, shape in built if name not in present or _shape(connection, name) != shape
    ]


def add_build(connection: Connection, **columns: Any) -> None:
    values = ", ".join(
        f"map(${name}_keys::varchar[], ${name}) as {name}"
        if isinstance(value, dict)
        else f"${name} as {name}"
        for name, value in columns.items()
    )
    parameters = dict(columns)
    for name, value in columns.items():
        if isinstance(value, dict):
            parameters |= {f"{name}_keys": list(value), name: list(value.values())}
    connection.execute(
        "insert into builds by name "
        f"select (select coalesce(max(build), 0) + 1 from builds) as build, {values}",
        parameters,
    )


def last_build(connection: Connection) -> dict[str, Any]:
    """Empty if someone has cleared the history."""
    if not has_table(connection, "main", "builds"):
        return {}
    rows = connection.execute("select builds from builds order by build desc limit 1").fetchall()
    return dict(rows[0][0]) if rows else {}


def _shape(connection: Connection, table: str) -> str:
    name = identifier("main", table)
    columns = [column[0] for column in connection.execute(f"from {name} limit 0").description]
    [(rows,)] = connection.execute(f"select count(*) from {name}").fetchall()
    return f"{rows} rows of {', '.join(columns)}"
