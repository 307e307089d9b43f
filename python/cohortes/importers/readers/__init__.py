"""A reader for each format. The format is told from the contents, never from the file's name."""

import re
from dataclasses import replace

from cohortes.dataset import grids, workbooks
from cohortes.dataset.grids import UnreadableError
from cohortes.importers.cells import GET_AGAIN, Cells
from cohortes.importers.readers import eurostat, hmd, ine_json, pcaxis
from cohortes.importers.readers.layouts import read_grid


def is_web_page(data: bytes) -> bool:
    return bool(re.match(rb"(\xef\xbb\xbf)?\s*<(!doctype|html|head|body|\?xml|!--)", data, re.I))


def read_cells(name: str, data: bytes) -> list[Cells]:
    """The tables in a file: one, or in a workbook one for each sheet that has figures."""
    if workbooks.is_workbook(data):
        return _workbook(data)
    text, _ = grids.to_utf8(data)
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
    return eurostat.read(grid, name) or read_grid(grid)


def _workbook(data: bytes) -> list[Cells]:
    tables, refusals = [], []
    for sheet, grid in workbooks.sheets(data).items():
        if not grid.has_figures():
            continue  # notes, or a table of contents
        try:
            cells = _table(grid, sheet)
        except UnreadableError as error:
            refusals.append(error)
            continue
        if numbered := re.fullmatch(r"tabla-(\d+)", sheet):
            cells = replace(cells, publisher="ine", code=numbered[1].lstrip("0"))
        tables.append(cells)
    if not tables:
        raise refusals[0] if refusals else UnreadableError("it has no figures", GET_AGAIN)
    return tables
