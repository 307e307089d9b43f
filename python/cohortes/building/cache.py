"""The work database: dbt's inputs and scaffolding, kept between builds to save time."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING

from duckdb import DuckDBPyConnection as Connection

from cohortes.building import stamped
from cohortes.building.folder import BuildFolder, remove_database
from cohortes.project import SEEDS_DIR
from cohortes.warehouse.quoting import identifier

if TYPE_CHECKING:
    import pyarrow as pa

_LABEL = "work.json"


@dataclass(frozen=True)
class Label:
    """What the cache holds."""

    code: str
    inputs: dict[str, str]  # everything downstream of these is up to date
    runs: str | None = None  # which scenarios the scaffolding has, for which warehouse
    history: Sequence[str] = ()  # the scenarios that its history was computed for


def take(folder: BuildFolder, code: str, *, discard: bool) -> Label | None:
    """The cache's label, or None after emptying one not to be trusted.

    The label is removed until `leave`, so a killed build leaves a cache that nobody trusts.
    """
    label_file = folder.path / _LABEL
    try:
        label = Label(**stamped.read(label_file, folder.work))
        trusted = label.code == code
    except TypeError:
        trusted = False
    label_file.unlink(missing_ok=True)
    if trusted and not discard:
        return label
    remove_database(folder.work)
    return None


def leave(folder: BuildFolder, label: Label) -> None:
    """Vouch for the closed cache."""
    stamped.write(folder.path / _LABEL, folder.work, asdict(label))


def load_inputs(connection: Connection, tables: Mapping[str, "pa.Table"]) -> None:
    """Stand in for `dbt seed`, which is too slow for a full dataset."""
    for name, table in tables.items():
        connection.register("input", table)
        connection.execute(f"create or replace table {_table('input_' + name)} as from input")
        connection.unregister("input")


def load_reference(connection: Connection) -> None:
    import yaml

    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    types = {
        seed["name"]: seed.get("config", {}).get("column_types")
        for path in SEEDS_DIR.rglob("*.yml")
        for seed in yaml.load(path.read_bytes(), loader)["seeds"]
    }
    for path in (SEEDS_DIR / "reference").glob("*.csv"):
        connection.execute(
            f"create table {_table(path.stem)} as "
            "from read_csv(?, header = true, delim = ',', types = ?)",
            [str(path), types[path.stem]],
        )


def edited_subjects(connection: Connection, hypotheses: "pa.Table") -> set[str | None]:
    """What the rows are about in which these hypotheses differ from those in the cache."""
    connection.register("edited", hypotheses)
    cached = _table("input_hypotheses")
    found = connection.execute(
        f"select distinct subject from {_table('known_parameters')} semi join ("
        f"(from edited except all from {cached}) union all (from {cached} except all from edited)"
        ") using (parameter)"
    ).fetchall()
    connection.unregister("edited")
    return {subject for (subject,) in found}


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


def _table(name: str) -> str:
    return identifier("work", "main", name)
