"""Telling a flat table from a pivoted one, and either from its titles and notes."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from cohortes.dataset.grids import HEAD_ROWS, Grid, has_text
from cohortes.dataset.numerals import FIGURE, matches
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.readers import flat, pivoted
from cohortes.importers.readers.cells import Cells, no_figures
from cohortes.importers.readers.columns import untangled
from cohortes.importers.wording.labels import is_axis_name
from cohortes.importers.wording.lexicon import means, mention
from cohortes.importers.wording.subjects import subject

_MOST_NOTES = 2000


def read_grid(grid: Grid) -> Cells:
    header = _header_index(grid)
    below = np.flatnonzero(grid.filled())
    below = below[below > header]
    end = _first_note(grid, below)
    body = below[below < end]
    if not len(body):
        raise no_figures()
    table = grid.keeping(
        [i for i, column in enumerate(grid.columns) if has_text(column[header:end]).any()]
    )
    top, first = table.row(header), table.row(int(body[0]))
    is_numbered = not top[0] and top[1:] and all(top[1:]) and first[0] in ("0", "1")
    if is_numbered and any(map(is_axis_name, top[1:])):  # as R and pandas number their rows
        table, top, first = table.keeping(list(range(1, len(top)))), top[1:], first[1:]
    if all(top) and any(first[1:]) and (first[0] or any(map(is_axis_name, top[1:]))):
        cells = flat.read(table, header, body)
    else:
        cells = pivoted.read(table, header, body, is_complete=end < len(grid))

    above, notes = _lines(grid, 0, header), _lines(grid, end, len(grid))
    described = [
        line for line in above if _introduces(line, "unit_line", "reference_line", "source_line")
    ]
    described += [
        line for line in above if mention(line, "publication") and not subject(line).series
    ]
    return replace(
        cells,
        axes=untangled(cells.axes),
        headings=[line for line in reversed(above) if line not in described],
        unit=_entry(described, "unit_line") or _entry(notes, "unit_line"),
        reference=_entry(described + notes, "reference_line"),
        provenance=[_entry(described + notes, "source_line")],
        notes=notes,
    )


def _lines(grid: Grid, start: int, stop: int) -> list[str]:
    joint = f"{grid.delimiter} " if grid.delimiter in (",", ";") else " "
    return [joint.join(filter(None, row)) for row in grid.rows(start, stop) if any(row)]


def _introduces(line: str, *concepts: str) -> bool:
    return ":" in line and means(line.partition(":")[0], *concepts)


def _entry(lines: list[str], concept: str) -> str:
    """What follows `Units:`, on its line or, as PxWeb has it, on those below."""
    for index, line in enumerate(lines):
        if _introduces(line, concept):
            if own := line.partition(":")[2].strip(" ,;"):
                return own
            # With several measures, the name of each and a colon come before its entry.
            following = lines[index + 1 : index + 3]
            is_of_a_measure = len(following) == 2 and following[0].endswith(":")
            return "".join(following[1:] if is_of_a_measure else following[:1])
    return ""


def _header_index(grid: Grid) -> int:
    """The first row that reaches across the table, or that starts above its figures."""
    reaches = {
        index: (max(i for i, cell in enumerate(row) if cell), row)
        for index, row in enumerate(grid.rows(0, HEAD_ROWS))
        if any(row[1:]) and not row[0].endswith(":")
    }
    if not reaches:
        remedy = "Give a table with labels and figures; docs/files.md lists the formats"
        raise UnreadableError("no table was found in it", remedy)
    of_figures = [reach for reach, row in reaches.values() if re.fullmatch(r"[\d.,]+", row[reach])]
    counts = Counter(of_figures or [reach for reach, _ in reaches.values()])
    usual = max(counts, key=lambda reach: (counts[reach], reach))
    return next(index for index, (reach, row) in reaches.items() if reach >= usual or not row[0])


def _first_note(grid: Grid, below: NDArray[np.intp]) -> int:
    """Where the notes start: at a line such as `Source:`, or at text after an empty row."""
    tail = below[-_MOST_NOTES:]
    first_cells = grid.columns[0].take(tail).to_pylist()
    figures = np.array(
        [matches(cells.take(tail), f"{FIGURE}|\\.+|:") for cells in grid.columns[1:]]
    )
    figures[:, [text.endswith(":") for text in first_cells]] = False
    if not figures.any():
        return len(grid)
    counts = figures.sum(axis=0)
    is_data = counts >= np.median(counts[counts > 0]) / 2
    first, last = np.flatnonzero(is_data)[[0, -1]]
    last_column = np.flatnonzero(figures.any(axis=1))[-1]
    is_set_off = np.diff(tail, prepend=tail[0]) > 1
    for index in range(first + 1, len(tail)):
        is_announced = means(first_cells[index].partition(":")[0], "footnote", "source_line")
        if is_announced or (is_set_off[index] and index > last and not counts[index]):
            if (is_data & figures[last_column])[index:].any():
                cause = "more figures follow the notes that start here, and they would be lost"
                remedy = "Move the notes to the end, or give each table a file of its own"
                raise UnreadableError(cause, remedy, int(tail[index]) + 1)
            return int(tail[index])
    return len(grid)
