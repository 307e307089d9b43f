"""One file of a dataset, as a typed table whose rows remember where they came from."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset import grids, workbooks
from cohortes.dataset.decoding import to_utf8
from cohortes.dataset.grids import Grid
from cohortes.dataset.numerals import FIGURE, MISSING, Mask, matches, parse_numbers, unambiguous
from cohortes.dataset.problems import SHOWN_OF_A_KIND, Problems, nearest, quoted, suggestion
from cohortes.dataset.schema import AGES, BY_ZONE, COUNTS, PARAMETERS, RANKS, YEARS, Table
from cohortes.dataset.unreadable import UnreadableError
from cohortes.dataset.words import VOCABULARIES, identifier

_OPEN_GROUP = (
    r"(?i)^(\d+) ?(?:\+|(?:años |years )?(?:[yo] m[aá]s( años)?|(?:and|or) (?:more|over)))$"
)


class CellError(Exception):
    """Its arguments are the cause and the remedy."""


@dataclass(frozen=True)
class Sheet:
    """A file's cells under its header."""

    names: list[str]
    columns: list[pa.Array]
    first_row: int
    delimiter: str = ""
    code_page: str | None = None


def open_sheet(path: Path, data: bytes, table: Table) -> Sheet:
    """Find the header: the first row with most of the table's column names."""
    code_page = None
    if data.startswith(b"PAR1") or path.suffix.lower() == ".parquet":
        return _parquet_sheet(data)
    if workbooks.is_workbook(data):
        candidates = list(workbooks.sheets(data).values())
    else:
        text, code_page = to_utf8(data)
        candidates = [grids.text_grid(text)]
    headers = [(*_best_header(grid, table), grid) for grid in candidates if len(grid)]
    if not headers:
        raise UnreadableError("it is empty", f"Give it the header {','.join(table.columns)}")
    (best, index, grid), *others = sorted(headers, key=lambda header: -header[0])
    needed = max(2, len(set(table.columns) - set(table.optional)))
    if any(score >= min(best, needed) > 1 for score, _, _ in others):
        raise UnreadableError("several of its sheets hold this table", "Put the rows on one sheet")
    names = [identifier(cell) for cell in grid.rows(index, index + 1)[0]]
    for above, row in enumerate(grid.rows(0, index)):
        if _is_a_row_of(table, dict(zip(names, row, strict=True))):
            cause = f"it lies above the header, which is row {index + 1}, and looks like data"
            remedy = "Move it below the header; or, if it is a title, put it in one cell"
            raise UnreadableError(cause, remedy, above + 1)
    columns = [column[index + 1 :] for column in grid.columns]
    return Sheet(names, columns, index + 2, grid.delimiter, code_page)


def _best_header(grid: Grid, table: Table) -> tuple[int, int]:
    wanted, best = set(table.columns), (0, 0)
    for index, row in enumerate(grid.rows(0, grids.HEAD_ROWS)):
        score = len(wanted.intersection(map(identifier, row)))
        best = max(best, (score, index), key=lambda header: header[0])
        if score >= len(wanted - set(table.optional)) > 1:
            break
    return best


def _is_a_row_of(table: Table, cells: dict[str, str]) -> bool:
    """Tells a row that sorting or pasting put above the header from a title or a note."""
    filled = {name: text for name, text in cells.items() if text and name in table.columns}
    needed = [name for name in table.columns if not table.may_be_empty(name)]
    if len(filled) < max(2, len(needed) - 1) or next(iter(filled.values())).endswith(":"):
        return False
    fits = [
        identifier(text) in VOCABULARIES[name]
        if name in VOCABULARIES
        else bool(matches(pa.array([text]), FIGURE)[0])
        for name, text in filled.items()
        if name in VOCABULARIES or not pa.types.is_string(table.schema.field(name).type)
    ]
    # With free text alone to go by, a name is short and a phrase of a title is not.
    return any(fits) if fits else " " not in list(filled.values())[1]


def _parquet_sheet(data: bytes) -> Sheet:
    import pyarrow.parquet

    try:
        stored = pyarrow.parquet.ParquetFile(pa.BufferReader(data)).read()
        columns = [_as_text(column.combine_chunks()) for column in stored.columns]
    except (pa.ArrowException, OSError) as error:
        raise UnreadableError(f"it is not a Parquet table ({error})", "Write it again") from error
    return Sheet([identifier(name) for name in stored.column_names], columns, 1)


def _as_text(column: pa.Array) -> pa.Array:
    if pa.types.is_floating(column.type) or pa.types.is_decimal(column.type):
        numbers = column.cast(pa.float64()).fill_null(np.nan).to_pylist()
        return pa.array(["" if np.isnan(n) else unambiguous(n) for n in numbers], pa.string())
    return grids.trimmed(column.cast(pa.string())).fill_null("")


def typed_rows(sheet: Sheet, table: Table, file: str, problems: Problems) -> pa.Table:
    """The sheet in the table's types. A cell that cannot be read is null, and a problem."""
    _check_header(sheet, table, file, problems)
    if sheet.code_page:
        problems.warnings.append(f"{file} is not UTF-8, and was read as {sheet.code_page}.")
    in_use = Grid(sheet.columns).filled()
    reader = _Cells(table, file, np.flatnonzero(in_use) + sheet.first_row, problems)
    for name, column in zip(sheet.names, sheet.columns, strict=True):
        if not name:
            strays = column.filter(in_use)
            reader.refuse(grids.has_text(strays), strays, _stray_cell)

    written = {
        name: sheet.columns[sheet.names.index(name)].filter(in_use)
        if name in sheet.names
        else pa.repeat("", len(reader.rows))
        for name in table.columns
    }
    columns: dict[str, Any] = {}
    written |= _without_plus_signs(written)
    for field in sorted(table.schema, key=lambda field: pa.types.is_floating(field.type)):
        texts = written[field.name]
        if pa.types.is_floating(field.type):
            counts = _counts(table, columns, len(texts))
            columns[field.name] = reader.numbers(field.name, texts, counts, sheet.delimiter)
        else:
            columns[field.name] = reader.labels(field, texts)
    columns |= {
        "_file": pa.repeat(file, len(reader.rows)),
        "_row": reader.rows,
        "_sound": reader.sound,
    }
    return pa.table(columns, schema=table.traced_schema)


def _without_plus_signs(written: dict[str, pa.Array]) -> dict[str, pa.Array]:
    """`100+` is the open group from 100, unless the row also says where the group ends."""

    def start(texts: pa.Array) -> pa.Array:
        return pc.replace_substring_regex(texts, _OPEN_GROUP, r"\1")

    if "age" in written:
        return {"age": start(written["age"])}
    if "age_to" not in written:
        return {}
    first, last = written["age_from"], written["age_to"]
    repeats_it = pc.and_(pc.not_equal(start(last), last), pc.equal(start(last), start(first)))
    is_open = pc.or_(pc.is_in(last, pa.array(["", "+"])), repeats_it)
    return {
        "age_from": pc.if_else(is_open, start(first), first),
        "age_to": pc.if_else(is_open, "", last),
    }


def _stray_cell(text: str) -> tuple[str, str]:
    cause = f"the row has more cells than the header has names ({quoted(text)})"
    return cause, "Put quotes around any cell that holds the separator, or name the column"


def _check_header(sheet: Sheet, table: Table, file: str, problems: Problems) -> None:
    row = sheet.first_row - 1 or None
    names = [name for name in sheet.names if name]
    if repeated := sorted({name for name in names if names.count(name) > 1}):
        raise UnreadableError(f"the column {quoted(repeated[0])} comes twice", "Keep one", row)
    unknown = [name for name in names if name not in table.columns]
    absent = [column for column in table.columns if column not in names]
    misspelt = {column: name for name in unknown if (column := nearest(name, absent))}
    if missing := [c for c in absent if c not in table.optional or c in misspelt]:
        remedy = "".join(f"Is {quoted(name)} meant as {c!r}? " for c, name in misspelt.items())
        remedy += f"The header of {table.name} is {','.join(table.columns)}"
        if len(absent) > len(table.columns) / 2:
            remedy += "; a publisher's download goes in through `cohortes import`"
        cause = f"missing column{'s' * (len(missing) > 1)} {', '.join(missing)}"
        raise UnreadableError(cause, remedy, row)
    problems.warnings += [f"{file}: the column {quoted(name)} is not used." for name in unknown]


def _counts(table: Table, labels: dict[str, pa.Array], length: int) -> Mask:
    """The rows whose figure counts people, and so may run into thousands."""
    if table.name == "hypotheses":
        names = [name for name, known in PARAMETERS.items() if known["kind"] == "count"]
        is_count = pc.is_in(labels["parameter"], pa.array(names))
        found = pc.and_(is_count, pc.not_equal(labels["operation"], "multiply"))
    elif table.name in ("official_projections", "schedules"):
        kind = labels["component" if table.name == "schedules" else "series"]
        found = pc.is_in(kind, pa.array([*COUNTS, "net_migration"]))
    else:
        return np.full(length, table.name in (*COUNTS, *BY_ZONE, "net_migration"))
    return np.asarray(found.fill_null(False))


class _Cells:
    """Converts the columns of one file, and keeps track of the rows that are sound."""

    def __init__(self, table: Table, file: str, rows: Any, problems: Problems) -> None:
        self.table, self.file, self.rows, self.problems = table, file, rows, problems
        self.sound = np.ones(len(rows), bool)

    def refuse(self, bad: Mask, texts: pa.Array, explain: Callable[[str], tuple[str, str]]) -> None:
        self.sound &= ~bad
        indices = np.flatnonzero(bad)
        for index in indices[:SHOWN_OF_A_KIND]:
            self.problems.add(self.file, int(self.rows[index]), *explain(texts[index].as_py()))
        self.problems.count_more(self.file, len(indices) - SHOWN_OF_A_KIND)

    def labels(self, field: pa.Field, texts: pa.Array) -> pa.Array:
        """Labels repeat, so each distinct one is read once."""
        encoded = texts.dictionary_encode()
        values, errors = [], {}
        for text in encoded.dictionary.to_pylist():
            try:
                values.append(self._label(field, text))
            except CellError as error:
                values.append(None)
                errors[text] = error.args
        if errors:
            bad = np.asarray(pc.is_in(texts, pa.array(list(errors))))
            self.refuse(bad, texts, errors.__getitem__)
        return pa.array(values, field.type).take(encoded.indices)

    def _label(self, field: pa.Field, text: str) -> Any:
        name = field.name
        if not text:
            if self.table.may_be_empty(name):
                return self.table.optional.get(name)
            hint = "; `all` stands for a total" * (name in ("sex", "birthplace"))
            raise CellError(f"{name} is empty", f"Fill it in{hint}")
        if pa.types.is_integer(field.type):
            return whole_number(
                name, text, AGES if "age" in name else RANKS if name == "rank" else YEARS
            )
        if name in VOCABULARIES:
            label = VOCABULARIES[name].get(identifier(text))
            if label is None:
                choices = dict.fromkeys(VOCABULARIES[name].values())
                raise CellError(f"unknown {name} {quoted(text)}", suggestion(text, choices))
            return label == "true" if pa.types.is_boolean(field.type) else label
        text = unicodedata.normalize("NFC", text).replace("\N{NO-BREAK SPACE}", " ")
        names_a_table = name in ("source", "series", "family") and self.table.name != "hypotheses"
        names_a_zone = name == "region" and self.table.name in BY_ZONE
        return text.lower() if names_a_table or names_a_zone else text

    def numbers(self, name: str, texts: pa.Array, counts: Mask, delimiter: str) -> pa.Array:
        numbers = parse_numbers(texts, counts, delimiter)

        def unsettled(text: str) -> tuple[str, str]:
            cause = f"{name} {quoted(text)} can be read in two ways: {numbers.reason}"
            return cause, "Write thousands with no separator (1258), or add a decimal (1.2580)"

        def not_a_number(text: str) -> tuple[str, str]:
            if not matches(pa.array([text]), MISSING)[0]:
                return f"{name} {quoted(text)} is not a number", "Write the figure alone"
            cause = f"{name} is missing" + f" ({quoted(text)})" * bool(text)
            return cause, "Give the figure, or delete the row: an absent row is unknown, not zero"

        unread = ~np.isfinite(numbers.values)
        self.refuse(numbers.unsettled, texts, unsettled)
        self.refuse(unread & ~numbers.unsettled, texts, not_a_number)
        return pa.array(numbers.values, mask=unread)


def whole_number(name: str, text: str, allowed: range) -> int:
    """Also as a spreadsheet dresses it up: `2024.0`, `2,024`."""
    digits = text
    if re.fullmatch(r"[1-9]\d{0,2}([.,'\s]\d{3})+([.,]0{1,2})?", text):
        digits = re.sub(r"[.,'\s](?=\d{3})", "", text)
    elif re.fullmatch(r"\d(\.\d+)?[eE]\+?0?\d", text):
        digits = repr(float(text))
    found = re.fullmatch(r"([+-]?\d{1,18})([.,]0+)?", digits)
    if not found or int(found[1]) not in allowed:
        remedy = f"Write a whole number from {allowed[0]} to {allowed[-1]}"
        if name in ("age_from", "age_to"):
            remedy += "; an open age group has an empty age_to"
        raise CellError(f"{name} cannot be {quoted(text)}", remedy)
    return int(found[1])
