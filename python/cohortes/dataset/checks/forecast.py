"""The scenario `forecast`, which any dataset has: the pooled methods, from its last population."""

from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.checks.scenarios import FORECAST
from cohortes.dataset.folders import BUILTIN_FILE
from cohortes.dataset.problems import Problems
from cohortes.dataset.schema import TABLES

YEARS_AHEAD = 50
SETTINGS = {
    "fertility_method": "pooled",
    "mortality_method": "pooled",
    "immigration_method": "pooled",
    "migration_window": "10",
    "trajectories": "1000",
}
_MENTIONS = {"scenarios": "based_on"} | dict.fromkeys(
    ("hypotheses", "schedules", "settings"), "scenario"
)


def with_forecast(tables: dict[str, pa.Table], problems: Problems) -> dict[str, pa.Table]:
    """Add it if there is no other scenario or some row names it, unless the user has defined it."""
    scenarios = tables["scenarios"]
    last_stock = pc.max(tables["population"]["year"]).as_py()
    is_named = any(_names_it(tables[name][column]) for name, column in _MENTIONS.items())
    is_wanted = is_named or not (scenarios.num_rows or "scenarios" in problems.unreadable)
    if not is_wanted or not last_stock or _names_it(scenarios["scenario"]):
        return tables
    tables = tables | {name: _respelt(tables[name], column) for name, column in _MENTIONS.items()}
    own = tables["settings"].filter(pc.field("scenario") == FORECAST)["setting"].to_pylist()
    definition = {
        "base_year": last_stock,
        "horizon": last_stock + YEARS_AHEAD,
        "description": "What the country's past and other countries' experience lead one to expect",
    }
    settings = [
        {"setting": name, "value": value} for name, value in SETTINGS.items() if name not in own
    ]
    return tables | {
        name: pa.concat_tables([_builtin(name, rows), tables[name]])
        for name, rows in (("scenarios", [definition]), ("settings", settings))
    }


def _names_it(names: pa.ChunkedArray) -> bool:
    return bool(pc.any(pc.equal(pc.utf8_lower(names), FORECAST)).as_py())


def _respelt(rows: pa.Table, column: str) -> pa.Table:
    names = pc.if_else(pc.equal(pc.utf8_lower(rows[column]), FORECAST), FORECAST, rows[column])
    return rows.set_column(rows.column_names.index(column), column, names)


def _builtin(table: str, rows: list[dict[str, Any]]) -> pa.Table:
    common = {"scenario": FORECAST, "_file": f"{BUILTIN_FILE}{FORECAST}", "_sound": True}
    return pa.Table.from_pylist([row | common for row in rows], TABLES[table].traced_schema)
