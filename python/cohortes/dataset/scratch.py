"""A database to work in. Opening one costs more than most of what is done in it."""

from functools import cache

import duckdb


@cache
def _database() -> duckdb.DuckDBPyConnection:
    return duckdb.connect()


def scratch_connection() -> duckdb.DuckDBPyConnection:
    """Its temporary tables and registered Arrow tables are its own, and go when it does."""
    connection = _database().cursor()
    connection.execute("set enable_progress_bar = false")
    return connection
