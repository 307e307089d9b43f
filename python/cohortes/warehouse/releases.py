"""Releases: results kept under a name, and how the current ones differ from them."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from cohortes.errors import UserError
from cohortes.warehouse import catalog, file, records
from cohortes.warehouse.quoting import identifier, literal

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection as Connection

_PREFIX = "release_"

_REVISION_COLUMNS = {
    "release_name": ("varchar", "The release that is compared with."),
    "scenario": ("varchar", "The scenario in the current results."),
    "released_scenario": ("varchar", "The same scenario in the release, or its nearest ancestor."),
    "region": ("varchar", "Code of the region."),
    "year": ("integer", "Calendar year."),
    "indicator": ("varchar", "Name of the column among the indicators."),
    "released_value": ("double", "The figure in the release. Null if it had none."),
    "current_value": ("double", "The figure now. Null if there is none."),
    "change": ("double", "The current figure less the released one."),
    "relative_change": ("double", "The change as a fraction of the released figure's size."),
}


def check_name(warehouse: Path, name: str) -> None:
    if not name.strip():
        raise UserError("--keep needs a name for the release, such as 2024.")
    if not warehouse.exists():
        return
    with file.open_results(warehouse) as connection:
        if (_PREFIX + name).lower() in map(str.lower, _schemas(connection)):
            raise UserError(
                f"{warehouse} already has a release named {name}, and a release is never replaced. "
                f"Choose another name, or run `drop schema {identifier(_PREFIX + name)} cascade` "
                "in a DuckDB client."
            )


def names(connection: Connection) -> list[str]:
    """The releases that were kept, and whose schema nobody has dropped since."""
    schemas = _schemas(connection)
    kept = connection.execute("select distinct name from _cohortes.releases order by name")
    return [name for (name,) in kept.fetchall() if _PREFIX + name in schemas]


def keep(connection: Connection, name: str) -> None:
    """Copy the marts, with their comments, into a schema that no build touches."""
    schema = _PREFIX + name
    connection.execute(f"create schema {identifier(schema)}")
    for mart in records.read_marts(connection):
        connection.execute(
            f"create table {identifier(schema, mart)} as from {identifier('main', mart)}"
        )
        _comment(connection, catalog.describe(connection, mart), schema)
    connection.execute("insert into _cohortes.releases values (?)", [name])


def revise(connection: Connection) -> None:
    """Refill `revisions` and `regional_revisions`."""
    for table in ("revisions", "regional_revisions"):
        _create_revisions(connection, table)
    for name in names(connection):
        for view, schema in {"latest": "main", "released": _PREFIX + name}.items():
            connection.execute(
                f"create or replace temp view {view} as {_figures(connection, schema)}"
            )
        connection.execute(f"set variable release_name = {literal(name)}")
        connection.execute((records.SQL_DIR / "revisions.sql").read_text(encoding="utf-8"))


def _create_revisions(connection: Connection, table: str) -> None:
    columns = [
        catalog.Column(name, kind, comment)
        for name, (kind, comment) in _REVISION_COLUMNS.items()
        if name != "region" or table.startswith("regional")
    ]
    definitions = ", ".join(f"{column.name} {column.type}" for column in columns)
    connection.execute(f"create or replace table {table} ({definitions})")
    comment = "Each indicator that differs between the current results and a kept release."
    _comment(connection, catalog.Table(table, comment, columns), "main")


def _comment(connection: Connection, table: catalog.Table, schema: str) -> None:
    for target, comment in table.comments(schema):
        connection.execute(f"comment on {target} is {literal(comment)}")


def _figures(connection: Connection, schema: str) -> str:
    """A query for every indicator of a schema as a row. The nation has no region."""
    parts = []
    for table, region in {"indicators": "null::varchar", "regional_indicators": "region"}.items():
        if file.has_table(connection, schema, table):
            numbers = ", ".join(
                f"{identifier(column.name)}::double as {identifier(column.name)}"
                for column in catalog.describe(connection, table, schema).columns
                if column.is_number and column.name != "year"
            )
            parts.append(
                f"from (select scenario, year, {region} as region, {numbers} "
                f"from {identifier(schema, table)}) "
                "unpivot (figure for indicator in (columns(* exclude (scenario, year, region))))"
            )
    return " union all ".join(parts)


def _schemas(connection: Connection) -> list[str]:
    schemas = connection.execute(
        "select schema_name from duckdb_schemas() where database_name = current_database()"
    )
    return [schema for (schema,) in schemas.fetchall()]
