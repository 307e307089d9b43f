"""Reading a table by its name and the values of its columns, without writing SQL."""

from collections.abc import Iterable, Mapping
from typing import Any

from duckdb import DuckDBPyConnection as Connection

from cohortes.errors import UserError
from cohortes.warehouse import catalog, file, records
from cohortes.warehouse.names import unknown
from cohortes.warehouse.quoting import identifier
from cohortes.warehouse.records import Relation

LISTING = """
select concat(nullif(schema_name, 'main') || '.', table_name) as name, comment as description
from (
    from duckdb_tables()
    union all by name
    select * rename (view_name as table_name) from duckdb_views()
)
where database_name = current_database() and schema_name <> '_cohortes'
order by schema_name <> 'main', name
"""


def selecting(
    connection: Connection, name: str, where: Mapping[str, object]
) -> tuple[str, list[Any]]:
    """A query and its parameters. A label that no row has is refused, as a likely slip."""
    relations = {str(each): each for each in map(Relation._make, file.relations(connection))}
    listed = [text for text, each in relations.items() if each.schema != "_cohortes"]
    relation = relations[spelling("table", name, listed)]
    source = identifier(*relation)
    types = {c.name: c.type for c in catalog.describe(connection, *relation[::-1]).columns}

    conditions, parameters = ["true"], []
    for written, wanted in where.items():
        column = spelling(f"column of {relation} named", written, types)
        many = isinstance(wanted, Iterable) and not isinstance(wanted, str)
        values = [_plain(each) for each in (wanted if many else [wanted])]  # type: ignore[attr-defined]
        if types[column] == "VARCHAR" and (known := labels(connection, source, column)):
            kind = f"{column} in {relation} named"
            values = [each if each is None else spelling(kind, str(each), known) for each in values]
        equal = [f"{identifier(column)} is not distinct from ?"] * len(values)
        conditions.append(f"({' or '.join(equal) or 'false'})")
        parameters += values

    has_records = file.has_table(connection, "_cohortes", "tables")
    key = records.read_relations(connection).get(relation) if has_records else None
    order = ", ".join(map(identifier, key or [])) or "all"
    return f"from {source} where {' and '.join(conditions)} order by {order}", parameters


def labels(connection: Connection, source: str, column: str) -> list[str]:
    name = identifier(column)
    found = connection.execute(f"select distinct {name} from {source} where {name} is not null")
    return [label for (label,) in found.fetchall()]


def spelling(kind: str, name: str, known: Iterable[str]) -> str:
    """The known name that this is, in any letter case."""
    choices = list(known)
    alike = [each for each in choices if each.casefold() == name.casefold()]
    if not alike:
        raise UserError(unknown(kind, name, choices))
    return name if name in alike else alike[0]


def _plain(value: object) -> object:
    """A NumPy scalar, as a column of a DataFrame yields, as Python's own."""
    return value.item() if hasattr(value, "item") else value
