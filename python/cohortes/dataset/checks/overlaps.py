"""Queries for rows of one published table that count the same people twice.

A row's *shape* is how far it goes down each dimension: to the nation, a group or a region; to
both sexes or one. Two rows share people when their ages meet and they agree down to the depth
that both reach. Rows of one shape need only a sort, and most tables have only one shape.
"""

from collections.abc import Iterator

from cohortes.dataset.schema import AGES, BY_ZONE, Table

_LAST_AGE = f"coalesce(age_to, {AGES[-1]})"


def overlap_queries(table: Table) -> Iterator[str]:
    """Each query gives rows of `figures`, with the `other_row` that they overlap."""
    labels = [c for c in table.columns if c not in ("age_from", "age_to", "value", "rate")]
    if table.name == "official_projections":
        yield _same_shape([*labels, "age_from", "age_to"])
        return
    yield _same_shape(labels)
    if table.name != "participation_rates":
        yield _across_shapes(table, [c for c in labels if c not in ("source", "year")])


def _same_shape(labels: list[str]) -> str:
    return f"""
        select _file, _row, arg_max(_row, {_LAST_AGE}) over younger as other_row
        from figures
        where _sound
        window younger as (
            partition by {", ".join(labels)} order by age_from, _row
            rows between unbounded preceding and 1 preceding
        )
        qualify age_from <= max({_LAST_AGE}) over younger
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
