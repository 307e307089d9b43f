"""A reader for each format. The format is told from the contents, never from the file's name."""

import json
import re
from dataclasses import replace

import pyarrow as pa

from cohortes.dataset import grids, workbooks
from cohortes.dataset.decoding import to_utf8
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.readers import (
    eurostat,
    eurostat_sheets,
    hmd,
    ine_json,
    jsonstat,
    pcaxis,
    wpp,
)
from cohortes.importers.readers.cells import GET_AGAIN, Axis, Cells, file_stem, slug
from cohortes.importers.readers.layouts import read_grid
from cohortes.importers.readers.repairs import repaired
from cohortes.importers.wording import dates, labels
from cohortes.importers.wording.lexicon import means


def is_web_page(data: bytes) -> bool:
    return bool(re.match(rb"(\xef\xbb\xbf)?\s*<(!doctype|html|head|body|\?xml|!--)", data, re.I))


def read_cells(name: str, data: bytes, country: str | None = None) -> list[Cells]:
    """The tables in a file. Of one that holds the whole world, only `country` need be read."""
    if workbooks.is_workbook(data):
        return _workbook(name, data)
    text, code_page = to_utf8(data, pcaxis.code_page(data))
    head = text[: 2**14].decode(errors="ignore").lstrip()
    if not head:
        raise UnreadableError("it is empty", GET_AGAIN)
    if is_web_page(text):
        cause = "it is a web page or an error message, not a table"
        raise UnreadableError(cause, GET_AGAIN + " as CSV, Excel, JSON-stat or PC-Axis")
    if head.startswith(("[", "{")):
        return _json(text)
    if pcaxis.recognises(head):
        return [pcaxis.read(text)]
    if hmd.recognises(head):
        tables = [hmd.read(text.decode())]
    else:
        tables = _tables(grids.text_grid(repaired(wpp.narrowed(text, country))), name)
    cautions = [f"it is not UTF-8, and was read as {code_page}"] * bool(code_page)
    if text[-1:].isdigit():
        cautions.append("it ends in a figure with no line end after it: check that it is whole")
    return [replace(cells, cautions=cells.cautions + cautions) for cells in tables]


def _json(text: bytes) -> list[Cells]:
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise UnreadableError(f"its JSON is damaged or cut short ({error})", GET_AGAIN) from error
    return jsonstat.read(document) or [ine_json.read(document)]


def _tables(grid: grids.Grid, name: str) -> list[Cells]:
    if cells := eurostat_sheets.read([grid]):
        return [cells]
    grid = grid.without_empty_columns()
    grid = grid.keeping([i for i, cells in enumerate(grid.columns) if not (i and _remarks(cells))])
    return wpp.read(grid, name) or [eurostat.read(grid, name) or read_grid(grid)]


def _remarks(column: pa.Array) -> bool:
    return means(next(filter(None, column[: grids.HEAD_ROWS].to_pylist()), ""), "remarks")


def _workbook(name: str, data: bytes) -> list[Cells]:
    """A sheet without figures is notes, or a table of contents."""
    sheets = workbooks.sheets(data)
    if whole := eurostat_sheets.read(list(sheets.values())):
        return [whole]
    sheets = {sheet: grid for sheet, grid in sheets.items() if grid.has_figures()}
    if not sheets:
        raise UnreadableError("it has no figures", GET_AGAIN)
    tables = []
    for sheet, grid in sheets.items():
        try:
            found = _tables(grid, name)
        except UnreadableError as error:
            cause = f"in the sheet {sheet!r}, {error.cause}"
            raise UnreadableError(cause, error.remedy, error.row) from error
        tables += [_of_sheet(cells, name, sheet, len(sheets) > 1) for cells in found]
    return tables


def _of_sheet(cells: Cells, file: str, sheet: str, is_one_of_several: bool) -> Cells:
    """Sheets are often named for their sex, year, territory or series."""
    if numbered := re.fullmatch(r"tabla-(\d+)", sheet):
        return replace(cells, publisher="ine", code=numbered[1].lstrip("0"))
    if is_one_of_several:
        cells = replace(cells, code=slug(f"{file_stem(file)} {sheet}"))
    for meaning in (dates.period, labels.sex) if is_one_of_several else (labels.sex_in,):
        has_the_axis = any(all(map(meaning, axis.labels)) for axis in cells.axes)
        if meaning(sheet) and not has_the_axis:
            axis = Axis.of("", [sheet]).repeated(len(cells.texts))
            return replace(cells, axes=[*cells.axes, axis])
    return replace(cells, headings=[*cells.headings, sheet]) if is_one_of_several else cells
