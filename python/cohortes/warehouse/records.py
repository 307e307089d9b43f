"""What a warehouse records about itself: its tables, their fingerprints and its builds."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from cohortes.warehouse.file import FORMAT_VERSION, has_table, relations
from cohortes.warehouse.quoting import identifier

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection as Connection

SQL_DIR = Path(__file__).parent / "sql"

# The tables beside the marts that cohortes writes itself, with their keys.
OWN_TABLES = {
    "builds": ["build"],
    "revisions": ["release_name", "scenario", "year", "indicator"],
    "regional_revisions": ["release_name", "scenario", "region", "year", "indicator"],
}


class Relation(NamedTuple):
    schema: str
    name: str

    @classmethod
    def parse(cls, text: str) -> Relation:
        schema, _, name = text.rpartition(".")
        return cls(schema or "main", name)

    def __str__(self) -> str:
        return self.name if self.schema == "main" else f"{self.schema}.{self.name}"


def prepare(connection: Connection) -> None:
    connection.execute((SQL_DIR / "records.sql").read_text(encoding="utf-8"))
    connection.execute(
        "insert into _cohortes.format values (?, ?)",
        [FORMAT_VERSION, version("cohortes")],
    )


def read_relations(connection: Connection) -> dict[Relation, list[str]]:
    """The tables and views that our dbt models made, each with the columns of its unique key."""
    made = connection.execute("select name, unique_key from _cohortes.tables order by name")
    return {Relation.parse(name): key for name, key in made.fetchall()}


def read_marts(connection: Connection, schema: str = "main") -> dict[str, list[str]]:
    """Those of one schema, by name."""
    return {
        each.name: key for each, key in read_relations(connection).items() if each.schema == schema
    }


def write_relations(connection: Connection, keys: Mapping[Relation, list[str]]) -> None:
    shapes = _shapes(connection, keys)
    connection.execute("delete from _cohortes.tables")
    connection.execute(
        "insert into _cohortes.tables select unnest(?), unnest(?::varchar[][]), unnest(?)",
        [list(map(str, keys)), list(keys.values()), [shapes[each] for each in keys]],
    )


def write_marts(connection: Connection, keys: Mapping[str, list[str]]) -> None:
    """Record the marts of the schema main. Those of other schemas stay."""
    others = {
        each: key for each, key in read_relations(connection).items() if each.schema != "main"
    }
    write_relations(
        connection, others | {Relation("main", name): key for name, key in keys.items()}
    )


def altered_tables(connection: Connection) -> list[str]:
    """Our tables that were dropped, and marts that gained or lost rows or columns."""
    built = connection.execute("select name, shape from _cohortes.tables order by name").fetchall()
    present = relations(connection)
    shapes = _shapes(
        connection, [each for name, _ in built if (each := Relation.parse(name)) in present]
    )
    return sorted(name for name in OWN_TABLES if ("main", name) not in present) + [
        name for name, shape in built if shapes.get(Relation.parse(name)) != shape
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


def _shapes(connection: Connection, wanted: Iterable[Relation]) -> dict[Relation, str]:
    """A table's rows and columns. A view's rows are slow to count, and cannot be edited."""
    columns = connection.execute(
        "select schema_name, table_name, string_agg(column_name, ', ' order by column_index) "
        "from duckdb_tables() join duckdb_columns() using (database_name, schema_name, table_name) "
        "where database_name = current_database() group by all"
    ).fetchall()
    tables = {Relation(schema, name): names for schema, name, names in columns}
    shapes = dict.fromkeys(wanted, "view")
    if stored := [each for each in shapes if each in tables]:
        counts = ", ".join(f"(select count(*) from {identifier(*each)})" for each in stored)
        [rows] = connection.execute(f"select {counts}").fetchall()
        shapes |= {
            each: f"{n} rows of {tables[each]}" for each, n in zip(stored, rows, strict=True)
        }
    return shapes
