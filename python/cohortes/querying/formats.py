"""The rows of a query as lines of text."""

from __future__ import annotations

import csv
import io
import json
import math
import re
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from cohortes.errors import UserError

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection as Connection

_BATCH_ROWS = 10_000

# CSV has no types, and a spreadsheet runs a cell that starts like this. An apostrophe stops it.
FORMULA_START = re.compile(r"^[=+\-@\t\r]")


def column_names(result: Connection) -> list[str]:
    return [column[0] for column in result.description]


def each_row(result: Connection) -> Iterator[tuple[Any, ...]]:
    while batch := result.fetchmany(_BATCH_ROWS):
        yield from batch


def as_table(result: Connection) -> Iterator[str]:
    """For reading: each column of fractions is rounded to suit its size."""
    from tabulate import tabulate

    names, rows = column_names(result), result.fetchall()
    columns = list(zip(*rows, strict=True))
    numeric = [any(isinstance(cell, int | float | Decimal) for cell in each) for each in columns]
    yield tabulate(
        zip(*map(_rounded, columns), strict=True),
        headers=names,
        colalign=["right" if is_number else "left" for is_number in numeric],
        disable_numparse=True,  # the region 01 is not the number 1
    )


def as_csv(result: Connection) -> Iterator[str]:
    yield _csv_line(column_names(result))
    yield from map(_csv_line, each_row(result))


def as_json(result: Connection) -> Iterator[str]:
    """An array with an object on each line."""
    names, line = column_names(result), "["
    if repeated := sorted({name for name in names if names.count(name) > 1}):
        raise UserError(
            f"JSON needs distinct column names. Rename {', '.join(repeated)} with `as`."
        )
    for number, row in enumerate(each_row(result)):
        yield line + ("," if number else "")
        record = _finite(dict(zip(names, row, strict=True)))
        line = "  " + json.dumps(record, ensure_ascii=False, default=_json_value)
    yield line
    yield "]"


FORMATS: dict[str, Callable[[Connection], Iterator[str]]] = {
    "table": as_table,
    "csv": as_csv,
    "json": as_json,
}


def _rounded(column: tuple[Any, ...]) -> list[str]:
    sizes = [abs(cell) for cell in column if isinstance(cell, float) and math.isfinite(cell)]
    largest = max(sizes, default=0) or 1
    decimals = max(0, 3 - math.floor(math.log10(largest)))
    spec = f",.{decimals}f" if decimals < 10 else ".3e"
    return [
        "" if cell is None else format(cell, spec if isinstance(cell, float) else "")
        for cell in column
    ]


def _csv_line(cells: Iterable[Any]) -> str:
    line = io.StringIO()
    csv.writer(line).writerow(
        "'" + cell if isinstance(cell, str) and FORMULA_START.match(cell) else cell
        for cell in cells
    )
    return line.getvalue().removesuffix("\r\n")


def _finite(cell: Any) -> Any:
    """JSON has no NaN and no infinity."""
    if isinstance(cell, dict):
        return {key: _finite(each) for key, each in cell.items()}
    if isinstance(cell, list | tuple):
        return [_finite(each) for each in cell]
    return None if isinstance(cell, float) and not math.isfinite(cell) else cell


def _json_value(cell: Any) -> float | str:
    return float(cell) if isinstance(cell, Decimal) else str(cell)
