"""The dbt models behind a warehouse, stored in it so that lineage needs neither dbt nor a cache."""

import json
from dataclasses import asdict, dataclass
from typing import Any

from duckdb import DuckDBPyConnection as Connection


@dataclass(frozen=True)
class Model:
    kind: str  # sql, python or seed
    sql: str
    columns: dict[str, str]  # name -> type
    refs: list[str]
    declared_inputs: dict[str, list[str]]  # column -> each `model.column` that it comes from


def store(connection: Connection, manifest: dict[str, Any]) -> None:
    """`connection` has both databases, just after a run of every model."""
    columns: dict[tuple[str, str], dict[str, str]] = {}
    for database, table, column, kind in connection.execute(
        "select database_name, table_name, column_name, data_type from duckdb_columns() "
        "where schema_name = 'main' and not internal order by column_index"
    ).fetchall():
        columns.setdefault((database, table), {})[column] = kind

    nodes = manifest["nodes"]
    models = {
        node["alias"]: _model(node, columns[node["database"], node["alias"]], _refs(node, nodes))
        for node in nodes.values()
        if node["resource_type"] in {"model", "seed"} and not _is_inlined(node)
    }
    connection.execute(
        "create or replace table _cohortes.models as "
        "select unnest(?) as name, unnest(?) as definition",
        [list(models), [json.dumps(asdict(model)) for model in models.values()]],
    )


def load(connection: Connection) -> dict[str, Model]:
    rows = connection.execute("from _cohortes.models").fetchall()
    return {name: Model(**json.loads(definition)) for name, definition in rows}


def _model(node: dict[str, Any], columns: dict[str, str], refs: set[str]) -> Model:
    kind = node.get("language", "seed")
    return Model(
        kind=kind,
        sql=node["compiled_code"] if kind == "sql" else "",
        columns=columns,
        refs=sorted(refs),
        declared_inputs={
            name: meta["inputs"]
            for name, column in node["columns"].items()
            if "inputs" in (meta := column["config"]["meta"])
        },
    )


def _refs(node: dict[str, Any], nodes: dict[str, Any]) -> set[str]:
    parents = [nodes[unique_id] for unique_id in node["depends_on"].get("nodes", [])]
    return {
        name
        for parent in parents
        for name in (_refs(parent, nodes) if _is_inlined(parent) else {parent["alias"]})
    }


def _is_inlined(node: dict[str, Any]) -> bool:
    return bool(node["config"]["materialized"] == "ephemeral")
