"""Running the report's queries, and nesting their rows for the page's scripts."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection as Connection

from cohortes.errors import UserError
from cohortes.warehouse.file import has_table

QUERIES_DIR = Path(__file__).parent / "queries"

Row = dict[str, Any]


@dataclass(frozen=True)
class Results:
    """A warehouse, and the values that queries read with `getvariable`."""

    connection: Connection
    variables: dict[str, Any] = field(default_factory=dict)

    def given(self, **variables: Any) -> "Results":
        return Results(self.connection, self.variables | variables)

    def has(self, table: str) -> bool:
        """A warehouse of an earlier version lacks some, and the report goes without them."""
        return has_table(self.connection, "main", table)

    def rows(self, query: str) -> list[Row]:
        sql = (QUERIES_DIR / f"{query}.sql").read_text(encoding="utf-8")
        for name in set(re.findall(r"getvariable\('(\w+)'\)", sql)):
            self.connection.execute(f"set variable {name} = ?", [self.variables[name]])
        try:
            cursor = self.connection.execute(sql)
        except (duckdb.CatalogException, duckdb.BinderException) as error:
            raise UserError(
                "The warehouse lacks a table or column that the report reads, as one from another "
                f"version of cohortes may. Run `cohortes build`.\n{str(error).splitlines()[0]}"
            ) from error
        columns = [column[0] for column in cursor.description]
        return [dict(zip(columns, row, strict=True)) for row in cursor.fetchall()]

    def nested(self, query: str, *keys: str) -> dict[Any, Any]:
        return nest(self.rows(query), *keys)


def nest(rows: Iterable[Row], *keys: str, leaf: str | None = None) -> dict[Any, Any]:
    """One level for each key. Below them is the column `leaf`, or else the rest of the row."""
    tree: dict[Any, Any] = {}
    for row in rows:
        branch = tree
        for key in keys[:-1]:
            branch = branch.setdefault(row[key], {})
        rest = [leaf] if leaf else [name for name in row if name not in keys]
        branch[row[keys[-1]]] = row[rest[0]] if len(rest) == 1 else {n: row[n] for n in rest}
    return tree
