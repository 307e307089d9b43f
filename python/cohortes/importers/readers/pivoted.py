"""Tables laid out for reading: several header rows, and row labels nested under one another."""

from itertools import compress

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from cohortes.dataset.grids import Grid
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.readers.cells import Axis, Cells, check_last_block, no_figures
from cohortes.importers.readers.nesting import nested_axes
from cohortes.importers.wording.dates import period
from cohortes.importers.wording.labels import is_axis_name, names_only_its_kind
from cohortes.importers.wording.subjects import subject


def read(grid: Grid, header: int, body: NDArray[np.intp], is_complete: bool) -> Cells:
    """`is_complete` tells that the notes at the foot were reached."""
    top = [grid.row(header)]
    while len(body) and _continues_header(row := grid.row(int(body[0])), top[-1]):
        top.append(row)
        body = body[1:]
    stubs = _stub_count(top)
    has_figures = grid.filled(stubs)
    if not has_figures[body].any():
        raise no_figures()
    if not any(row[-1] for row in top):
        cause = "its last column has no heading"
        raise UnreadableError(cause, "Name it, or put quotes around labels that hold the separator")
    grid.refuse_short_rows(body[has_figures[body]])
    if not is_complete and body[-1] - 1 in body:
        grid.refuse_short_rows(body[-1:])

    corner = [next(filter(None, cells), "") for cells in zip(*top[::-1], strict=True)][:stubs]
    if stubs == 1:
        body, down = nested_axes(grid, body, has_figures, corner[0])
    else:
        # A row without figures still starts its block.
        levels = [_carried(column.take(body).to_pylist()) for column in grid.columns[:stubs]]
        down = [
            Axis.of(name, list(compress(level, has_figures[body])), "rows")
            for name, level in zip(corner, levels, strict=True)
        ]
        body = body[has_figures[body]]
    if not is_complete:
        check_last_block(down)
    across = _across([row[stubs:] for row in top if any(row[stubs:])])
    if any("" in axis.labels for axis in across):
        cause = "a header row has no label over the first column of figures"
        raise UnreadableError(cause, "Fill it in, or delete the row if it only gives units")
    width = len(grid.columns) - stubs
    axes = [axis.repeated(times=width) for axis in down]
    axes += [axis.repeated(each=len(body)) for axis in across]
    texts = pa.concat_arrays([column.take(body) for column in grid.columns[stubs:]])
    return Cells(axes, texts, delimiter=grid.delimiter)


def _across(rows: list[list[str]]) -> list[Axis]:
    """A row with nothing but the name of an axis names the row below it."""
    axes, name = [], ""
    for row in rows:
        is_a_name = is_axis_name(row[0]) and not any(row[1:]) and not subject(row[0]).series
        if is_a_name and row is not rows[-1]:
            name = row[0]
        else:
            axes.append(Axis.of(name, _carried(row), "columns"))
            name = ""
    return axes


def _continues_header(row: list[str], above: list[str]) -> bool:
    """Under an empty corner, a row may name the labels below it. `Ciudad Real` names none."""
    if not row[0] or above[0] or not all(row) or not is_axis_name(row[0]):
        return not row[0]
    has_figures = any(cell[0].isdigit() and not period(cell) for cell in row[1:])
    return not has_figures or names_only_its_kind(row[0])


def _stub_count(top: list[list[str]]) -> int:
    """How many columns hold row labels."""
    first = top[0]
    is_named = bool(first[0])
    across = (
        i for i, cell in enumerate(first) if i and cell and not (is_named and is_axis_name(cell))
    )
    return next(across, 1)


def _carried(labels: list[str]) -> list[str]:
    """A label holds until the next one, as in merged cells."""
    last = ""
    return [last := label or last for label in labels]
