"""Publishing the marts to a PostgreSQL schema, in one transaction.

Tables that exist are refilled, never recreated, so grants, indexes and views on them stay. They
are emptied with DELETE: TRUNCATE would lock readers out, and show some of them an empty table.
"""

import hashlib
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import psycopg
from duckdb import DuckDBPyConnection as Connection
from psycopg.conninfo import conninfo_to_dict
from psycopg.sql import Literal

from cohortes.errors import UserError
from cohortes.warehouse import file, public
from cohortes.warehouse.catalog import Column, Table
from cohortes.warehouse.quoting import identifier, literal

Server = psycopg.Connection[tuple[Any, ...]]

# Lists the tables in the schema that are ours to change, with the key and a digest of each.
_REGISTER = "_cohortes"
_LONGEST_NAME = 63  # bytes; PostgreSQL cuts a longer one short
_TYPES = {
    "BIGINT": "bigint",
    "BOOLEAN": "boolean",
    "DATE": "date",
    "DOUBLE": "double precision",
    "FLOAT": "real",
    "INTEGER": "integer",
    "SMALLINT": "smallint",
    "TIMESTAMP": "timestamp without time zone",
    "TINYINT": "smallint",
}


def publish(
    warehouse: Path, url: str, schema: str, names: Sequence[str], loaded: Callable[[str, int], None]
) -> str:
    """Load the named tables, or all. Return where they went, without the password."""
    if not 0 < len(schema.encode()) <= _LONGEST_NAME:
        raise UserError(f"--schema needs a name of 1 to {_LONGEST_NAME} characters.")
    with file.open_results(warehouse) as source:
        tables = public.tables(source, names)
        with _connect(url) as server:
            try:
                with server.transaction():
                    ours = _claim(server, schema, tables)
                    for table in tables:
                        loaded(table.name, _load(source, server, schema, table, ours))
                    for name in ours.keys() - {table.name for table in public.tables(source)}:
                        _retire(server, schema, name)
            except psycopg.Error as error:
                raise UserError(_explain(error)) from None
            return f"{server.info.host}:{server.info.port}/{server.info.dbname}"


def _connect(url: str) -> Server:
    # libpq quotes what it cannot parse or resolve, and in a mistyped URL that is the password.
    malformed = UserError(
        "That is not a PostgreSQL address. Write postgresql://USER:PASSWORD@HOST:PORT/DATABASE, "
        "with signs such as @, / and % in the password percent-encoded, or leave the password out "
        "and set PGPASSWORD."
    )
    if "://" in url and not re.fullmatch(r"\w+://([^@/]*@)?[^@]*", url):
        raise malformed
    try:
        settings: dict[str, Any] = {"connect_timeout": 15} | conninfo_to_dict(url)
    except (psycopg.Error, UnicodeError):
        raise malformed from None
    if not re.fullmatch(r"[\d,]*", settings.get("port", "")):
        raise malformed
    try:
        return psycopg.connect(**settings | {"client_encoding": "utf8"}, autocommit=True)
    except psycopg.Error as error:
        raise UserError(
            f"Cannot connect to PostgreSQL. Check the address, the user and the password.\n{error}"
        ) from None


def _claim(server: Server, schema: str, tables: list[Table]) -> dict[str, str]:
    """Our tables in the schema, with their keys. Refuse to touch anybody else's."""
    lock = server.execute("select pg_try_advisory_xact_lock(hashtext(%s))", [f"cohortes {schema}"])
    if lock.fetchall() != [(True,)]:
        raise UserError(f"Another publish to the schema {schema} is running. Wait for it to end.")
    # `if not exists` would still ask for the right to create schemas, which a publisher may lack.
    if not server.execute("select from pg_namespace where nspname = %s", [schema]).rowcount:
        server.execute(f"create schema {identifier(schema)}")
    register = identifier(schema, _REGISTER)
    server.execute(
        f"create table if not exists {register} (name text primary key, key text, digest text)"
    )

    relations = server.execute(
        "select relname from pg_class join pg_namespace on relnamespace = pg_namespace.oid "
        "where nspname = %s",
        [schema],
    )
    present = {name for (name,) in relations}
    registered = server.execute(f"select name, key from {register}")
    ours = {name: key for name, key in registered if name in present}
    if taken := sorted(present.intersection(table.name for table in tables) - ours.keys()):
        raise UserError(
            f"The schema {schema} has tables or views that cohortes did not make: "
            f"{', '.join(taken)}. Nothing was changed. Name another --schema."
        )
    return ours


def _load(
    source: Connection, server: Server, schema: str, table: Table, ours: dict[str, str]
) -> int:
    target, constraint = identifier(schema, table.name), identifier(f"{table.name}_key")
    rows, digest = _digest(source, table)
    if table.name in ours and _is_current(server, schema, table.name, rows, digest):
        return rows
    key = _key(source, table)
    if table.name in ours:
        server.execute(f"delete from {target}")
        if ours[table.name] != key:
            server.execute(f"alter table {target} drop constraint if exists {constraint}")
    else:
        server.execute(f"create table {target} ()")
    _align_columns(server, target, table)
    _copy(source, server, target, table)
    if key and ours.get(table.name) != key:
        server.execute(f"alter table {target} add constraint {constraint} {key}")
    for subject, comment in table.comments(schema):
        server.execute(f"comment on {subject} is {_text(server, comment)}")
    server.execute(f"analyze {target}")
    server.execute(
        f"insert into {identifier(schema, _REGISTER)} "
        f"values ({_text(server, table.name)}, {_text(server, key)}, '{digest}') "
        "on conflict (name) do update set key = excluded.key, digest = excluded.digest"
    )
    return rows


def _digest(source: Connection, table: Table) -> tuple[int, str]:
    [(rows, cells)] = source.execute(
        f"select count(*), sum(hash(hash(each))) from {identifier(table.name)} as each"
    ).fetchall()
    return rows, hashlib.sha256(repr((table, rows, cells)).encode()).hexdigest()


def _is_current(server: Server, schema: str, name: str, rows: int, digest: str) -> bool:
    """Most rebuilds leave the regional tables as they were, and those hold most of the rows."""
    found = server.execute(
        f"select digest, (select count(*) from {identifier(schema, name)}) "
        f"from {identifier(schema, _REGISTER)} where name = {_text(server, name)}"
    )
    return found.fetchall() == [(digest, rows)]


def _key(source: Connection, table: Table) -> str:
    if not table.key:
        return ""
    columns = ", ".join(map(identifier, table.key))
    nulls = " or ".join(f"{identifier(name)} is null" for name in table.key)
    has_nulls = source.execute(f"from {identifier(table.name)} where {nulls} limit 1").fetchall()
    return f"{'unique' if has_nulls else 'primary key'} ({columns})"


def _align_columns(server: Server, target: str, table: Table) -> None:
    """Alter the empty table only where it differs, because altering locks readers out."""
    found = server.execute(
        "select attname, format_type(atttypid, null), attnotnull and not exists "
        "(select from pg_constraint where conrelid = attrelid and attnum = any(conkey)) "
        "from pg_attribute where attrelid = %s::regclass and attnum > 0 and not attisdropped",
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
    if changes:
        server.execute(f"alter table {target} {', '.join(changes)}")


def _type(column: Column) -> str:
    if column.is_nested:
        return "jsonb"
    return _TYPES.get(column.type, "numeric" if column.is_number else "text")


def _copy(source: Connection, server: Server, target: str, table: Table) -> None:
    cells = ", ".join(map(public.flat, table.columns))
    names = ", ".join(map(identifier, table.column_names))
    with TemporaryDirectory() as folder:
        path = Path(folder) / "rows.csv"
        source.execute(
            f"copy (select {cells} from {identifier(table.name)}) to {literal(path)} (header false)"
        )
        statement = f"copy {target} ({names}) from stdin (format csv)"
        with path.open("rb") as data, server.cursor().copy(statement) as stream:
            while block := data.read(1 << 20):
                stream.write(block)


def _retire(server: Server, schema: str, name: str) -> None:
    server.execute(f"drop table {identifier(schema, name)}")
    server.execute(
        f"delete from {identifier(schema, _REGISTER)} where name = {_text(server, name)}"
    )


def _text(server: Server, text: str) -> str:
    return Literal(text).as_string(server)


def _explain(error: psycopg.Error) -> str:
    remedy = ""
    if isinstance(error, psycopg.errors.InsufficientPrivilege):
        remedy = " Publish as a user who owns the schema, or who may create one."
    elif isinstance(
        error, psycopg.errors.DependentObjectsStillExist | psycopg.errors.FeatureNotSupported
    ):
        remedy = (
            " A view uses a table or column that has changed: drop it, or name another --schema."
        )
    cause = "\n".join(filter(None, [error.diag.message_primary, error.diag.message_detail]))
    return f"PostgreSQL refused, and nothing was changed.{remedy}\n{cause or error}"
