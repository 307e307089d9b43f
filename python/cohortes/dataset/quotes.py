"""Stray quotes, which make a CSV reader take the rows after them for one cell."""

import re

from cohortes.dataset.unreadable import UnreadableError

_QUOTED = re.compile(rb'"((?:[^"]++|"")*+)(")?')
_LINE_END = re.compile(rb"\r\n?|\n")


def check_quotes(text: bytes, delimiter: str, width: int, is_padded: bool) -> None:
    """A cell may run over several lines, if it is closed and those lines are not rows."""
    if b'"' not in text:
        return
    mark = delimiter.encode()
    before_a_cell = re.escape(mark) + rb"\r\n" + b" " * is_padded
    harmless = re.compile(rb'(?:[^"]++|(?<=[^%b])"|"(?:[^"\r\n]++|"")*+")*+' % before_a_cell)
    position = breaks_in_cells = 0
    while (skipped := harmless.match(text, position)) and (
        cell := _QUOTED.match(text, skipped.end())
    ):
        position = cell.end()
        lines = _LINE_END.split(cell[1]) if cell[2] else []
        ends_its_cell = text[position : position + 80].lstrip(b" ")[:1] in (mark, b"\r", b"\n", b"")
        if not cell[2] or not ends_its_cell or _hold_rows(text, cell, lines, mark, width):
            row = len(_LINE_END.findall(text, 0, cell.start())) - breaks_in_cells + 1
            cause = "a quote opens here and is not closed in this row, so later rows would be lost"
            raise UnreadableError(cause, "Close the quote, or remove it", row)
        breaks_in_cells += len(lines) - 1


def _hold_rows(
    text: bytes, cell: re.Match[bytes], lines: list[bytes], mark: bytes, width: int
) -> bool:
    """Whether a later line of the cell, with what follows the quote, has the cells of a row."""
    rest = _LINE_END.split(text[cell.end() : cell.end() + 2**12], maxsplit=1)[0]
    later = [*lines[1:-1], lines[-1] + rest] if mark in lines[-1] else lines[1:-1]
    return any(
        line.count(mark) == width - 1 > 0 and re.search(re.escape(mark) + rb"[\d%b]" % mark, line)
        for line in later
    )
