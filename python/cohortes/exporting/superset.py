"""The dashboard of `dashboard.yml` as a file for Superset to import, connected to one warehouse."""

import re
import uuid
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import yaml
from duckdb import DuckDBPyConnection as Connection

from cohortes.errors import UserError
from cohortes.exporting.files import replacing
from cohortes.exporting.superset_layout import Node, layout, native_filter
from cohortes.warehouse import catalog, file, public
from cohortes.warehouse.public import STAR, Entry
from cohortes.warehouse.quoting import identifier

_DEFINITION = Path(__file__).with_name("dashboard.yml")
_ASK_FOR_PASSWORD = "X" * 10  # Superset's mask, which makes it ask on importing
_COUNTS = re.compile(r"population|births|deaths|.*migration|.*growth")


@dataclass(frozen=True)
class _Database:
    name: str
    uri: str
    schema: str
    is_published: bool

    def table(self, entry: Entry) -> str:
        return identifier(self.schema, entry.name if self.is_published else entry.table)

    def id_of(self, *part: str) -> str:
        """The same for the same database, so that importing again updates and does not add."""
        return str(uuid.uuid5(uuid.NAMESPACE_URL, repr((self.name, *part))))


def write_dashboard(
    warehouse: Path, out: Path, postgres: str | None = None, schema: str = "cohortes"
) -> None:
    """It reads the file, or with `postgres` the star that `publish` put there, lean or whole."""
    database = _in_file(warehouse) if postgres is None else _published(postgres, schema)
    with file.open_results(warehouse) as connection:
        documents = _documents(connection, database)
    with replacing(out) as partial, zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, document in documents.items():
            text = yaml.safe_dump(document | {"version": "1.0.0"}, sort_keys=False)
            archive.writestr(f"cohortes/{name}.yaml", text)


def _in_file(warehouse: Path) -> _Database:
    path = warehouse.resolve().as_posix()
    if "?" in path:
        raise UserError(f"Superset cannot open {path}, which has a question mark. Move the file.")
    return _Database(f"cohortes {path}", f"duckdb:///{path}?access_mode=read_only", STAR, False)


def _published(url: str, schema: str) -> _Database:
    parts = re.fullmatch(r"postgres(?:ql)?://([^:@/]+)(?::[^@/]*)?@([^@/]+/[^@?]+)(\?[^@]*)?", url)
    if not parts or "password" in urlsplit(url).query:
        raise UserError("Write --postgres as postgresql://READER@HOST:PORT/DATABASE.")
    user, place, options = parts.groups("")
    uri = f"postgresql://{user}:{_ASK_FOR_PASSWORD}@{place}{options}"
    return _Database(f"cohortes {place} {schema}", uri, schema, True)


def _documents(connection: Connection, database: _Database) -> dict[str, Node]:
    star = {entry.table: entry for entry in public.entries(connection) if entry.kind == "star"}
    if not star:
        raise UserError(
            "The dashboard reads the schema bi, which the version of cohortes that built this "
            "warehouse did not make. Run `cohortes build` to bring it up to date."
        )
    if connection.execute("select lower(current_database())").fetchall() == [(STAR,)]:
        raise UserError("DuckDB cannot tell a file called bi from its schema bi. Rename the file.")
    definition = yaml.safe_load(_DEFINITION.read_text(encoding="utf-8"))
    datasets = {
        fact: _dataset(connection, database, star[fact], [star[each] for each in dimensions])
        for fact, dimensions in definition["datasets"].items()
        if connection.execute(f"from {identifier(STAR, fact)} limit 1").fetchall()
    }
    rows = [[chart for chart in row if chart["dataset"] in datasets] for row in definition["rows"]]
    charts = [chart for row in rows for chart in row]
    for number, chart in enumerate(charts, start=1):
        chart |= {"id": number, "uuid": database.id_of("chart", chart["name"])}
    defaults = _defaults(connection)
    filters = [
        native_filter(name, spec, defaults[spec["column"]], datasets["indicators"]["uuid"], charts)
        for name, spec in definition["filters"].items()
    ]
    return {
        "metadata": {"type": "Dashboard"},
        "databases/cohortes": {
            "uuid": database.id_of(),
            "database_name": database.name,
            "sqlalchemy_uri": database.uri,
            "cache_timeout": -1,  # so that a rebuild shows
            "expose_in_sqllab": True,
            "allow_csv_upload": False,
            "extra": {},
        },
        **{f"datasets/cohortes/{fact}": dataset for fact, dataset in datasets.items()},
        **{f"charts/{chart['id']}": _chart(chart, datasets[chart["dataset"]]) for chart in charts},
        "dashboards/cohortes": {
            "uuid": database.id_of("dashboard"),
            "dashboard_title": definition["title"],
            "published": True,
            "position": layout([row for row in rows if row]),
            "metadata": {"native_filter_configuration": filters, "cross_filters_enabled": False},
        },
    }


def _defaults(connection: Connection) -> dict[str, Any]:
    """The latest scenario, if possible one with regions, about halfway to its horizon."""
    [(scenario, base_year, horizon)] = connection.execute(
        "select scenario, base_year, horizon from scenarios "
        "order by regional_horizon is null, base_year desc, based_on is not null, scenario limit 1"
    ).fetchall()
    year = round((base_year + horizon) // 2, -1)
    return {"scenario": scenario, "year": year if base_year < year <= horizon else horizon}


def _dataset(
    connection: Connection, database: _Database, fact: Entry, dimensions: list[Entry]
) -> Node:
    tables = [catalog.describe(connection, each.table, STAR) for each in [*dimensions, fact]]
    columns = {column.name: column for table in tables for column in table.columns}
    joins = [f"join {database.table(each)} using ({each.key[0]})" for each in dimensions]
    measures = connection.execute(
        f"select measure, expression from {STAR}.measures where fact = ?", [fact.table]
    )
    return {
        "uuid": database.id_of("dataset", fact.table),
        "database_uuid": database.id_of(),
        "table_name": fact.table,
        "schema": database.schema,
        "description": tables[-1].comment,
        "sql": "\n".join([f"select * from {database.table(fact)}", *joins]),
        "main_dttm_col": "date",
        "filter_select_enabled": True,
        "columns": [
            {
                "column_name": column.name,
                "verbose_name": _label(column.name),
                "type": column.type,
                "description": column.comment,
                "is_dttm": column.type == "DATE",
                "groupby": column.type != "DOUBLE",
                "filterable": True,
            }
            for column in columns.values()
        ],
        "metrics": [
            {
                "metric_name": name,
                "verbose_name": _label(name),
                "expression": expression,
                "d3format": ",.0f" if _COUNTS.fullmatch(name) else ",.2f",
            }
            for name, expression in measures.fetchall()
        ],
    }


def _label(name: str) -> str:
    return name.replace("_plus", "+").replace("_", " ").capitalize()


def _chart(chart: Node, dataset: Node) -> Node:
    """`MEASURE(name)` in a chart's own SQL stands for that measure."""
    measures = {metric["metric_name"]: metric["expression"] for metric in dataset["metrics"]}
    for metric in chart["params"].get("metrics", []):
        if isinstance(metric, dict):
            metric["sqlExpression"] = re.sub(
                r"MEASURE\((\w+)\)", lambda found: measures[found[1]], metric["sqlExpression"]
            )
    return {
        "uuid": chart["uuid"],
        "dataset_uuid": dataset["uuid"],
        "slice_name": chart["name"],
        "viz_type": chart["params"]["viz_type"],
        "params": chart["params"],
    }
