"""Tables laid out for reading: several header rows, and row labels nested under one another."""

from itertools import compress

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from cohortes.dataset.grids import Grid, UnreadableError
from cohortes.importers.cells import Axis, Cells, check_last_block
from cohortes.importers.labels import is_axis_name, is_total


def read(grid: Grid, header: int, body: NDArray[np.intp], is_complete: bool) -> Cells:
    """`is_complete` tells that the notes at the foot were reached."""
    top = [grid.row(header)]
    while len(body) and _continues_header(row := grid.row(int(body[0])), top[-1]):
        top.append(row)
        body = body[1:]
    stubs = _stub_count(top)
    has_figures = grid.filled(stubs)
    if not has_figures[body].any():
        raise UnreadableError("it has a header and no figures", "Download it again")
    if not any(row[-1] for row in top):
        cause = "its last column has no heading"
        raise UnreadableError(cause, "Name it, or put quotes around labels that hold the separator")
    grid.refuse_short_rows(body[has_figures[body]])
    if not is_complete and body[-1] - 1 in body:
        grid.refuse_short_rows(body[-1:])

    if stubs == 1:
        body, levels = _nested_labels(grid, body, has_figures)
        names = [""] * (len(levels) - 1) + [top[-1][0] if len(levels) == 1 else ""]
    else:
        body = body[has_figures[body]]
        levels = [_carried(column.take(body).to_pylist()) for column in grid.columns[:stubs]]
        names = top[-1][:stubs]
    down = [Axis.of(name, level, "rows") for name, level in zip(names, levels, strict=True)]
    if not is_complete:
        check_last_block(down)
    across = [Axis.of("", _carried(row[stubs:]), "columns") for row in top if any(row[stubs:])]
    if any("" in axis.labels for axis in across):
        cause = "a header row has no label over the first column of figures"
        raise UnreadableError(cause, "Fill it in, or delete the row if it only gives units")
    width = len(grid.columns) - stubs
    axes = [axis.repeated(times=width) for axis in down]
    axes += [axis.repeated(each=len(body)) for axis in across]
    texts = pa.concat_arrays([column.take(body) for column in grid.columns[stubs:]])
    return Cells(axes, texts, delimiter=grid.delimiter)


def _continues_header(row: list[str], above: list[str]) -> bool:
    return not row[0] or (is_axis_name(row[0]) and not above[0] and all(row))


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


def _nested_labels(
    grid: Grid, body: NDArray[np.intp], has_figures: NDArray[np.bool_]
) -> tuple[NDArray[np.intp], list[list[str]]]:
    """The rows of figures, and their labels level by level.

    A row without figures is a heading, unless its label is one that has figures elsewhere. A run
    of n headings replaces the n innermost levels, so this works where indentation has been lost.
    """
    labels = grid.columns[0].take(body).to_pylist()
    indents = grid.indents[body].tolist()
    with_figures = has_figures[body].tolist()
    leaves = set(compress(labels, with_figures))
    leaf_indent = max(compress(indents, with_figures))
    is_indented = min(indents) < leaf_indent
    rows = []
    paths: list[list[str]] = []
    headings: list[str] = []
    run: list[str] = []
    for index, label, indent, full in zip(body, labels, indents, with_figures, strict=True):
        is_leaf = indent >= leaf_indent if is_indented else label in leaves and not is_total(label)
        if not full and not is_leaf:
            run.append(label)
            continue
        if run and paths and not headings:
            cause = f"the heading {run[0]!r} has no counterpart above the first figures"
            raise UnreadableError(cause, "Give every block of rows a heading", int(index))
        headings = (headings[: -len(run)] + run)[-len(headings) :] if run else headings
        run = []
        rows.append(index)
        paths.append([*headings, label])
    return np.array(rows), [list(level) for level in zip(*paths, strict=True)]
