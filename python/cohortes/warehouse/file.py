"""Opening a warehouse file, and telling it from a file that is somebody else's."""

from __future__ import annotations

import re
from pathlib import Path
from typing import TYPE_CHECKING

from cohortes.errors import BusyError, UserError
from cohortes.warehouse.quoting import identifier, literal

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection as Connection

# Raise it when an older cohortes would misread the schema `_cohortes`.
FORMAT_VERSION = 2

# BI drivers embed DuckDB 1.x, which cannot open what later versions write by default.
STORAGE_VERSION = "v1.2.0"

_IN_USE = re.compile("Could not set lock|another process|file handle conflict")
_DAMAGE = re.compile(
    "Could not read (enough|all) bytes|Corrupt database|checksum|Serialization Error"
    "|not a valid DuckDB database"
)


def connect(path: Path, *, read_only: bool = True) -> Connection:
    """Open any existing DuckDB file. Explain what stands in the way if something does."""
    import duckdb

    if not path.exists():
        raise UserError(
            f"There is no warehouse at {path}. "
            "Run `cohortes build`, or name another file with --warehouse."
        )
    try:
        # Given a CSV or SQLite file, DuckDB would try to make sense of it.
        with path.open("rb") as file:
            if file.read(12)[8:] != b"DUCK":
                raise _not_ours(path)
        return _attach(path.resolve()) if read_only else duckdb.connect(str(path.resolve()))
    except (OSError, duckdb.Error) as error:
        if _IN_USE.search(str(error)):
            raise BusyError(
                f"Another program has {path} open{' for writing' if read_only else ''}. "
                f"Close it there, and connect read-only in future.\n{error}"
            ) from error
        if is_damage(error):
            raise damaged(path, error) from error
        raise UserError(
            f"Cannot open {path}. Check its permissions, or name another file with --warehouse."
            f"\n{error}"
        ) from error


def open_results(path: Path, *, from_plain_dbt: bool = False) -> Connection:
    """Open a warehouse read-only. One that plain dbt built lacks our records, so is opt-in."""
    import duckdb

    connection = connect(path)
    try:
        if has_table(connection, "_cohortes", "format"):
            _check_length(connection, path)
            _check_format(connection, path)
        elif not from_plain_dbt:
            raise _not_ours(path)
    except (UserError, duckdb.Error) as error:
        connection.close()
        if is_damage(error) and not isinstance(error, UserError):
            raise damaged(path, error) from error
        raise
    return connection


def create(path: Path) -> None:
    import duckdb

    duckdb.connect(str(path), config={"storage_compatibility_version": STORAGE_VERSION}).close()


def relations(connection: Connection) -> set[tuple[str, str]]:
    """The schema and name of each table and view."""
    return set(_kinds(connection))


def has_table(connection: Connection, schema: str, name: str) -> bool:
    """A view counts as one: some marts are computed when they are read."""
    return (schema, name) in _kinds(connection)


def drop(connection: Connection, schema: str, name: str) -> None:
    """Drop a table or a view, if there is one."""
    for (its_schema, its_name), kind in _kinds(connection).items():
        if (its_schema.lower(), its_name.lower()) == (schema.lower(), name.lower()):
            connection.execute(f"drop {kind} {identifier(schema, name)}")


def is_damage(error: object) -> bool:
    """Whether DuckDB's error is about a file that is cut short or garbled."""
    return bool(_DAMAGE.search(str(error)))


def damaged(path: Path, cause: object) -> UserError:
    return UserError(
        f"{path} is damaged: it was cut short or overwritten in part, as by a copy that did not "
        "finish. Restore it from a backup, or move it away and run `cohortes build`, which "
        f"computes the results again, though not kept releases or tables of your own.\n{cause}"
    )


def log_of(path: Path) -> Path:
    """DuckDB's write-ahead log for a file. It outlives only a writer that crashed."""
    return path.with_name(path.name + ".wal")


def stamp(path: Path) -> list[int]:
    """Changes whenever the database at `path` is written to or replaced."""
    stats = [each.stat() for each in (path, log_of(path)) if each.exists()]
    return [number for stat in stats for number in (stat.st_size, stat.st_mtime_ns)]


def _attach(path: Path) -> Connection:
    """Open the file that is at `path` now.

    `duckdb.connect` would give the one that a build has replaced, for as long as any other
    connection of this process, such as a notebook's, still has that open.
    """
    import duckdb

    name = path.name.lstrip(".").partition(".")[0]  # as DuckDB's clients call the database
    name += "_db" if name.lower() in {"", "main", "memory", "system", "temp"} else ""
    connection = duckdb.connect()
    try:
        connection.execute(f"attach {literal(path)} as {identifier(name)} (read_only)")
        connection.execute(f"use {identifier(name, 'main')}; detach memory")
    except duckdb.Error:
        connection.close()
        raise
    return connection


def _kinds(connection: Connection) -> dict[tuple[str, str], str]:
    found = connection.execute(
        "select schema_name, name, kind from ("
        "  select database_name, schema_name, table_name as name, 'table' as kind"
        "  from duckdb_tables()"
        "  union all select database_name, schema_name, view_name, 'view' from duckdb_views()"
        ") where database_name = current_database()"
    )
    return {(schema, name): kind for schema, name, kind in found.fetchall()}


def _check_length(connection: Connection, path: Path) -> None:
    """DuckDB opens a file whose catalogue is whole, and fails only on reaching a lost block."""
    [(needed,)] = connection.execute(
        "select block_size * used_blocks from pragma_database_size() "
        "where database_name = current_database()"
    ).fetchall()
    if (size := path.stat().st_size) < needed and not log_of(path).exists():
        raise damaged(path, f"It has {size:,} bytes, and its tables take {needed:,}.")


def _check_format(connection: Connection, path: Path) -> None:
    [(version, writer)] = connection.execute(
        "select format_version, cohortes_version from _cohortes.format"
    ).fetchall()
    if version > FORMAT_VERSION:
        raise UserError(
            f"{path} has format version {version}, written by cohortes {writer}. This cohortes "
            f"knows formats up to {FORMAT_VERSION}: upgrade it, or name another --warehouse."
        )


def _not_ours(path: Path) -> UserError:
    return UserError(
        f"{path} is not a warehouse made by `cohortes build`, so it was left alone. "
        "Name another file with --warehouse."
    )
