"""A publish: which tables go, and in what order, all in one transaction."""

from collections.abc import Callable, Collection, Sequence
from pathlib import Path

import psycopg
from duckdb import DuckDBPyConnection as Connection

from cohortes.errors import UserError
from cohortes.publishing import loading, register, star
from cohortes.publishing.server import LONGEST_NAME, Server, connect, explain
from cohortes.warehouse import file, public
from cohortes.warehouse.public import Entry, Outgoing


def publish(
    warehouse: Path,
    url: str,
    schema: str = "cohortes",
    names: Sequence[str] = (),
    loaded: Callable[[str, int], None] = lambda name, rows: None,
    *,
    lean: bool = False,
    own: bool = False,
) -> str:
    """Load tables into a schema. Return where they went, without the password.

    Those are the named ones and, if `lean`, the lean star; with neither, the marts and the whole
    star. `own` adds the analyst's tables and views.
    """
    if not 0 < len(schema.encode()) <= LONGEST_NAME:
        raise UserError(f"--schema needs a name of 1 to {LONGEST_NAME} characters.")
    with file.open_results(warehouse) as source:
        known = public.entries(source)
        chosen = _chosen(known, names, lean=lean, own=own)
        with connect(url) as server:
            try:
                with server.transaction():
                    _publish(source, server, schema, known, chosen, loaded)
            except psycopg.Error as error:
                raise UserError(explain(error)) from None
            return f"{server.info.host}:{server.info.port}/{server.info.dbname}"


def _chosen(known: list[Entry], names: Sequence[str], *, lean: bool, own: bool) -> list[Entry]:
    chosen = public.named(known, names)
    if lean:
        chosen += _some(
            [entry for entry in known if star.is_lean(entry)],
            "--lean publishes the schema bi, which the version of cohortes that built this "
            "warehouse did not make. Run `cohortes build` to bring it up to date.",
        )
    elif not names:
        chosen += [entry for entry in known if entry.kind in {"mart", "star"}]
    if own:
        chosen += _some(
            [entry for entry in known if entry.kind == "own"],
            "The warehouse has no tables or views of your own. Leave --own out.",
        )
    return chosen


def _some(entries: list[Entry], otherwise: str) -> list[Entry]:
    if not entries:
        raise UserError(otherwise)
    return entries


def _with_rest_of_star(
    known: list[Entry], chosen: list[Entry], there: Collection[str]
) -> list[Entry]:
    """So that keys hold, facts bring their dimensions, and those the facts already there."""
    names = {entry.name for entry in chosen if entry.kind == "star"}
    if names:
        names |= {entry.name for entry in known if entry.kind == "star" and entry.name in there}
        names |= {each.dimension for each in star.references(known) if each.fact in names}
    rest = [entry for entry in known if entry.kind == "star" and entry.name in names]
    return list(dict.fromkeys([*chosen, *rest]))


def _publish(
    source: Connection,
    server: Server,
    schema: str,
    known: list[Entry],
    chosen: list[Entry],
    loaded: Callable[[str, int], None],
) -> None:
    there = register.claim(server, schema)
    chosen = _with_rest_of_star(known, chosen, there)
    tables = [_fit_to_go(public.describe(source, known, entry)) for entry in chosen]
    names = {table.name for table in tables}
    register.check_free(server, schema, names - there.keys())
    loads = []
    for table in tables:
        with public.reading(table):
            loads.append(loading.plan(source, server, schema, table, there.get(table.name)))

    gone = there.keys() - {entry.name for entry in known}
    star.unlink(server, schema, gone | {load.table.name for load in loads if load.reshapes})
    server.execute("set constraints all deferred")
    for load in loads:
        with public.reading(load.table):
            loading.carry_out(source, server, schema, load)
        loaded(load.table.name, load.rows)
    star.link(server, schema, [each for each in star.references(known) if each.fact in names])
    for name in gone:
        register.retire(server, schema, name)


def _fit_to_go(table: Outgoing) -> Outgoing:
    for name in [table.name, *table.column_names]:
        if len(name.encode()) > LONGEST_NAME:
            raise UserError(
                f"Cannot publish {table.name}: the name {name} is longer than the {LONGEST_NAME} "
                "bytes that PostgreSQL keeps. Shorten it."
            )
    return table
