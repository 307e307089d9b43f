"""The dataset's tables and catalogues, read from the dbt seeds that define them."""

import csv
from dataclasses import dataclass
from typing import Any

import pyarrow as pa
import yaml

from cohortes.dataset.files import SEED_PREFIX
from cohortes.project import SEEDS_DIR

COUNTS = ("population", "births", "deaths", "immigration", "emigration", "internal_migration")
OBSERVED = (*COUNTS, "net_migration", "fertility_rates", "life_expectancy", "life_tables")
BY_ZONE = ("origin_population", "origin_immigration")
SCENARIO_TABLES = ("scenarios", "hypotheses", "settings")

OPEN_AGE = 100
YEARS = range(1000, 3001)
AGES = range(151)
RANKS = range(-1000, 1001)

# Where each row came from, and whether all its cells could be read.
PROVENANCE = (("_file", pa.string()), ("_row", pa.int64()), ("_sound", pa.bool_()))

_TYPES = {
    "varchar": pa.string(),
    "integer": pa.int32(),
    "double": pa.float64(),
    "boolean": pa.bool_(),
}

# Columns that a file may leave out or leave empty, with the value that they then take.
_OPTIONAL: dict[str, dict[str, Any]] = {
    "regions": dict.fromkeys(["name", "parent", "brass_last_age"]),
    "deaths": {"birth_year": None},
    "participation_rates": dict.fromkeys(["year", "region"]),
    "scenarios": dict.fromkeys(
        ["based_on", "base_year", "horizon", "regional_horizon", "description"]
    ),
    "hypotheses": {
        "sex": "all",
        "birthplace": "all",
        "operation": "set",
        "source": None,
        "assumed": False,
        "region": None,
    },
    "schedules": {"region": None, "sex": "all", "birthplace": "all", "ages": "completed"},
}


@dataclass(frozen=True)
class Table:
    name: str
    schema: pa.Schema
    optional: dict[str, Any]

    @property
    def columns(self) -> list[str]:
        return list(self.schema.names)

    @property
    def traced_schema(self) -> pa.Schema:
        return pa.schema([*self.schema, *PROVENANCE])

    @property
    def edition_key(self) -> list[str]:
        """The columns that name a block of rows, which a later layer or import replaces whole."""
        if self.name == "schedules":
            return ["scenario", "component", "region"]
        naming = ("family", "name", "source", "series")
        dated = ["year"] if {"source", "year"} <= set(self.columns) else []
        return [column for column in naming if column in self.columns] + dated

    def may_be_empty(self, column: str) -> bool:
        clears_a_setting = (self.name, column) == ("settings", "value")
        return column in self.optional or column == "age_to" or clears_a_setting

    def arranged(self, rows: pa.Table) -> pa.Table:
        """Exactly this table's columns, with the rows in an order that no file affects."""
        rows = rows.select(self.columns).cast(self.schema).combine_chunks()
        return rows.sort_by([(column, "ascending") for column in self.columns])


def _tables() -> dict[str, Table]:
    text = (SEEDS_DIR / "_seeds.yml").read_text(encoding="utf-8")
    tables = {}
    for seed in yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))["seeds"]:
        if seed["name"].startswith(SEED_PREFIX):
            with (SEEDS_DIR / f"{seed['name']}.csv").open(encoding="utf-8") as file:
                columns = next(csv.reader(file))
            types = seed["config"]["column_types"]
            schema = pa.schema([(column, _TYPES[types[column]]) for column in columns])
            name = seed["name"].removeprefix(SEED_PREFIX)
            tables[name] = Table(name, schema, _OPTIONAL.get(name, {}))
    return tables


def seed_rows(name: str) -> list[dict[str, str]]:
    with (SEEDS_DIR / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


TABLES = _tables()
PARAMETERS = {row["parameter"]: row for row in seed_rows("reference/known_parameters")}
COMPONENTS = {row["component"]: row for row in seed_rows("reference/known_components")}
SETTINGS = {row["setting"]: row for row in seed_rows("reference/known_settings")}
