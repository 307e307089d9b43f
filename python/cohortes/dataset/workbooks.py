"""Spreadsheets as grids of text."""

import io
import re
import zipfile
import zlib

from python_calamine import CalamineError, CalamineWorkbook

from cohortes.dataset.grids import Grid, check_size, rows_grid
from cohortes.dataset.numerals import unambiguous
from cohortes.dataset.unreadable import UnreadableError

MAX_SHEET_CELLS = 30_000_000


def is_workbook(data: bytes) -> bool:
    if data.startswith(b"PK"):
        return b"xl/workbook." in data or b"opendocument.spreadsheet" in data[:200]
    return data.startswith(b"\xd0\xcf\x11\xe0")


def sheets(data: bytes) -> dict[str, Grid]:
    """Each sheet that has any cells, by name."""
    try:
        if data.startswith(b"PK"):
            _check_workbook_size(zipfile.ZipFile(io.BytesIO(data)))
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        found = {name: book.get_sheet_by_name(name) for name in book.sheet_names}
        return {
            name: rows_grid(
                [list(map(_cell_text, row)) for row in sheet.to_python(skip_empty_area=False)]
            )
            for name, sheet in found.items()
            if sheet.height
        }
    except (CalamineError, zipfile.BadZipFile, zlib.error, OSError) as error:
        cause = f"the workbook is damaged, cut short or locked by a password ({error})"
        raise UnreadableError(cause, "Download or save it again") from error


def _check_workbook_size(book: zipfile.ZipFile) -> None:
    """A sheet is read as one rectangle, so a single far-off cell can ask for all the memory."""
    check_size(sum(part.file_size for part in book.filelist))
    for name in filter(re.compile(r"xl/worksheets/[^/]+\.xml").fullmatch, book.namelist()):
        with book.open(name) as sheet:
            corner = re.search(rb'<dimension ref="(?:\w+:)?([A-Z]+)(\d+)"', sheet.read(4096))
        if corner:
            width = sum(26**place * (letter - 64) for place, letter in enumerate(corner[1][::-1]))
            if width * int(corner[2]) > MAX_SHEET_CELLS:
                cause = f"a sheet reaches {b''.join(corner.groups()).decode()}, "
                cause += f"past the limit of {MAX_SHEET_CELLS:,} cells"
                raise UnreadableError(
                    cause, "Delete what lies outside the table, or save it as CSV"
                )


def _cell_text(cell: object) -> str:
    return unambiguous(cell) if isinstance(cell, float) else str(cell)
