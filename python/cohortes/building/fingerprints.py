"""Digests of everything a result depends on: equal fingerprints mean equal rows."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import cache, partial
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cohortes import memory
from cohortes.dataset.files import dataset_files, is_builtin
from cohortes.project import CUSTOM_MODELS_DIR, PROJECT_DIR

if TYPE_CHECKING:
    import pyarrow as pa
    from duckdb import DuckDBPyConnection as Connection

OBSERVED = "observed"

# What each input reaches. One that is not listed here reaches every scenario.
STOCKS = {"population"}
FLOWS = {
    "births",
    "deaths",
    "emigration",
    "fertility_rates",
    "immigration",
    "internal_migration",
    "life_expectancy",
    "life_tables",
    "net_migration",
    "origin_immigration",
}
_ESTIMATED_FLOWS = FLOWS - {"life_expectancy", "life_tables", "origin_immigration"}
SCENARIO_INPUTS = {"scenarios", "hypotheses", "schedules", "settings"}
REPORTING_INPUTS = {"official_projections", "participation_rates"}

_PACKAGE_DIR = Path(__file__).resolve().parents[1]
_PROJECT_CODE = ("*.yml", "macros/**/*", "models/**/*", "tests/dbt/**/*", "seeds/*.yml")
_PACKAGES_WITHOUT_RESULTS = {
    *("api", "backtesting", "cli", "dataset", "dbt", "exporting", "importers"),
    *("publishing", "querying", "report", "solving"),
}
_SOURCES = {".csv", ".py", ".sql", ".yaml", ".yml"}
_LIBRARIES = ("cohortes", "dbt-core", "dbt-duckdb", "duckdb", "numpy")

# An input's digests by year or by scenario. One without such slices has the single key None.
Slices = dict[int | str | None, str]


@dataclass(frozen=True)
class Fingerprints:
    code: str
    files: str
    inputs: dict[str, str]
    # For each scenario and `observed`, one digest per cause, so that `status` can name it.
    results: dict[str, dict[str, str]]
    regional_scenarios: list[str]
    custom_models: dict[str, str] = field(default_factory=dict)
    simulated_scenarios: list[str] = field(default_factory=list)

    def digest(self) -> str:
        return _digest([self.code, self.inputs, self.results])


def load(connection: Connection) -> Fingerprints:
    """Those of the results in a warehouse."""
    [(text,)] = connection.execute("from _cohortes.fingerprints").fetchall()
    return Fingerprints(**json.loads(text))


def store(connection: Connection, fingerprints: Fingerprints) -> None:
    connection.execute(
        "create or replace table _cohortes.fingerprints as select ?::varchar as fingerprints",
        [json.dumps(asdict(fingerprints))],
    )


@cache
def library_versions() -> dict[str, str]:
    return {name: version(name) for name in _LIBRARIES}


def of_code() -> str:
    project = [
        path
        for pattern in (*_PROJECT_CODE, "seeds/reference/*")
        for path in PROJECT_DIR.glob(pattern)
        if not path.is_relative_to(CUSTOM_MODELS_DIR)
    ]
    package = [
        path
        for folder in _PACKAGE_DIR.iterdir()
        if folder.is_dir() and folder.name not in _PACKAGES_WITHOUT_RESULTS
        for path in folder.rglob("*")
    ]
    return _digest(
        [_of_sources(PROJECT_DIR, project), _of_sources(_PACKAGE_DIR, package), library_versions()]
    )


def of_custom_models() -> dict[str, str]:
    paths = sorted(path for path in CUSTOM_MODELS_DIR.rglob("*") if path.suffix in _SOURCES)
    return {path.relative_to(CUSTOM_MODELS_DIR).as_posix(): _of_file(path) for path in paths}


def of_readers() -> str:
    """The code that reads and checks a dataset."""
    paths = [*_PACKAGE_DIR.glob("dataset/**/*"), _PACKAGE_DIR / "memory.py"]
    return _of_sources(_PACKAGE_DIR, paths)


def of_files(folders: Sequence[str], only: Sequence[str] | None = None) -> str:
    """The dataset's files and the code that reads them. Far quicker than loading them."""
    files = [(path.parent.resolve(), path.name, _of_file(path)) for path in dataset_files(folders)]
    return _digest([of_readers(), files, [is_builtin(folder) for folder in folders], only])


def of_tables(tables: Mapping[str, pa.Table], *, code: str, files: str) -> Fingerprints:
    slices: dict[str, Slices] = {
        name: dict(memory.recalled(f"slices of {name}", [table], partial(_slice, name, table)))
        for name, table in tables.items()
    }
    series = [tables[name] for name in sorted(STOCKS | _ESTIMATED_FLOWS | {"regions"})]
    grid = memory.recalled("the grid", series, partial(_of_grid, tables))
    inputs = {name: _digest(slices[name].items()) for name in sorted(tables)}
    scenarios = {row["scenario"]: row for row in tables["scenarios"].to_pylist()}
    shared = inputs.keys() - STOCKS - FLOWS - SCENARIO_INPUTS - REPORTING_INPUTS

    fitted = STOCKS | FLOWS | {"regions", "sources"}
    results = {OBSERVED: {name: inputs[name] for name in sorted(fitted)}}
    for scenario in scenarios:
        line = [scenario]
        while parent := scenarios[line[-1]]["based_on"]:
            line.append(parent)
        base_year = next(year for name in line if (year := scenarios[name]["base_year"]))
        last_years = dict.fromkeys(STOCKS, base_year) | dict.fromkeys(FLOWS, base_year - 1)

        causes = {name: inputs[name] for name in sorted(shared)} | {"level of detail": grid}
        for name, last_year in sorted(last_years.items()):
            causes[name] = _digest(
                slices[name].get(year) for year in _years(slices[name], last_year)
            )
        for name in sorted(SCENARIO_INPUTS & slices.keys()):
            label = "definition" if name == "scenarios" else name
            for ancestor in slices[name].keys() & line:
                causes[f"{label} of {ancestor}"] = slices[name][ancestor]
        results[scenario] = causes

    regional = sorted(name for name, row in scenarios.items() if row["regional_horizon"])
    settings = tables["settings"].to_pylist()  # those of trajectories are not inherited
    simulated = sorted({row["scenario"] for row in settings if "trajectories" in row["setting"]})
    return Fingerprints(code, files, inputs, results, regional, of_custom_models(), simulated)


def _years(slices: Slices, last_year: int) -> list[int]:
    return [year for year in slices if isinstance(year, int) and year <= last_year]


def _slice(name: str, table: pa.Table) -> list[Any]:
    from cohortes.dataset.scratch import scratch_connection

    key = "year" if name in STOCKS | FLOWS else "scenario" if name in SCENARIO_INPUTS else "null"
    with scratch_connection() as connection:
        connection.register("input", table)
        # A sum ignores the order of rows. The outer hash keeps changes in two rows from cancelling.
        return connection.execute(
            f"select {key} as slice, md5(sum(hash(hash(input)))::varchar) "
            "from input group by slice order by slice"
        ).fetchall()


def _of_grid(tables: Mapping[str, pa.Table]) -> str:
    """The detail that any year has, however late, since every year is fitted to suit.

    Stocks may have birthplaces and regions. A flow with no rows, or none by region, is estimated.
    """
    from cohortes.dataset.scratch import scratch_connection

    detail = []
    with scratch_connection() as connection:
        connection.register("regions", tables["regions"])
        for name in sorted(STOCKS | _ESTIMATED_FLOWS):
            connection.register("input", tables[name])
            by_birthplace = "bool_or(birthplace <> 'all')" if name in STOCKS else "null"
            places = "[region, destination]" if name == "internal_migration" else "[region]"
            detail += connection.execute(
                f"select {by_birthplace}, bool_or(level <> 'nation') "
                f"from (select birthplace, unnest({places}) as region from input) "
                "join regions using (region)"
            ).fetchall()
    return _digest(detail)


def _of_sources(root: Path, paths: Iterable[Path]) -> str:
    sources = sorted(path for path in paths if path.suffix in _SOURCES)
    return _digest((path.relative_to(root).as_posix(), _of_file(path)) for path in sources)


def _of_file(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:  # whatever goes on to read it will say why
        return "unreadable"


def _digest(parts: Iterable[object]) -> str:
    return hashlib.sha256(repr(list(parts)).encode()).hexdigest()[:32]
