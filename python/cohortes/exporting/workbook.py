"""One table as an xlsx workbook."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import chain, islice
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection as Connection

from cohortes.errors import UserError
from cohortes.querying.formats import each_row
from cohortes.warehouse.catalog import Table

SHEET_ROWS = 1_048_575  # Excel's limit, less the header
_CELL_CHARACTERS = 32_767


def write(result: Connection, table: Table, path: Path) -> None:
    """The rows, on as many sheets as they need, and a last sheet that describes the columns."""
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    options = {
        "constant_memory": True,
        "nan_inf_to_errors": True,
        "default_date_format": "yyyy-mm-dd hh:mm:ss",
    }
    try:
        with Workbook(path, options) as book:
            for number, rows in enumerate(_sheets(each_row(result)), start=1):
                name = "data" if number == 1 else f"data {number}"
                _add_sheet(book, name, table.column_names, rows)
            notes = [(column.name, column.comment) for column in table.columns]
            _add_sheet(
                book, "columns", ["name", "description"], [(table.name, table.comment), *notes]
            )
    except FileCreateError as error:
        raise OSError(str(error)) from error


def _sheets(rows: Iterator[Sequence[Any]]) -> Iterator[Iterable[Sequence[Any]]]:
    yield islice(rows, SHEET_ROWS)
    for first in rows:
        yield chain([first], islice(rows, SHEET_ROWS - 1))


def _add_sheet(book: Any, name: str, header: list[str], rows: Iterable[Sequence[Any]]) -> None:
    sheet = book.add_worksheet(name)
    sheet.add_write_handler(str, _write_text)
    day = book.add_format({"num_format": "yyyy-mm-dd"})
    sheet.add_write_handler(date, lambda _, *cell: sheet.write_datetime(*cell[:3], day))
    sheet.freeze_panes(1, 0)
    for position, title in enumerate(header):
        sheet.set_column(position, position, max(len(title) + 2, 16))
    sheet.write_row(0, 0, header, book.add_format({"bold": True}))
    for number, row in enumerate(rows, start=1):
        sheet.write_row(number, 0, row)


def _write_text(sheet: Any, row: int, column: int, text: str, *style: Any) -> Any:
    """Left to itself, XlsxWriter turns text that looks like a formula or a link into one."""
    if len(text) > _CELL_CHARACTERS:
        raise UserError(f"{text[:40]}... is too long for a cell. Export as CSV or Parquet.")
    return sheet.write_string(row, column, text, *style)
