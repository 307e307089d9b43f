"""Where a column's values come from, model by model, down to the dataset."""

from dataclasses import dataclass
from graphlib import TopologicalSorter
from pathlib import Path

from cohortes.errors import UserError
from cohortes.lineage import models, sql_sources
from cohortes.lineage.models import Model
from cohortes.lineage.sql_sources import Column
from cohortes.warehouse import file
from cohortes.warehouse.names import unknown

# Stands for every column, where it is not known which of a model's columns another one reads.
ALL_COLUMNS = "*"


@dataclass(frozen=True)
class Step:
    model: str
    kind: str
    sources: dict[str, list[Column]]  # for each column on the way, what it is computed from


def trace(warehouse: Path, target: str) -> list[Step]:
    """The models that `TABLE.COLUMN` passes through, each before those that it reads."""
    with file.open_results(warehouse) as connection:
        project = models.load(connection)
    name, column = _locate(project, target)

    wanted = {name: {column}}
    steps = []
    order = TopologicalSorter({name: model.refs for name, model in project.items()}).static_order()
    for name in reversed(list(order)):
        if name not in wanted:
            continue
        model, known = project[name], sources_by_column(project, name)
        columns = model.columns if ALL_COLUMNS in wanted[name] else wanted[name]
        sources = {column: known[column] for column in sorted(columns)}
        for upstream, column in (source for each in sources.values() for source in each):
            wanted.setdefault(upstream, set()).add(column)
        steps.append(Step(name, model.kind, sources))
    return steps


def sources_by_column(project: dict[str, Model], name: str) -> dict[str, list[Column]]:
    """As declared in the model's YAML, else as its SQL says, else all that it refers to."""
    model = project[name]
    tables = {ref: project[ref].columns for ref in model.refs}
    found = sql_sources.sources(model.sql, tables) if model.kind == "sql" else {}
    for column, inputs in model.declared_inputs.items():
        found[column] = {(each.partition(".")[0], each.partition(".")[2]) for each in inputs}
    everything = {(ref, ALL_COLUMNS) for ref in model.refs}
    return {column: sorted(found.get(column, everything)) for column in model.columns}


def _locate(project: dict[str, Model], target: str) -> Column:
    name, dot, column = target.lower().partition(".")
    if not dot:
        raise UserError("Name a column as TABLE.COLUMN, such as indicators.tfr.")
    if name not in project:
        raise UserError(unknown("dbt model", name, project))
    if column not in project[name].columns:
        raise UserError(unknown(f"column of {name} named", column, project[name].columns))
    return name, column
