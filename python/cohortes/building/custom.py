"""A user's own dbt models, in models/custom. They are published beside the marts."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import TYPE_CHECKING

from cohortes.building import marts
from cohortes.building.nodes import Node
from cohortes.errors import UserError
from cohortes.project import CUSTOM_MODELS_DIR
from cohortes.warehouse import catalog, file
from cohortes.warehouse.quoting import identifier, literal
from cohortes.warehouse.records import Relation

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection as Connection

_ALL = "fqn:cohortes.custom.*+"


def selectors(changed_files: list[str]) -> list[str]:
    """An edited model, with what depends on it. Any other change may reach all of them."""
    models = [path for path in map(PurePosixPath, changed_files) if path.suffix in {".sql", ".py"}]
    if len(models) < len(changed_files) or not all(
        (CUSTOM_MODELS_DIR / p).exists() for p in models
    ):
        return [_ALL]
    return [f"file:{path.name}+" for path in models]


def built(connection: Connection) -> set[Relation]:
    if not file.has_table(connection, "_cohortes", "custom_models"):
        return set()
    return {Relation(*row) for row in connection.execute("from _cohortes.custom_models").fetchall()}


def any_dropped(connection: Connection) -> bool:
    return not built(connection) <= marts.present(connection)


def settle(connection: Connection, nodes: Mapping[str, Node], before: set[Relation]) -> None:
    """Check and record the models after a run. `before` is what the file held when it began."""
    models = {
        Relation(node.schema.lower(), node.alias.lower()): node
        for node in nodes.values()
        if node.is_custom and node.is_published
    }
    earlier = built(connection)
    if taken := sorted(map(str, models.keys() & (before - earlier))):
        raise UserError(
            f"Your models would replace what the warehouse holds already: {', '.join(taken)}. "
            "Rename the models, or drop those tables or views, and build again."
        )
    for relation in earlier - models.keys():
        file.drop(connection, *relation)
    for node in models.values():
        _require_whole_tables(node, nodes)
        if node.materialized == "view" and node.sql:
            _free_from_file_name(connection, node)
    connection.execute("create or replace table _cohortes.custom_models (schema text, name text)")
    for relation in models:
        connection.execute("insert into _cohortes.custom_models values (?, ?)", relation)


def _require_whole_tables(model: Node, nodes: Mapping[str, Node]) -> None:
    for name in model.refs:
        is_input = nodes[name].kind == "seed" and model.materialized != "view"
        if not (nodes[name].is_published or is_input):
            raise UserError(
                f"Your model {model.name} reads {name}, which is not in the warehouse but in the "
                "build's cache, where only the scenarios of the last run are kept. "
                "Read the published tables instead: docs/tables.md lists them."
            )


def _free_from_file_name(connection: Connection, view: Node) -> None:
    """dbt names the draft's database in a view, and the warehouse will have another name."""
    described = catalog.describe(connection, view.alias, view.schema)
    query = view.sql.replace(identifier(view.database) + ".", "")
    connection.execute(f"create or replace view {identifier(view.schema, view.alias)} as {query}")
    for target, comment in described.comments(view.schema, kind="view"):
        connection.execute(f"comment on {target} is {literal(comment)}")
