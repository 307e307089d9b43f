"""Text files as grids of trimmed text, however they were saved."""

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
from numpy.typing import NDArray

from cohortes.dataset.numerals import FIGURE, Mask, matches
from cohortes.dataset.quotes import check_quotes
from cohortes.dataset.unreadable import UnreadableError

MAX_BYTES = 2**30
MAX_COLUMNS = 20_000
MAX_EMPTY_CELLS = 30_000_000  # that a few long rows may add to the others
HEAD_ROWS = 100  # a header lies within this many rows of the top

_LINE_END = re.compile(rb"[\r\n]")
_SPACES = " \t\r\n\u00a0\u202f\u2009\u200b\ufeff\x1a"


@dataclass(frozen=True)
class Grid:
    """Columns of equal length. Index 0 is the file's row 1."""

    columns: list[pa.Array]
    delimiter: str = ""
    widths: NDArray[np.intp] | None = None  # how many cells each row of a text file has
    first_column: pa.Array = None  # untrimmed

    def __len__(self) -> int:
        return len(self.columns[0]) if self.columns else 0

    def rows(self, start: int = 0, stop: int | None = None) -> list[list[str]]:
        cells = [column[start:stop].to_pylist() for column in self.columns]
        return [list(row) for row in zip(*cells, strict=True)]

    def row(self, index: int) -> list[str]:
        return self.rows(index, index + 1)[0]

    def filled(self, start: int = 0) -> Mask:
        """Which rows have text, from this column on."""
        found = np.zeros(len(self), bool)
        for column in self.columns[start:]:
            found |= has_text(column)
        return found

    def has_figures(self) -> bool:
        return any(matches(column, FIGURE).any() for column in self.columns[1:])

    @property
    def indents(self) -> NDArray[np.int32]:
        unindented = pc.utf8_ltrim(self.first_column, _SPACES)
        return np.asarray(pc.subtract(*map(pc.utf8_length, (self.first_column, unindented))))

    def without_empty_columns(self) -> "Grid":
        used = [i for i, column in enumerate(self.columns) if has_text(column).any()]
        if self.widths is None or not used:
            return self.keeping(used)
        # Where rows end in a separator, one that has lost a cell still reaches the last column.
        ends_empty = ~has_text(self.columns[used[-1]])
        is_short = ends_empty & (self.widths < np.bincount(self.widths[~ends_empty]).argmax())
        return replace(
            self, widths=np.where(is_short, np.minimum(self.widths, used[-1]), self.widths)
        ).keeping(used)

    def keeping(self, used: list[int]) -> "Grid":
        widths = None if self.widths is None else np.searchsorted(used, self.widths)
        return replace(self, columns=[self.columns[index] for index in used], widths=widths)

    def refuse_short_rows(self, body: NDArray[np.intp]) -> None:
        """Where every row should be whole, one that stops early has lost something."""
        short = body[:0] if self.widths is None else body[self.widths[body] < len(self.columns)]
        if len(short) and short[0] == body[-1]:
            cause = "it is cut short: its last row stops before the last column"
            raise UnreadableError(cause, "Download it again", int(short[0]) + 1)
        if len(short):
            cause = "the row has fewer cells than the others"
            raise UnreadableError(cause, "Write `..` for a missing figure", int(short[0]) + 1)


def has_text(texts: pa.Array) -> Mask:
    return np.asarray(pc.binary_length(texts)) > 0


def trimmed(texts: pa.Array) -> pa.Array:
    return pc.utf8_trim(texts, _SPACES)


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        cause = f"it holds more than the limit of {MAX_BYTES // 2**20:,} MB"
        raise UnreadableError(cause, "Split it by year, or select less when you download it")


def read_bytes(path: Path) -> bytes:
    try:
        check_size(path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        cause = f"it cannot be read ({error.strerror})"
        raise UnreadableError(cause, "Check its name and its rights") from error


def _records(text: str, delimiter: str, padded: bool = False) -> list[list[str]]:
    lines = io.StringIO(text, newline="")
    try:
        return list(csv.reader(lines, delimiter=delimiter, skipinitialspace=padded))
    except csv.Error as error:
        raise UnreadableError(f"it is not a table ({error})", "Check its quotes") from error


def dialect(head: str) -> tuple[str, int]:
    """The delimiter and the usual number of cells in a row."""
    if declared := re.match(r'"?sep=(.)', head, re.IGNORECASE):
        candidates = declared[1]
    else:
        candidates = "\t;|,"
    found = []
    for delimiter in candidates:
        widths = Counter(len(row) for row in _records(head, delimiter, padded=True) if len(row) > 1)
        width = max(widths, key=lambda width: (widths[width], width), default=1)
        found.append((delimiter, width, widths.total()))
    # Under a header of commas alone, another mark that makes fewer cells is part of some text.
    *others, (last_mark, last_width, _) = found
    header = head.lstrip().partition("\n")[0]
    if header.count(last_mark) + 1 == last_width and all(
        mark not in header and width < last_width for mark, width, _ in others
    ):
        return last_mark, last_width
    # Commas also come in labels and numbers, so any other mark on most lines goes first.
    most = max(lines for _, _, lines in found)
    return next((mark, width) for mark, width, lines in found if lines >= 0.6 * most)


def text_grid(text: bytes) -> Grid:
    """Delimited UTF-8 text. Arrow reads the regular rows, and Python the few others."""
    if not text or text.isspace():
        return Grid([])
    head = text[: 2**14].decode(errors="ignore")
    delimiter, width = dialect(head)
    _check_long_lines(text, delimiter)
    is_padded = bool(re.search(re.escape(delimiter) + ' +"', head))
    check_quotes(text, delimiter, width, is_padded)
    if is_padded:
        return rows_grid(_records(text.decode(), delimiter, padded=True), delimiter)
    irregular: dict[int, list[str]] = {}

    def set_aside(row: Any) -> str:
        irregular[row.number - 1] = next(iter(_records(row.text, delimiter)), [])
        return "skip"

    names = [str(position) for position in range(_checked_width(width))]
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(text if text.endswith((b"\n", b"\r")) else text + b"\n"),
            pyarrow.csv.ReadOptions(column_names=names, use_threads=False, block_size=2**22),
            pyarrow.csv.ParseOptions(
                delimiter=delimiter,
                newlines_in_values=True,
                ignore_empty_lines=False,
                invalid_row_handler=set_aside,
            ),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
    except pa.ArrowInvalid as error:
        remedy = "Look for a quote that is never closed"
        raise UnreadableError("its rows cannot be told apart", remedy) from error
    columns = []
    while table.num_columns:  # one at a time, so that a large table is never held twice
        columns.append(table.column(0).combine_chunks())
        table = table.remove_column(0)
    widths = np.full(len(columns[0]) + len(irregular), width)
    widths[list(irregular)] = [len(row) for row in irregular.values()]
    return _trimmed_grid(_with_rows(columns, irregular), delimiter, widths)


def _check_long_lines(text: bytes, delimiter: str) -> None:
    """Before any parsing, whose time grows with the cells. A long line fills a whole window."""
    window, end = MAX_COLUMNS // 2, 0
    for start in range(0, len(text) - window, window):
        if start >= end and not _LINE_END.search(text, start, start + window):
            first = max(text.rfind(mark, end, start) for mark in (b"\n", b"\r")) + 1
            end = found.start() if (found := _LINE_END.search(text, start)) else len(text)
            if text.count(delimiter.encode(), first, end) >= MAX_COLUMNS:
                raise _too_wide(len(text[:first].splitlines()) + 1)


def _too_wide(row: int | None = None) -> UnreadableError:
    cause = f"it has more than {MAX_COLUMNS:,} columns"
    return UnreadableError(cause, "Save it with one figure in each row", row)


def _trimmed_grid(columns: list[pa.Array], delimiter: str, widths: NDArray[np.intp] | None) -> Grid:
    first_column = columns[0] if columns else None
    for index in range(len(columns)):
        columns[index] = trimmed(columns[index])
    return Grid(columns, delimiter, widths, first_column)


def _with_rows(columns: list[pa.Array], rows: dict[int, list[str]]) -> list[pa.Array]:
    """The columns with the given rows put back at their indices."""
    if not rows:
        return columns
    regular = len(columns[0])
    for row in rows.values():
        while row and not row[-1]:
            row.pop()
    longest = max(rows, key=lambda index: len(rows[index]))
    if (len(rows[longest]) - len(columns)) * regular > MAX_EMPTY_CELLS:
        cause = f"the row has {len(rows[longest]):,} cells, and most have {len(columns):,}"
        raise UnreadableError(cause, "Delete what lies outside the table", longest + 1)
    extra = _columns(list(rows.values()), len(columns))
    columns = columns + [pa.repeat("", regular)] * (len(extra) - len(columns))
    is_extra = np.zeros(regular + len(rows), bool)
    is_extra[list(rows)] = True
    order = np.where(is_extra, regular + is_extra.cumsum(), (~is_extra).cumsum()) - 1
    return [pa.concat_arrays(pair).take(order) for pair in zip(columns, extra, strict=True)]


def _checked_width(width: int) -> int:
    if width > MAX_COLUMNS:
        raise _too_wide()
    return width


def _columns(rows: list[list[str]], least: int = 0) -> list[pa.Array]:
    width = _checked_width(max([least, *map(len, rows)]))
    columns = ([row[i] if i < len(row) else "" for row in rows] for i in range(width))
    return [pa.array(column, pa.string()) for column in columns]


def rows_grid(rows: list[list[str]], delimiter: str = "") -> Grid:
    return _trimmed_grid(_columns(rows), delimiter, None)
