"""The list of tables to fetch."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from cohortes.dataset.decoding import to_utf8
from cohortes.dataset.grids import dialect, read_bytes
from cohortes.dataset.problems import suggestion
from cohortes.dataset.quotes import check_quotes
from cohortes.dataset.unreadable import UnreadableError
from cohortes.errors import UserError
from cohortes.importers.options import SERIES, Options, parse_options

DEFAULT_LIST = Path(__file__).with_name("spain_tables.csv")
DETAILS = ("age", "birthplace", "region")

_COLUMNS = ("name", "series", "options", "origin", "gives", "optional", "description", "urls")


@dataclass(frozen=True)
class ListedTable:
    name: str
    description: str
    urls: list[str]  # tried in turn
    options: Options
    gives: tuple[str, ...] = ()  # the details that it is fetched for
    is_optional: bool = False


def listed_tables(path: Path, only: Sequence[str]) -> list[ListedTable]:
    try:
        data = to_utf8(read_bytes(path))[0]
        delimiter, width = dialect(data.decode())
        check_quotes(data, delimiter, width, is_padded=False)
    except UnreadableError as error:
        raise UserError(f"{path}: {error}") from error
    rows = csv.DictReader(io.StringIO(data.decode()), restval="", delimiter=delimiter)
    for column in rows.fieldnames or ():
        if column not in _COLUMNS:
            raise UserError(f"{path}: unknown column {column!r}. {suggestion(column, _COLUMNS)}.")
    tables: dict[str, ListedTable] = {}
    for number, row in enumerate(rows, start=2):
        try:
            table = _table(row)
            if tables.setdefault(table.name, table) is not table:
                raise UserError(f"the name {table.name} comes twice. Keep one.")
        except UserError as error:
            raise UserError(f"{path}, row {number}: {error}") from error
    if not tables:
        raise UserError(f"{path} lists no table. See `cohortes fetch --list`.")
    for name in only:
        if name not in tables:
            raise UserError(f"the list has no table {name!r}. {suggestion(name, tables)}.")
    return [table for name, table in tables.items() if name in only or not only]


def _table(row: dict[str, str]) -> ListedTable:
    name, series, options, origin, gives, optional, description, urls = (
        row.get(column, "").strip() for column in _COLUMNS
    )
    if not re.fullmatch(r"\w+", name) or not urls:
        cause = "a table needs `urls`, and a `name` in letters, digits and _"
        raise UserError(f"{cause}. See `cohortes fetch --list`.")
    for what, words, known in (
        ("series", series, SERIES),
        ("detail", gives, DETAILS),
        ("value of optional", optional, ("yes", "no")),
    ):
        for word in set(words.split()).difference(known):
            raise UserError(f"unknown {what} {word!r}. {suggestion(word, known)}.")
    told = parse_options(options)
    told = replace(told, series=series or told.series, origin=origin or told.origin)
    return ListedTable(
        name, description, urls.split(), told, tuple(gives.split()), optional == "yes"
    )
