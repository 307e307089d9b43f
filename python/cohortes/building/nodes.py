"""What a build needs to know of dbt's manifest, which is too large to pass on whole."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cohortes.project import CUSTOM_MODELS_DIR


@dataclass(frozen=True)
class Node:
    name: str
    kind: str  # sql, python, seed or test
    database: str
    schema: str
    alias: str
    materialized: str
    is_custom: bool
    description: str
    key: list[str]
    sql: str  # as compiled, if this run did
    refs: list[str]  # with ephemeral models replaced by what they read
    declared_inputs: dict[str, list[str]]

    @property
    def is_published(self) -> bool:
        return self.database == "warehouse" and self.kind != "test"


def describe(manifest: Any) -> list[Node]:
    """The tests, and the models and seeds that have a relation of their own."""
    return [
        _describe(node, manifest)
        for node in manifest.nodes.values()
        if node.resource_type in {"model", "seed", "test"} and not node.is_ephemeral
    ]


def _describe(node: Any, manifest: Any) -> Node:
    kind = str(node.language if node.resource_type == "model" else node.resource_type)
    macros = [manifest.macros[name] for name in node.depends_on.macros] if kind == "test" else []
    generic = " ".join(macro.description for macro in macros if macro.name.startswith("test_"))
    return Node(
        name=node.name,
        kind=kind,
        database=node.database,
        schema=node.schema,
        alias=node.alias,
        materialized=node.config.materialized,
        is_custom=Path(node.original_file_path).parts[:2] == CUSTOM_MODELS_DIR.parts[-2:],
        description=node.description or generic,
        key=node.config.meta.get("key", []),
        sql=(node.compiled_code or "") if kind in {"sql", "test"} else "",
        refs=sorted(_refs(node, manifest)),
        declared_inputs={
            name: column.config.meta["inputs"]
            for name, column in node.columns.items()
            if "inputs" in column.config.meta
        },
    )


def _refs(node: Any, manifest: Any) -> set[str]:
    parents = [manifest.nodes[each] for each in node.depends_on_nodes if each in manifest.nodes]
    return {
        name
        for parent in parents
        for name in (_refs(parent, manifest) if parent.is_ephemeral else {parent.name})
    }
