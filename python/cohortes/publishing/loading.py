"""Bringing one table of the server up to date.

Tables that exist are refilled, never recreated, so grants, indexes and views on them stay. They
are emptied with DELETE: TRUNCATE would lock readers out, and show some of them an empty table.
"""

import hashlib
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from duckdb import DuckDBPyConnection as Connection

from cohortes.publishing import register
from cohortes.publishing.register import Record
from cohortes.publishing.server import LONGEST_NAME, Server, quoted
from cohortes.warehouse import public
from cohortes.warehouse.catalog import Column
from cohortes.warehouse.public import Outgoing
from cohortes.warehouse.quoting import identifier, literal

_TYPES = {
    "BIGINT": "bigint",
    "BOOLEAN": "boolean",
    "DATE": "date",
    "DOUBLE": "double precision",
    "FLOAT": "real",
    "INTEGER": "integer",
    "SMALLINT": "smallint",
    "TIME": "time without time zone",
    "TIMESTAMP": "timestamp without time zone",
    "TIMESTAMP WITH TIME ZONE": "timestamp with time zone",
    "TINYINT": "smallint",
    "UBIGINT": "numeric",
    "UINTEGER": "bigint",
    "USMALLINT": "integer",
    "UTINYINT": "smallint",
    "UUID": "uuid",
}


@dataclass(frozen=True)
class Load:
    """What one table needs."""

    table: Outgoing
    rows: int
    record: Record
    previous: Record | None
    is_current: bool
    alterations: list[str]

    @property
    def reshapes(self) -> bool:
        """Whether it changes the columns or the key of a table that is there."""
        return self.previous is not None and bool(
            self.alterations or self.previous.key != self.record.key
        )


def plan(
    source: Connection, server: Server, schema: str, table: Outgoing, previous: Record | None
) -> Load:
    target = identifier(schema, table.name)
    rows, record = _survey(source, table)
    # Most rebuilds leave the regional tables as they were, and those hold most of the rows.
    is_current = record == previous and (
        server.execute(f"select count(*) from {target}").fetchall() == [(rows,)]
    )
    alterations = [] if is_current else _alterations(server, target, table)
    return Load(table, rows, record, previous, is_current, alterations)


def carry_out(source: Connection, server: Server, schema: str, load: Load) -> None:
    if load.is_current:
        return
    table, key = load.table, load.record.key
    target, constraint = identifier(schema, table.name), identifier(_key_name(table.name))
    is_new_key = load.previous is None or load.previous.key != key
    if load.previous is None:
        server.execute(f"create table {target} ()")
    else:
        server.execute(f"delete from {target}")
        if is_new_key:
            server.execute(f"alter table {target} drop constraint if exists {constraint}")
    # Asked again, since dropping the key may have left more to alter.
    if alterations := _alterations(server, target, table):
        server.execute(f"alter table {target} {', '.join(alterations)}")
    _copy(source, server, target, table)
    if key and is_new_key:
        server.execute(f"alter table {target} add constraint {constraint} {key}")
    for subject, comment in table.comments(schema):
        server.execute(f"comment on {subject} is {quoted(server, comment)}")
    server.execute(f"analyze {target}")
    register.write(server, schema, table.name, load.record)


def _key_name(table: str) -> str:
    return table.encode()[: LONGEST_NAME - 4].decode(errors="ignore") + "_key"


def _survey(source: Connection, table: Outgoing) -> tuple[int, Record]:
    cells = ", ".join(map(identifier, table.column_names))
    nulls = " or ".join(f"{identifier(name)} is null" for name in table.key) or "false"
    [(rows, hashes, has_nulls)] = source.execute(
        f"select count(*), sum(hash(hash(row({cells})))), bool_or({nulls}) from {table.source}"
    ).fetchall()
    key = f"{'unique' if has_nulls else 'primary key'} ({', '.join(map(identifier, table.key))})"
    digest = hashlib.sha256(repr((table.comment, table.columns, rows, hashes)).encode())
    return rows, Record(key if table.key else "", digest.hexdigest())


def _alterations(server: Server, target: str, table: Outgoing) -> list[str]:
    """The emptied table is altered only where it differs, because altering locks readers out."""
    found = server.execute(
        "select attname, format_type(atttypid, null), attnotnull and not exists "
        "(select from pg_constraint where conrelid = attrelid and attnum = any(conkey)) "
        "from pg_attribute where attrelid = to_regclass(%s) and attnum > 0 and not attisdropped",
        [target],
    ).fetchall()
    present = {name: kind for name, kind, _ in found}
    wanted = {column.name: _type(column) for column in table.columns}
    changes = [f"drop {identifier(name)}" for name in present if name not in wanted]
    # A primary key that was dropped leaves its columns not null.
    changes += [
        f"alter {identifier(name)} drop not null"
        for name, _, left in found
        if left and name in wanted
    ]
    for name, kind in wanted.items():
        if name not in present:
            changes.append(f"add {identifier(name)} {kind}")
        elif present[name] != kind:
            changes.append(f"alter {identifier(name)} type {kind} using null")
    return changes


def _type(column: Column) -> str:
    if column.is_nested:
        return "jsonb"
    return _TYPES.get(column.type, "numeric" if column.is_number else "text")


def _copy(source: Connection, server: Server, target: str, table: Outgoing) -> None:
    cells = ", ".join(map(public.flat, table.columns))
    names = ", ".join(map(identifier, table.column_names))
    with TemporaryDirectory() as folder:
        path = Path(folder) / "rows.csv"
        source.execute(
            f"copy (select {cells} from {table.source}) to {literal(path)} (header false)"
        )
        statement = f"copy {target} ({names}) from stdin (format csv)"
        with path.open("rb") as data, server.cursor().copy(statement) as stream:
            while block := data.read(1 << 20):
                stream.write(block)
