"""Run the models from a dataset's tables to the fitted history, without dbt."""

import re
import runpy
from functools import cache
from types import SimpleNamespace

import duckdb
from models import madeup
from models.sql import render
from support import ROOT

from cohortes.dataset import load_dataset
from cohortes.dataset.schema import SEED_PREFIX


@cache
def _model(name):
    [path] = (ROOT / "models").rglob(f"{name}.[sp][qy]*")
    text = path.read_text()
    parents = re.findall(r"""ref\(['"](\w+)['"]\)""", text)
    if path.suffix == ".py":
        return runpy.run_path(str(path))["model"], parents
    sql = render(text)
    return sql, parents + re.findall(r"from ((?:fitted|input)_\w+)", sql)


class Observed:
    """Builds each model when a query first needs it."""

    def __init__(self, tables):
        self.connection = duckdb.connect(config={"threads": 1})
        self.built = set()
        for name, rows in tables.items():
            self.connection.from_arrow(rows).create(SEED_PREFIX + name)
            self.built.add(SEED_PREFIX + name)
        for path in (ROOT / "seeds").glob("*/*.csv"):
            self.connection.execute(f"create view {path.stem} as from read_csv('{path}')")
            self.built.add(path.stem)

    @classmethod
    def of(cls, folder, base_year=2020, regional_horizon="", **files):
        files.setdefault("regions", [("ZZ", "Zedland", "nation", "")])
        scenarios = [("trend", "", base_year, 2040, regional_horizon)]
        dataset = load_dataset([madeup.write(folder, scenarios=scenarios, **files)])
        observed = cls(dataset.tables)
        observed.warnings = dataset.warnings
        return observed

    def build(self, name):
        if name in self.built:
            return
        model, parents = _model(name)
        for parent in parents:
            self.build(parent)
        if callable(model):
            dbt = SimpleNamespace(ref=self.connection.table, is_incremental=False)
            self.connection.from_arrow(model(dbt, self.connection)).create(name)
        else:
            self.connection.execute(f"create table {name} as {model}")
        self.built.add(name)

    def rows(self, sql):
        for name in re.findall(r"(?:from|join) (\w+)", sql):
            self.build(name)
        return self.connection.execute(sql).fetchall()

    def value(self, sql):
        [(only,)] = self.rows(sql)
        return only

    def by_age(self, expression, where):
        sql = f"select {expression} from observed_by_age where {where} group by age order by age"
        return [value for (value,) in self.rows(sql)]
