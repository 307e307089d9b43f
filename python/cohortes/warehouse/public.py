"""The tables that leave the warehouse when it is exported or published."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import duckdb
from duckdb import DuckDBPyConnection as Connection

from cohortes.errors import UserError
from cohortes.warehouse import catalog, records, releases
from cohortes.warehouse.catalog import Column, Table
from cohortes.warehouse.names import unknown
from cohortes.warehouse.quoting import identifier

STAR = "bi"


@dataclass(frozen=True)
class Entry:
    """A table or view of the file, whoever made it."""

    schema: str
    table: str
    kind: str  # mart, star, release, or own for an analyst's
    key: tuple[str, ...]

    @property
    def address(self) -> str:
        """As a query names it."""
        return self.table if self.schema == "main" else f"{self.schema}.{self.table}"

    @property
    def name(self) -> str:
        """As it is called in a folder or a schema that holds them all."""
        return self.table if self.schema == "main" else f"{self.schema}_{self.table}"


@dataclass(frozen=True)
class Outgoing(Table):
    """Its `name` is the entry's, and `source` reads it under that name in a `from` clause."""

    source: str = ""
    kind: str = ""


def entries(connection: Connection) -> list[Entry]:
    """All that can leave, with ours first."""
    if altered := records.altered_tables(connection):
        raise UserError(
            f"{', '.join(altered)} changed outside cohortes. Run `cohortes build` to restore it."
        )
    marts = records.read_marts(connection) | records.OWN_TABLES
    star = records.read_marts(connection, STAR)
    ours = [Entry("main", name, "mart", tuple(marts[name])) for name in sorted(marts)]
    ours += [Entry(STAR, name, "star", tuple(star[name])) for name in sorted(star)]
    known = {(entry.schema, entry.table) for entry in ours}
    kept = {f"release_{name}" for name in releases.names(connection)}
    others = connection.execute(
        """
        select table_schema, tables.table_name, coalesce(constraint_column_names, [])
        from information_schema.tables
        left join (from duckdb_constraints() where constraint_type = 'PRIMARY KEY') as keys
            on (database_name, schema_name, keys.table_name)
            = (table_catalog, table_schema, tables.table_name)
        where table_catalog = current_database() and table_schema != '_cohortes'
        order by all
        """
    ).fetchall()
    return ours + [
        Entry(schema, table, "release" if schema in kept else "own", tuple(key))
        for schema, table, key in others
        if (schema, table) not in known
    ]


def named(known: Sequence[Entry], names: Sequence[str]) -> list[Entry]:
    """Names match in any letter case, as in a query."""
    spellings = {entry.name.lower(): entry for entry in reversed(known)}
    spellings |= {f"{entry.schema}.{entry.table}".lower(): entry for entry in known}
    spellings |= {entry.address.lower(): entry for entry in reversed(known)}
    for name in names:
        if name.lower() not in spellings:
            choices = [entry.address for entry in known if entry.kind != "release"]
            raise UserError(unknown("table", name, choices))
    chosen = [spellings[name.lower()] for name in names]
    return list(dict.fromkeys(chosen))


def describe(connection: Connection, known: Sequence[Entry], entry: Entry) -> Outgoing:
    first = next(each for each in known if each.name.lower() == entry.name.lower())
    if first != entry:
        raise UserError(
            f"{entry.address} and {first.address} would both be called {entry.name} outside the "
            f"warehouse. Rename {entry.address}."
        )
    table = catalog.describe(connection, entry.table, entry.schema)
    [(database,)] = connection.execute("select current_database()").fetchall()
    source = f"{identifier(database, entry.schema, entry.table)} as {identifier(entry.name)}"
    return Outgoing(entry.name, table.comment, table.columns, entry.key, source, entry.kind)


def tables(connection: Connection, names: Sequence[str] = ()) -> list[Outgoing]:
    """The named tables or views, or all the marts."""
    known = entries(connection)
    chosen = named(known, names) or [entry for entry in known if entry.kind == "mart"]
    return [describe(connection, known, entry) for entry in chosen]


@contextmanager
def reading(table: Outgoing) -> Iterator[None]:
    """An analyst's view may have stopped working since it was written."""
    try:
        yield
    except duckdb.Error as error:
        if table.kind != "own":
            raise
        raise UserError(f"Cannot read {table.name}. Mend it, or leave it out.\n{error}") from error


def flat(column: Column) -> str:
    """SQL for the column, with a list or a map as JSON text."""
    name = identifier(column.name)
    return f"to_json({name})::varchar" if column.is_nested else name
