"""The foreign keys of the star. A fact refers to each dimension whose one-column key it holds."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from cohortes.publishing.server import Server
from cohortes.warehouse.public import Entry
from cohortes.warehouse.quoting import identifier


class Reference(NamedTuple):
    fact: str
    column: str
    dimension: str

    @property
    def constraint(self) -> str:
        return f"{self.fact}_{self.column}_fkey"


def references(known: Sequence[Entry]) -> Iterator[Reference]:
    star = [entry for entry in known if entry.kind == "star"]
    dimensions = {entry.key[0]: entry.name for entry in star if len(entry.key) == 1}
    for fact in star:
        for column in fact.key:
            if dimensions.get(column, fact.name) != fact.name:
                yield Reference(fact.name, column, dimensions[column])


def is_lean(entry: Entry) -> bool:
    """All of the star but the facts by both region and age, which hold most of its rows."""
    return entry.kind == "star" and not {"region", "age"}.issubset(entry.key)


def unlink(server: Server, schema: str, tables: Collection[str]) -> None:
    """Drop our foreign keys from and to tables that are about to be altered or dropped."""
    for reference in _present(server, schema):
        if reference.fact in tables or reference.dimension in tables:
            server.execute(
                f"alter table {identifier(schema, reference.fact)} "
                f"drop constraint {identifier(reference.constraint)}"
            )


def link(server: Server, schema: str, wanted: Collection[Reference]) -> None:
    """Add those that are missing. They can be deferred, so that a dimension can be refilled."""
    server.execute("set constraints all immediate")
    present = _present(server, schema)
    for each in wanted:
        if each not in present:
            server.execute(
                f"alter table {identifier(schema, each.fact)} "
                f"add constraint {identifier(each.constraint)} "
                f"foreign key ({identifier(each.column)}) "
                f"references {identifier(schema, each.dimension)} deferrable"
            )


def _present(server: Server, schema: str) -> list[Reference]:
    found = server.execute(
        """
        select conname, facts.relname, attname, dimensions.relname
        from pg_constraint
        join pg_namespace on connamespace = pg_namespace.oid
        join pg_class as facts on conrelid = facts.oid
        join pg_class as dimensions on confrelid = dimensions.oid
        join pg_attribute on attrelid = conrelid and attnum = conkey[1]
        where contype = 'f' and nspname = %s and starts_with(facts.relname, 'bi_')
        """,
        [schema],
    )
    return [Reference(*ends) for name, *ends in found if Reference(*ends).constraint == name]
