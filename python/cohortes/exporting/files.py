"""Tables as Parquet, CSV or xlsx files."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

import duckdb
from duckdb import DuckDBPyConnection as Connection

from cohortes.errors import UserError
from cohortes.exporting import workbook
from cohortes.exporting.rounding import counts_people, whole
from cohortes.querying.formats import FORMULA_START
from cohortes.warehouse import file, public
from cohortes.warehouse.catalog import Column, Table
from cohortes.warehouse.names import unknown
from cohortes.warehouse.quoting import identifier, literal

# Larger tables make workbooks that are slow to write and to open, so they have to be asked for.
WORKBOOK_ROWS = 250_000

# Beside those that DuckDB gives a numeric precision. A spreadsheet gets any other type as text.
_NOT_TEXT = {"BOOLEAN", "DATE", "TIMESTAMP", "UBIGINT", "UINTEGER", "USMALLINT", "UTINYINT"}


@dataclass(frozen=True)
class Request:
    out: Path
    format: str
    tables: Sequence[str] = ()
    scenarios: Sequence[str] = ()
    file_per_scenario: bool = False
    whole_persons: bool = False


@dataclass(frozen=True)
class Exported:
    path: Path
    rows: int
    written: bool


def export(warehouse: Path, request: Request) -> Iterator[Exported]:
    with file.open_results(warehouse) as connection:
        tables = public.tables(connection, request.tables)
        scenarios = _scenarios(connection, request)
        for table in tables:
            with public.reading(table):
                yield from _export_table(connection, table, scenarios, request)


def _export_table(
    connection: Connection, table: public.Outgoing, scenarios: list[str], request: Request
) -> Iterator[Exported]:
    for suffix, condition in _parts(connection, table, scenarios, request):
        path = request.out / f"{file_name_part(table.name)}{suffix}.{request.format}"
        source = f"from {table.source} where {condition}"
        [(rows,)] = connection.execute(f"select count(*) {source}").fetchall()
        if rows == 0 and suffix:
            continue
        wanted = request.format != "xlsx" or bool(request.tables) or rows <= WORKBOOK_ROWS
        if wanted:
            _write(connection, table, _select(table, source, request), path)
        yield Exported(path, rows, wanted)


def file_name_part(text: str) -> str:
    """Percent-encoded but for letters, digits, `_` and `-`, which every system takes as text."""
    return "".join(
        each if each.isalnum() else quote(each, safe="").replace(".", "%2E") for each in text
    )


def _scenarios(connection: Connection, request: Request) -> list[str]:
    found = connection.execute("select distinct scenario from indicators order by all").fetchall()
    known = [name for (name,) in found]
    for name in request.scenarios:
        if name not in known:
            raise UserError(unknown("scenario", name, known))
    chosen = [name for name in known if name in request.scenarios] or known
    folded = [name.casefold() for name in chosen]
    alike = [name for name in chosen if folded.count(name.casefold()) > 1]
    if request.file_per_scenario and alike:
        raise UserError(
            f"The scenarios {', '.join(alike)} differ only in case, so their files would replace "
            "one another on Windows and macOS. Export each with its own --scenario and --out."
        )
    return chosen


def _parts(
    connection: Connection, table: public.Outgoing, scenarios: list[str], request: Request
) -> Iterator[tuple[str, str]]:
    """What each file's name adds to the table's, and the condition on its rows."""
    if "scenario" not in table.column_names:
        yield "", "true"
        return
    # A row about no scenario in particular, as in `data_quality`, bears on all.
    general = "scenario is null or scenario::varchar"
    if request.file_per_scenario:
        if table.kind != "mart" and not request.scenarios:  # it may have labels of its own
            labels = f"select distinct scenario::varchar from {table.source} order by all"
            scenarios = [
                name for (name,) in connection.execute(labels).fetchall() if name is not None
            ]
        for name in scenarios:
            yield f".{file_name_part(name)}", f"{general} = {literal(name)}"
    elif request.scenarios:
        yield "", f"{general} in ({', '.join(map(literal, scenarios))})"
    else:
        yield "", "true"


def _select(table: Table, source: str, request: Request) -> str:
    columns = ", ".join(
        f"{_cell(table, column, request)} as {_heading(column, request)}"
        for column in table.columns
    )
    order = ", ".join(identifier(table.name, name) for name in table.key) or "all"
    return f"select {columns} {source} order by {order}"


def _cell(table: Table, column: Column, request: Request) -> str:
    name = identifier(column.name)
    if request.whole_persons and counts_people(table, column):
        return whole(table, column)
    if request.format == "parquet" or column.is_number or column.type in _NOT_TEXT:
        return name
    text = f"{public.flat(column)}::varchar"
    if request.format == "csv":
        return f"regexp_replace({text}, {literal(FORMULA_START.pattern)}, '''\\0')"
    return text


def _heading(column: Column, request: Request) -> str:
    is_risky = request.format == "csv" and FORMULA_START.match(column.name)
    return identifier("'" + column.name if is_risky else column.name)


def _write(connection: Connection, table: Table, sql: str, path: Path) -> None:
    with replacing(path) as partial:
        if path.suffix == ".xlsx":
            workbook.write(connection.execute(sql), table, partial)
        else:
            connection.execute(f"copy ({sql}) to {literal(partial)} (format {path.suffix[1:]})")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Where to write, so that a file of that name is replaced only by a complete one."""
    partial = path.absolute().with_name(f".{path.name}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield partial
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except (OSError, duckdb.IOException) as error:
        raise UserError(
            f"Cannot write {path}: {error}\nClose the file if it is open, or name another --out."
        ) from error
