"""The spreadsheet of Eurostat's Data Browser, and of the Data Explorer before it.

Each sheet or block is one slice of the dataset: lines that fix some dimensions, then a table of
the others, in which a column of flags may follow each column of figures.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

import pyarrow as pa

from cohortes.dataset.grids import Grid
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.readers.cells import GET_AGAIN, Axis, Cells, cut_short, no_figures
from cohortes.importers.readers.eurostat import with_named_indicators, without_flags

Rows = list[list[str]]
Labels = dict[str, str]  # by dimension, or by dimension and " (Codes)"

_TITLE = re.compile(r"(.+?)\s*\[(\w+?)(?:__custom\w*)?(?:\$\w+)?\]")
_DIMENSION = re.compile(r"TIME(_PERIOD)?|[A-Z_0-9]+ \((Codes|Labels|Libellés|Beschriftungen)\)")
_CORNER = re.compile(r"([A-Z_0-9]+)(?:\(L\))?/([A-Z_0-9]+)(?:\(L\))?")
_ABOUT_THE_FILE = re.compile(r"(?i).*:|.*\[ESTAT\].*|last update|extracted on|source of data")


def read(grids: list[Grid]) -> Cells | None:
    """None if no sheet is of this kind."""
    sheets = [grid.rows() for grid in grids if _is_a_slice(grid)]
    if not sheets:
        return None
    top = [cell for row in sheets[0][:6] for cell in row if "[ESTAT]" not in cell]
    title = next(filter(None, map(_TITLE.fullmatch, top)), None)
    columns: dict[str, list[str]] = defaultdict(list)
    figures: list[str] = []
    for rows in sheets:
        for labels, figure in _cells(rows):
            if figures and labels.keys() != columns.keys():
                raise UnreadableError("its sheets have different dimensions", GET_AGAIN)
            for name, label in labels.items():
                columns[name].append(label)
            figures.append(figure)
    if not figures:
        raise no_figures()
    names = dict.fromkeys(name.removesuffix(" (Codes)") for name in columns)
    return Cells(
        with_named_indicators([_axis(name, columns) for name in names]),
        without_flags(pa.array(figures, pa.string())),
        [title[1]] if title else [],
        publisher="eurostat",
        code=title[2].lower() if title else "",
        decimal=".",
    )


def _is_a_slice(grid: Grid) -> bool:
    starts = grid.columns[0][:40].to_pylist() if len(grid.columns) > 1 else []
    is_signed = any("[ESTAT]" in cell or cell == "Source of data" for cell in starts)
    return is_signed and any(map(_starts_a_table, starts))


def _starts_a_table(cell: str) -> bool:
    return bool(_DIMENSION.fullmatch(cell) or _CORNER.fullmatch(cell))


def _cells(rows: Rows) -> Iterator[tuple[Labels, str]]:
    blocks = [list(block) for is_filled, block in groupby(rows, any) if is_filled]
    for before, block in zip([[], *blocks], blocks, strict=False):
        if not _starts_a_table(block[0][0]):
            continue
        fixed: Labels = {}
        for row in before:
            filled = list(filter(None, row))
            if len(filled) > 1 and not _ABOUT_THE_FILE.fullmatch(filled[0]):
                name, label = (re.sub(r" \[.*\]$", "", cell) for cell in (filled[0], filled[-1]))
                fixed[name] = label
                if code := re.search(r"\[([\w-]+)\]$", filled[-1]):
                    fixed[f"{name} (Codes)"] = code[1]
        for labels, figure in _table(block):
            yield fixed | labels, figure


def _table(block: Rows) -> Iterator[tuple[Labels, str]]:
    if corner := _CORNER.fullmatch(block[0][0]):
        has_codes = bool(_CORNER.fullmatch(block[0][1]))
        stubs = [f"{corner[1]} (Codes)"] * has_codes + [corner[1]]
        top, body = [[corner[2], *block[0][1:]]], block[1:]
    else:
        depth = next((i for i, row in enumerate(block) if not _DIMENSION.fullmatch(row[0])), 0)
        if depth < 2:
            raise cut_short("a table has no rows")
        top, body = block[: depth - 1], block[depth:]
        stubs = [_name(cell) for cell in block[depth - 1] if _DIMENSION.fullmatch(cell)]
    across: dict[int, Labels] = {}
    above: Labels = {}
    for column in range(len(stubs), len(block[0])):
        if any(row[column] for row in top):  # else it holds flags
            above = across[column] = above | {_name(r[0]): r[column] for r in top if r[column]}
    down: Labels = {}
    for row in body:
        down = down | {name: cell for name, cell in zip(stubs, row, strict=False) if cell}
        for column, labels in across.items():
            yield down | labels, row[column]


def _name(cell: str) -> str:
    return cell if cell.endswith("(Codes)") else cell.partition(" (")[0]


def _axis(name: str, columns: dict[str, list[str]]) -> Axis:
    codes = columns.get(f"{name} (Codes)")
    if not codes or name not in columns:
        return Axis.of(name, codes or columns[name])
    axis, labels = Axis.of(name, codes), dict(zip(codes, columns[name], strict=True))
    return replace(axis, labels=[labels[code] for code in axis.labels], codes=axis.labels)
