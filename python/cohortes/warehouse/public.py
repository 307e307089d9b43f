"""The tables that leave the warehouse when it is exported or published."""

from collections.abc import Sequence
from dataclasses import replace

from duckdb import DuckDBPyConnection as Connection

from cohortes.errors import UserError
from cohortes.warehouse import catalog, records
from cohortes.warehouse.catalog import Column, Table
from cohortes.warehouse.names import unknown
from cohortes.warehouse.quoting import identifier


def tables(connection: Connection, names: Sequence[str] = ()) -> list[Table]:
    """The named tables, or all of ours. An analyst's own are not among them."""
    if altered := records.altered_tables(connection):
        raise UserError(
            f"{', '.join(altered)} changed outside cohortes. Run `cohortes build` to restore it."
        )
    keys = records.read_marts(connection) | records.OWN_TABLES
    for name in names:
        if name not in keys:
            raise UserError(unknown("table", name, keys))
    return [
        replace(catalog.describe(connection, name), key=keys[name])
        for name in dict.fromkeys(names or sorted(keys))
    ]


def flat(column: Column) -> str:
    """SQL for the column, with a list or a map as JSON text."""
    name = identifier(column.name)
    return f"to_json({name})::varchar" if column.is_nested else name
