"""Opening a warehouse file, and telling it from a file that is somebody else's."""

from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection as Connection

from cohortes.errors import UserError

# Raise it when an older cohortes would misread the schema `_cohortes`.
FORMAT_VERSION = 1

# BI drivers embed DuckDB 1.x, which cannot open what later versions write by default.
STORAGE_VERSION = "v1.2.0"


def connect(path: Path, *, read_only: bool = True) -> Connection:
    """Open any existing DuckDB file. Explain what stands in the way if something does."""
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
        return duckdb.connect(str(path.resolve()), read_only=read_only)
    except (OSError, duckdb.Error) as error:
        if "Could not set lock" in str(error) or "another process" in str(error):
            raise UserError(
                f"Another program has {path} open{' for writing' if read_only else ''}. "
                f"Close it there, and connect read-only in future.\n{error}"
            ) from error
        raise UserError(
            f"Cannot open {path}. Check its permissions, or name another file with --warehouse."
            f"\n{error}"
        ) from error


def open_results(path: Path, *, from_plain_dbt: bool = False) -> Connection:
    """Open a warehouse read-only. One that plain dbt built lacks our records, so is opt-in."""
    connection = connect(path)
    try:
        if has_table(connection, "_cohortes", "format"):
            _check_format(connection, path)
        elif not from_plain_dbt:
            raise _not_ours(path)
    except UserError:
        connection.close()
        raise
    return connection


def create(path: Path) -> None:
    duckdb.connect(str(path), config={"storage_compatibility_version": STORAGE_VERSION}).close()


def has_table(connection: Connection, schema: str, name: str) -> bool:
    found = connection.execute(
        "from duckdb_tables() "
        "where database_name = current_database() and schema_name = ? and table_name = ?",
        [schema, name],
    )
    return bool(found.fetchall())


def log_of(path: Path) -> Path:
    """DuckDB's write-ahead log for a file. It outlives only a writer that crashed."""
    return path.with_name(path.name + ".wal")


def stamp(path: Path) -> list[int]:
    """Changes whenever the database at `path` is written to or replaced."""
    stats = [each.stat() for each in (path, log_of(path)) if each.exists()]
    return [number for stat in stats for number in (stat.st_size, stat.st_mtime_ns)]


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
