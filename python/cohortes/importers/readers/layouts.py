"""Telling a flat table from a pivoted one, and either from its titles and notes."""

import re
from dataclasses import replace

import numpy as np

from cohortes.dataset.grids import HEAD_ROWS, Grid, UnreadableError
from cohortes.dataset.numerals import matches
from cohortes.importers.cells import Cells
from cohortes.importers.labels import is_axis_name
from cohortes.importers.readers import flat, pivoted

_FOOTER = r"(?i)(not[ae]s?|fuentes?|sources?)\s*(:.*)?"
_UNIT = re.compile(r"(unidad(es)?|units?)\s*:\s*(.*)", re.IGNORECASE | re.DOTALL)


def read_grid(grid: Grid) -> Cells:
    header = _header_index(grid)
    below = np.flatnonzero(grid.filled())
    below = below[below > header]
    notes = np.flatnonzero(matches(grid.columns[0], _FOOTER))
    notes = notes[notes > header]
    body = below[below < notes[0]] if len(notes) else below
    if not len(body):
        raise UnreadableError("it has a header and no figures", "Download it again")
    top, first = grid.row(header), grid.row(int(body[0]))
    if all(top) and any(first[1:]) and (first[0] or any(map(is_axis_name, top[1:]))):
        cells = flat.read(grid, header, body)
    else:
        cells = pivoted.read(grid, header, body, is_complete=bool(len(notes)))

    lines = [(grid.delimiter or " ").join(filter(None, row)) for row in grid.rows(0, header)]
    units = [found[3] for line in lines if (found := _UNIT.match(line))]
    titles = [line for line in reversed(lines) if line and not _UNIT.match(line)]
    return replace(cells, headings=titles + cells.headings, unit=" ".join(units))


def _header_index(grid: Grid) -> int:
    """The first row that reaches across the table, or that starts above its figures."""
    rows = grid.rows(0, HEAD_ROWS)
    reaches = [max((i for i, cell in enumerate(row) if cell), default=0) for row in rows]
    wide = [reach for reach in reaches if reach]
    if not wide:
        remedy = "Give a table with labels and figures; docs/importing.md lists the formats"
        raise UnreadableError("no table was found in it", remedy)
    usual = max(set(wide), key=lambda reach: (wide.count(reach), reach))
    return next(
        index
        for index, (row, reach) in enumerate(zip(rows, reaches, strict=True))
        if reach >= usual or (reach and not row[0])
    )
