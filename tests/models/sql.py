"""Run the project's macros and single models on small tables, without dbt."""

import duckdb
import jinja2
from support import ROOT

_MACROS = "".join(
    path.read_text()
    for path in sorted((ROOT / "macros").glob("*/*.sql"))
    if "materialization" not in path.name
)
_ENVIRONMENT = jinja2.Environment(extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"])
_ENVIRONMENT.globals.update(ref=str, config=lambda **_: "")
_MODULE = _ENVIRONMENT.from_string(_MACROS).module


def render(sql):
    return _ENVIRONMENT.from_string(sql).render(vars(_MODULE))


def query(sql, connection=None):
    return (connection or duckdb.connect()).execute(render(sql)).fetchall()


def run_models(connection, *names):
    """Build models in turn. Each `ref` is the table of that name in `connection`."""
    for name in names:
        [path] = (ROOT / "models").rglob(f"{name}.sql")
        connection.execute(f"create or replace table {name} as {render(path.read_text())}")
