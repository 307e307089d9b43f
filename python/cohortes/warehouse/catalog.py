"""A table's or a view's columns, types and comments, as DuckDB has them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from cohortes.warehouse.quoting import identifier

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection as Connection


@dataclass(frozen=True)
class Column:
    name: str
    type: str
    comment: str | None
    is_number: bool = False

    @property
    def is_nested(self) -> bool:
        return self.type.endswith("]") or self.type.startswith(("MAP", "STRUCT"))


@dataclass(frozen=True)
class Table:
    name: str
    comment: str | None
    columns: list[Column]
    key: Sequence[str] = ()

    @property
    def column_names(self) -> list[str]:
        return [column.name for column in self.columns]

    def comments(self, schema: str, kind: str = "table") -> Iterator[tuple[str, str]]:
        """What to `comment on`, and with what text, for a copy of this table in `schema`."""
        if self.comment:
            yield f"{kind} {identifier(schema, self.name)}", self.comment
        for column in self.columns:
            if column.comment:
                yield f"column {identifier(schema, self.name, column.name)}", column.comment


def describe(connection: Connection, name: str, schema: str = "main") -> Table:
    where = "where database_name = current_database() and schema_name = ? and table_name = ?"
    tables_and_views = (
        "(from duckdb_tables() union all by name "
        "select * rename (view_name as table_name) from duckdb_views())"
    )
    [(comment,)] = connection.execute(
        f"select comment from {tables_and_views} {where}", [schema, name]
    ).fetchall()
    columns = connection.execute(
        "select column_name, data_type, comment, numeric_precision is not null "
        f"from duckdb_columns() {where} order by column_index",
        [schema, name],
    ).fetchall()
    return Table(name, comment, [Column(*column) for column in columns])
