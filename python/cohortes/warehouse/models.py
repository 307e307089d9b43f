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

    models = {
        node["alias"]: _model(node, columns.get((node["database"], node["alias"]), {}))
        for node in manifest["nodes"].values()
        if node["resource_type"] in {"model", "seed"}
    }
    connection.execute(
        "create or replace table _cohortes.models as "
        "select unnest(?) as name, unnest(?) as definition",
        [list(models), [json.dumps(asdict(model)) for model in models.values()]],
    )


def load(connection: Connection) -> dict[str, Model]:
    rows = connection.execute("from _cohortes.models").fetchall()
    return {name: Model(**json.loads(definition)) for name, definition in rows}


def _model(node: dict[str, Any], columns: dict[str, str]) -> Model:
    kind = node.get("language", "seed")
    return Model(
        kind=kind,
        sql=node["compiled_code"] if kind == "sql" else "",
        columns=columns,
        refs=sorted({ref["name"] for ref in node.get("refs", [])}),
        declared_inputs={
            name: meta["inputs"]
            for name, column in node["columns"].items()
            if "inputs" in (meta := column["config"]["meta"])
        },
    )
