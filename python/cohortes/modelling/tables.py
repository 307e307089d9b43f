"""Between long tables and the engine's arrays."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyRelation
from numpy.typing import NDArray

from cohortes.engine.axes import AGE_AXIS, Array, Mask

Axes: TypeAlias = Mapping[str, Sequence[Any]]  # column name -> its labels along the axis

_BATCH_ROWS = 20_000  # of lists by age, which are 16 MB
_AHEAD_BYTES = 100_000_000


class RefusalError(Exception):
    """A model cannot go on. The markers let `cohortes build` find the text in dbt's output."""

    def __init__(self, message: str) -> None:
        super().__init__(f"[refused]{message}[/refused]")


def read(relation: DuckDBPyRelation, order: str | None = None) -> pa.Table:
    return (relation.order(order) if order else relation).to_arrow_table()


def to_array(table: pa.Table, axes: Axes, column: str, absent: float = 0.0) -> Array:
    """One column on a grid. Rows off the grid are left out, and nulls become NaN."""
    grid = np.full([len(labels) for labels in axes.values()], absent)
    cells, on_grid = _locate(table, axes)
    grid[cells] = np.asarray(table[column].cast(pa.float64()).fill_null(np.nan))[on_grid]
    return grid


def profiles_to_array(relation: DuckDBPyRelation, axes: Axes, column: str) -> Array:
    """A column of lists on a grid, along its age axis. Read in batches, since it can be large."""
    grid = np.zeros([len(labels) for labels in axes.values()])
    others = {name: axes[name] for position, name in enumerate(axes) if position != AGE_AXIS}
    for batch in relation.select(*others, column).to_arrow_reader(_BATCH_ROWS):
        cells, on_grid = _locate(batch, others)
        profiles = np.asarray(pc.list_flatten(batch[column])).reshape(-1, grid.shape[AGE_AXIS])
        np.moveaxis(grid, AGE_AXIS, -1)[cells] = profiles[on_grid]
    return grid


def profile_rows(
    axes: Axes, column: str, profiles: Array, wanted: Mask | bool = True
) -> Iterator[pa.Table]:
    """The other way: batches of rows, each with a list. It is the last axis, which `axes` lacks."""
    labels = pa.table(labels_table(axes))
    rows = np.flatnonzero(np.broadcast_to(wanted, profiles.shape[:-1]))
    for first in range(0, len(rows), _BATCH_ROWS):
        batch = rows[first : first + _BATCH_ROWS]
        values = profiles[np.unravel_index(batch, profiles.shape[:-1])].ravel()
        lists = pa.FixedSizeListArray.from_arrays(values, profiles.shape[-1])
        yield labels.take(batch).append_column(column, lists)


def stream(schema: pa.Schema, parts: Iterable[pa.Table]) -> pa.RecordBatchReader:
    """A model's result that is written while it is computed, and so is never in memory whole.

    Its start is computed ahead, and a small one whole: DuckDB's threads stand idle as they wait.
    """
    batches = (
        batch for part in parts for batch in part.select(schema.names).cast(schema).to_batches()
    )
    ahead, size = [], 0
    for batch in batches:
        ahead.append(batch)
        if (size := size + batch.nbytes) > _AHEAD_BYTES:
            break
    return pa.RecordBatchReader.from_batches(schema, chain(iter(ahead), batches))


def _locate(table: pa.Table | pa.RecordBatch, axes: Axes) -> tuple[tuple[NDArray[Any], ...], Mask]:
    positions = [
        np.asarray(pc.index_in(table[name], pa.array(labels, table[name].type)).fill_null(-1))
        for name, labels in axes.items()
    ]
    on_grid = np.logical_and.reduce([position >= 0 for position in positions])
    return tuple(position[on_grid] for position in positions), on_grid


def labels_table(axes: Axes) -> dict[str, pa.Array]:
    """The label columns of a grid's cells, in the order of `ravel`."""
    shape = [len(labels) for labels in axes.values()]
    columns = {}
    for (name, labels), position in zip(
        axes.items(), np.indices(shape, np.int32, sparse=True), strict=True
    ):
        cells = np.broadcast_to(position, shape).ravel()
        if isinstance(labels[0], str):
            columns[name] = pa.DictionaryArray.from_arrays(cells, pa.array(labels))
        else:
            columns[name] = pa.array(np.array(labels, np.int32)[cells])
    return columns


def to_table(axes: Axes, columns: Mapping[str, NDArray[Any]]) -> pa.Table:
    """One row for each cell of the grid. Arrays are broadcast to it."""
    shape = [len(labels) for labels in axes.values()]
    values = {name: np.broadcast_to(array, shape).ravel() for name, array in columns.items()}
    return pa.table(labels_table(axes) | values)


def concatenate(parts: Sequence[pa.Table], axes: Axes, columns: Sequence[str]) -> pa.Table:
    """Stack tables made by `to_table`. With none, `axes` and `columns` give the empty one types."""
    if parts:
        return pa.concat_tables(parts)
    return to_table(axes, dict.fromkeys(columns, np.zeros(1))).slice(0, 0)
