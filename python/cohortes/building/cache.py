"""The work database: dbt's inputs and scaffolding, kept between builds to save time."""

import json
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

import yaml
from duckdb import DuckDBPyConnection as Connection

from cohortes.building.folder import BuildFolder, remove_database
from cohortes.project import SEEDS_DIR
from cohortes.warehouse import file
from cohortes.warehouse.quoting import identifier

if TYPE_CHECKING:
    import pyarrow as pa

_LABEL = "work.json"


def take(folder: BuildFolder, code: str, *, discard: bool) -> dict[str, str] | None:
    """The inputs that the cache was built from, or None after emptying one not to be trusted.

    The label is removed until `leave`, so a killed build leaves a cache that nobody trusts.
    """
    label_file = folder.path / _LABEL
    try:
        label = json.loads(label_file.read_text())
        trusted = label["code"] == code and label["stamp"] == _stamp(folder)
        inputs: dict[str, str] = label["inputs"]
    except (OSError, ValueError, KeyError, TypeError):
        trusted = False
    label_file.unlink(missing_ok=True)
    if trusted and not discard:
        return inputs
    remove_database(folder.work)
    return None


def leave(folder: BuildFolder, code: str, inputs: Mapping[str, str]) -> None:
    """Vouch that everything downstream of `inputs` is up to date in the closed cache."""
    label = {"code": code, "inputs": inputs, "stamp": _stamp(folder)}
    (folder.path / _LABEL).write_text(json.dumps(label))


def load_inputs(connection: Connection, tables: Mapping[str, "pa.Table"]) -> None:
    """Stand in for `dbt seed`, which is too slow for a full dataset."""
    for name, table in tables.items():
        connection.register("input", table)
        connection.execute(f"create or replace table {_table('input_' + name)} as from input")
        connection.unregister("input")


def load_reference(connection: Connection) -> None:
    seeds = yaml.safe_load((SEEDS_DIR / "_seeds.yml").read_text(encoding="utf-8"))["seeds"]
    types = {seed["name"]: seed["config"]["column_types"] for seed in seeds}
    for path in (SEEDS_DIR / "reference").glob("*.csv"):
        connection.execute(
            f"create table {_table(path.stem)} as "
            "from read_csv(?, header = true, delim = ',', types = ?)",
            [str(path), types[path.stem]],
        )


def mark_reusable(connection: Connection, scenarios: Iterable[str]) -> None:
    connection.execute(
        "create or replace table work.main.reusable_results as "
        "select unnest(?::varchar[]) as scenario",
        [list(scenarios)],
    )


def fitted_years(connection: Connection) -> set[tuple[str, int, str]]:
    """(series, year, fingerprint) of each fit. What a run adds to them, it has refitted."""
    tables = connection.execute(
        "select table_name from duckdb_columns() where database_name = 'work' "
        "and starts_with(table_name, 'fitted_') and column_name = 'fingerprint'"
    ).fetchall()
    return {
        (table.removeprefix("fitted_"), year, fingerprint)
        for (table,) in tables
        for year, fingerprint in connection.execute(
            f"select distinct year, fingerprint from {_table(table)}"
        ).fetchall()
    }


def _stamp(folder: BuildFolder) -> list[int]:
    return file.stamp(folder.work) + file.stamp(folder.manifest)


def _table(name: str) -> str:
    return identifier("work", "main", name)
