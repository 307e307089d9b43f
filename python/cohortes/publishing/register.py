"""The table `_cohortes`, which lists the tables of the schema that are ours to change."""

from collections.abc import Collection
from typing import NamedTuple

from cohortes.errors import UserError
from cohortes.publishing.server import Server, quoted
from cohortes.warehouse.quoting import identifier

NAME = "_cohortes"


class Record(NamedTuple):
    key: str  # the constraint, as SQL
    digest: str  # of the columns and the rows


def claim(server: Server, schema: str) -> dict[str, Record]:
    """Take the schema for this transaction, and return our tables in it."""
    lock = server.execute("select pg_try_advisory_xact_lock(hashtext(%s))", [f"cohortes {schema}"])
    if lock.fetchall() != [(True,)]:
        raise UserError(f"Another publish to the schema {schema} is running. Wait for it to end.")
    # `if not exists` would still ask for the right to create schemas, which a publisher may lack.
    if not server.execute("select from pg_namespace where nspname = %s", [schema]).rowcount:
        server.execute(f"create schema {identifier(schema)}")
    register = identifier(schema, NAME)
    server.execute(
        f"create table if not exists {register} (name text primary key, key text, digest text)"
    )
    present = _relations(server, schema)
    registered = server.execute(f"select name, key, digest from {register}")
    return {name: Record(key, digest) for name, key, digest in registered if name in present}


def check_free(server: Server, schema: str, new_names: Collection[str]) -> None:
    if taken := sorted(_relations(server, schema).intersection(new_names)):
        raise UserError(
            f"The schema {schema} has tables or views that cohortes did not make: "
            f"{', '.join(taken)}. Nothing was changed. Name another --schema."
        )


def write(server: Server, schema: str, name: str, record: Record) -> None:
    cells = ", ".join(quoted(server, text) for text in (name, *record))
    server.execute(
        f"insert into {identifier(schema, NAME)} values ({cells}) "
        "on conflict (name) do update set key = excluded.key, digest = excluded.digest"
    )


def retire(server: Server, schema: str, name: str) -> None:
    server.execute(f"drop table {identifier(schema, name)}")
    server.execute(f"delete from {identifier(schema, NAME)} where name = {quoted(server, name)}")


def _relations(server: Server, schema: str) -> set[str]:
    relations = server.execute(
        "select relname from pg_class join pg_namespace on relnamespace = pg_namespace.oid "
        "where nspname = %s",
        [schema],
    )
    return {name for (name,) in relations}
