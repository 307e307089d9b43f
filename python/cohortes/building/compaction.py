"""Giving back the room of deleted rows, which DuckDB keeps in a file for ever."""

from contextlib import suppress
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection as Connection

from cohortes.building.folder import remove_database
from cohortes.warehouse import file
from cohortes.warehouse.quoting import literal

# Copying takes seconds, and the next build fills free blocks anyway, so some waste is let be.
_TOLERATED_SHARE = 0.14
_TOLERATED_BYTES = 4_000_000

# As in profiles.yml.
_QUICKLY: dict[str, Any] = {"max_vacuum_tasks": 0}

# Whatever a user may have made, as DuckDB describes it.
_CATALOGUE = {
    "duckdb_schemas()": "schema_name",
    "duckdb_tables()": "schema_name, table_name, sql, comment",
    "duckdb_views()": "schema_name, view_name, sql, comment",
    "duckdb_columns()": "schema_name, table_name, column_name, comment",
    "duckdb_indexes()": "schema_name, index_name, sql, comment",
    "duckdb_sequences()": "schema_name, sequence_name, sql, comment",
    "duckdb_functions()": "schema_name, function_name, macro_definition, comment",
    "duckdb_types()": "schema_name, type_name, comment",
}


def is_wasteful(connection: Connection) -> bool:
    """Whether the file, just checkpointed, has much room that holds nothing."""
    [(block, total, free)] = connection.execute(
        "select block_size, total_blocks, free_blocks from pragma_database_size() "
        "where database_name = current_database()"
    ).fetchall()
    wasted = block * (free + _scattered_builds(connection)) + _deleted_bytes(connection)
    return bool(wasted > max(_TOLERATED_SHARE * block * total, _TOLERATED_BYTES))


def compact(path: Path) -> None:
    """Replace the file with a tight copy. If a copy cannot be had or lacks anything, leave it."""
    copy = path.with_name("compact.duckdb")
    remove_database(copy)
    try:
        with suppress(duckdb.Error):
            file.create(copy)
            with duckdb.connect(str(copy), config=_QUICKLY) as connection:
                connection.execute(f"attach {literal(path)} as loose (read_only)")
                connection.execute("copy from database loose to compact")
                connection.execute("checkpoint")
                is_whole = _catalogue(connection, "loose") == _catalogue(connection, "compact")
            if is_whole and not file.log_of(copy).exists():
                copy.replace(path)
    finally:
        remove_database(copy)


def _scattered_builds(connection: Connection) -> int:
    """Each build's record takes a block of its own, since nothing merges them."""
    if not file.has_table(connection, "main", "builds"):
        return 0
    groups = "select count(distinct row_group_id) from pragma_storage_info('main.builds')"
    return int(connection.execute(groups).fetchall()[0][0])


def _deleted_bytes(connection: Connection) -> int:
    """An estimate: deleted rows stay among the living, each with its eight bytes to a figure."""
    tables = connection.execute(
        'select format(\'"{}"."{}"\', schema_name, table_name), any_value(estimated_size), '
        "count(*) filter (data_type = 'DOUBLE') "
        "from duckdb_tables() join duckdb_columns() using (database_name, schema_name, table_name) "
        "where database_name = current_database() and estimated_size > 10000 "
        "and schema_name in ('main', '_cohortes') and '\"' not in table_name group by all"
    ).fetchall()
    return sum(
        8 * figures * (rows - connection.execute(f"select count(*) from {name}").fetchall()[0][0])
        for name, rows, figures in tables
    )


def _catalogue(connection: Connection, database: str) -> list[object]:
    return [
        connection.execute(
            f"select {columns} from {function} where database_name = ? order by all", [database]
        ).fetchall()
        for function, columns in _CATALOGUE.items()
    ]
