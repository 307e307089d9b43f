"""Queries for rows of one published table that count the same people twice.

A row's *shape* is how far it goes down each dimension: to the nation, a group or a region; to
both sexes or one. Two rows share people when their ages meet and they agree down to the depth
that both reach. Rows of one shape need only a sort, and most tables have only one shape.
"""

from collections.abc import Iterator

import pyarrow as pa

from cohortes.dataset.checks.history import distinct
from cohortes.dataset.regions import Regions
from cohortes.dataset.schema import AGES, BY_ZONE, Table

_LAST_AGE = f"coalesce(age_to, {AGES[-1]})"


def overlap_queries(table: Table, rows: pa.Table, regions: Regions) -> Iterator[str]:
    """Each query gives rows of `figures`, with the `other_row` that they overlap."""
    labels = [c for c in table.columns if c not in ("age_from", "age_to", "value", "rate")]
    if table.name == "official_projections":
        yield _same_shape([*labels, "age_from", "age_to"])
        return
    yield _same_shape(labels)
    dimensions = [column for column in labels if column not in ("source", "year")]
    if table.name != "participation_rates" and _mixes_shapes(rows, dimensions, regions):
        yield _across_shapes(table, dimensions)


def _mixes_shapes(rows: pa.Table, dimensions: list[str], regions: Regions) -> bool:
    for column in dimensions:
        depths = set()
        for source, year, label in distinct(rows, "source", "year", column, nulls=True):
            is_place = column in ("region", "destination") and label in regions.rows
            depth = len(regions.lineage(label)) if is_place else label not in ("all", None)
            depths.add((source, year, depth))
        if len(depths) > len({(source, year) for source, year, _ in depths}):
            return True
    return False


def _same_shape(labels: list[str]) -> str:
    return f"""
        select _file, _row, lag(_row) over by_age as other_row
        from figures
        where _sound
        window by_age as (partition by {", ".join(labels)} order by age_from, _row)
        qualify age_from <= lag({_LAST_AGE}) over by_age
    """


def _lineage(table: Table, column: str) -> str:
    """SQL for the list of ever narrower labels that ends in the row's own."""
    if column in ("region", "destination"):
        if table.name in BY_ZONE:
            return f"[{column}]"
        return f"(select lineage from places where code = {column})"
    return f"if(coalesce({column}::varchar, 'all') = 'all', ['all'], ['all', {column}::varchar])"


def _across_shapes(table: Table, dimensions: list[str]) -> str:
    labels = ", ".join(["source", "year", *dimensions])
    lineages = ", ".join(f"{_lineage(table, column)} as {column}_lineage" for column in dimensions)
    shape = ", ".join(f"len({column}_lineage)" for column in dimensions)
    shared = ", ".join(
        f"{column}_lineage[least(shape[{i}], other_shape[{i}])]"
        for i, column in enumerate(dimensions, start=1)
    )
    same_cell = " and ".join(
        f"figures.{column} is not distinct from sides.{column}"
        for column in ["source", "year", *dimensions]
    )
    return f"""
        with labels as (select distinct {labels} from figures where _sound),
        lineages as (select *, {lineages} from labels),
        cells as materialized (select *, [{shape}] as shape from lineages),
        shapes as (select distinct source, year, shape as other_shape from cells),
        sides as (
            select *, [{shared}] as shared
            from cells join shapes using (source, year)
            where shape != other_shape
        ),
        mixed as (
            select sides.*, _file, _row, age_from, {_LAST_AGE} as last_age
            from sides join figures on {same_cell}
            where _sound
        )
        select coarse._file, coarse._row, min(fine._row) as other_row
        from mixed as coarse
        join mixed as fine using (source, year, shared)
        where coarse.shape < coarse.other_shape
            and fine.shape = coarse.other_shape and fine.other_shape = coarse.shape
            and coarse.age_from <= fine.last_age and fine.age_from <= coarse.last_age
        group by all
    """
