"""A reader for each format. The format is told from the contents, never from the file's name."""

import re
from dataclasses import replace

import pyarrow as pa

from cohortes.dataset import grids, workbooks
from cohortes.dataset.decoding import to_utf8
from cohortes.dataset.grids import UnreadableError
from cohortes.importers import labels
from cohortes.importers.cells import GET_AGAIN, Axis, Cells
from cohortes.importers.readers import eurostat, hmd, ine_json, pcaxis
from cohortes.importers.readers.layouts import read_grid
from cohortes.importers.sources import file_stem, slug

_REMARKS = r"(?i)not[ae]s?|remarks?|comments?|comentarios?|observaciones|flags?"


def is_web_page(data: bytes) -> bool:
    return bool(re.match(rb"(\xef\xbb\xbf)?\s*<(!doctype|html|head|body|\?xml|!--)", data, re.I))


def read_cells(name: str, data: bytes) -> list[Cells]:
    """The tables in a file: one, or in a workbook one for each sheet that has figures."""
    if workbooks.is_workbook(data):
        return _workbook(name, data)
    text, _ = to_utf8(data)
    head = text[: 2**14].decode(errors="ignore").lstrip()
    if not head:
        raise UnreadableError("it is empty", GET_AGAIN)
    if is_web_page(text):
        cause = "it is a web page or an error message, not a table"
        raise UnreadableError(cause, GET_AGAIN + " as CSV, Excel or PC-Axis")
    if head.startswith(("[", "{")):
        return [ine_json.read(text)]
    if pcaxis.recognises(head):
        return [pcaxis.read(text)]
    if hmd.recognises(head):
        return [hmd.read(text.decode())]
    return [_table(grids.text_grid(text), name)]


def _table(grid: grids.Grid, name: str) -> Cells:
    grid = grid.without_empty_columns()
    grid = grid.keeping([i for i, cells in enumerate(grid.columns) if not (i and _remarks(cells))])
    return eurostat.read(grid, name) or read_grid(grid)


def _remarks(column: pa.Array) -> bool:
    heading = next(filter(None, column[: grids.HEAD_ROWS].to_pylist()), "")
    return bool(re.fullmatch(_REMARKS, heading))


def _workbook(name: str, data: bytes) -> list[Cells]:
    """A sheet without figures is notes, or a table of contents."""
    sheets = {sheet: grid for sheet, grid in workbooks.sheets(data).items() if grid.has_figures()}
    if not sheets:
        raise UnreadableError("it has no figures", GET_AGAIN)
    tables = []
    for sheet, grid in sheets.items():
        try:
            cells = _table(grid, name)
        except UnreadableError as error:
            cause = f"in the sheet {sheet!r}, {error.cause}"
            raise UnreadableError(cause, error.remedy, error.row) from error
        if numbered := re.fullmatch(r"tabla-(\d+)", sheet):
            cells = replace(cells, publisher="ine", code=numbered[1].lstrip("0"))
        elif len(sheets) > 1:
            cells = _one_of_several(cells, name, sheet)
        tables.append(cells)
    return tables


def _one_of_several(cells: Cells, file: str, sheet: str) -> Cells:
    """Sheets are often named for their sex, year, territory or series."""
    cells = replace(cells, code=slug(f"{file_stem(file)} {sheet}"))
    if labels.period(sheet) or labels.sexes([sheet])[0]:
        return replace(cells, axes=[*cells.axes, Axis.of("", [sheet]).repeated(len(cells.texts))])
    return replace(cells, headings=[*cells.headings, sheet])
