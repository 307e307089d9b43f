"""Our tables and views in the draft: clearing the way for dbt, and recording what it made."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from cohortes.building.nodes import Node
from cohortes.errors import UserError
from cohortes.project import PROJECT_DIR
from cohortes.warehouse import file, records
from cohortes.warehouse.records import Relation

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection as Connection


def drop_all(connection: Connection) -> None:
    """Refuse to go on where dbt would then replace an analyst's table that has a mart's name."""
    if file.has_table(connection, "_cohortes", "tables"):
        for relation in records.read_relations(connection):
            file.drop(connection, *relation)
    models = PROJECT_DIR / "models"
    needed = {Relation("main", path.stem) for path in (models / "marts").rglob("*.sql")}
    needed |= {Relation("bi", path.stem.removeprefix("bi_")) for path in models.glob("bi/*.sql")}
    if taken := sorted(map(str, needed & present(connection))):
        raise UserError(
            f"This version of cohortes needs names that you have used: {', '.join(taken)}. "
            "Rename those tables or views in the warehouse, and build again."
        )


def present(connection: Connection) -> set[Relation]:
    """In lower case, since DuckDB does not tell names apart by it."""
    return {Relation(schema.lower(), name.lower()) for schema, name in file.relations(connection)}


def record(connection: Connection, nodes: Iterable[Node]) -> None:
    ours = [node for node in nodes if node.is_published and not node.is_custom]
    records.write_relations(connection, {Relation(n.schema, n.alias): n.key for n in ours})
