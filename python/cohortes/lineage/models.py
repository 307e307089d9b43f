"""The dbt models behind a warehouse, stored in it so that lineage needs neither dbt nor a cache."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING

from duckdb import DuckDBPyConnection as Connection

if TYPE_CHECKING:
    from cohortes.building.nodes import Node


@dataclass(frozen=True)
class Model:
    kind: str  # sql, python or seed
    sql: str
    columns: dict[str, str]  # name -> type
    refs: list[str]
    declared_inputs: dict[str, list[str]]  # column -> each `model.column` that it comes from


def store(connection: Connection, nodes: Iterable["Node"]) -> None:
    """`connection` has both databases. A model that this run did not compile keeps its record."""
    columns: dict[tuple[str, str, str], dict[str, str]] = {}
    for database, schema, table, column, kind in connection.execute(
        "select database_name, schema_name, table_name, column_name, data_type "
        "from duckdb_columns() where not internal order by column_index"
    ).fetchall():
        columns.setdefault((database, schema, table), {})[column] = kind

    earlier = load(connection)
    models = {
        node.name: Model(
            kind=node.kind,
            sql=node.sql or (earlier[node.name].sql if node.name in earlier else ""),
            columns=columns[node.database, node.schema, node.alias],
            refs=node.refs,
            declared_inputs=node.declared_inputs,
        )
        for node in nodes
        if node.kind != "test"
    }
    connection.execute(
        "create or replace table _cohortes.models as "
        "select unnest(?) as name, unnest(?) as definition",
        [list(models), [json.dumps(asdict(model)) for model in models.values()]],
    )


def readers(connection: Connection, name: str) -> list[str]:
    return [reader for reader, model in load(connection).items() if name in model.refs]


def load(connection: Connection) -> dict[str, Model]:
    rows = connection.execute("from _cohortes.models").fetchall()
    return {name: Model(**json.loads(definition)) for name, definition in rows}
