"""Running a user's SQL on a warehouse that it cannot change."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from cohortes.errors import UserError
from cohortes.project import PROJECT_DIR
from cohortes.querying.formats import FORMATS
from cohortes.warehouse import file
from cohortes.warehouse.names import unknown

ANALYSES_DIR = PROJECT_DIR / "analyses"


def run(warehouse: Path, sql: str, output_format: str) -> Iterator[str]:
    with running(warehouse, sql) as result:
        yield from FORMATS[output_format](result)


@contextmanager
def running(
    warehouse: Path, sql: str, parameters: object = None
) -> Iterator[duckdb.DuckDBPyConnection]:
    """The query's result. Rows are computed as the block reads them, so its errors count too."""
    with file.open_results(warehouse, from_plain_dbt=True) as connection:
        try:
            if not connection.extract_statements(sql):
                raise UserError("The query is empty. Try: cohortes query 'show tables'")
            yield connection.execute(sql, parameters)
        except duckdb.Error as error:
            if file.is_damage(error):
                raise file.damaged(warehouse, error) from error
            hint = "\n`cohortes query` only reads. To change the file, open it in a DuckDB client."
            raise UserError(str(error) + (hint if "read-only" in str(error) else "")) from error


def translate(sql: str, dialect: str) -> str:
    import sqlglot

    known = [each.value for each in sqlglot.Dialects if each.value]
    if dialect not in known:
        raise UserError(unknown("dialect", dialect, known))
    try:
        statements = sqlglot.transpile(
            sql, read=dialect, write="duckdb", unsupported_level=sqlglot.ErrorLevel.RAISE
        )
    except sqlglot.errors.SqlglotError as error:
        raise UserError(f"Cannot translate the query from {dialect}: {error}") from error
    return ";\n".join(statements)


def read_file(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError as error:
        raise UserError(f"{path} is not UTF-8 text. Save it as UTF-8.") from error


def analyses() -> dict[str, str]:
    """Each analysis with its question, which is the first line of its file."""
    return {
        path.stem: read_file(path).splitlines()[0].removeprefix("-- ")
        for path in sorted(ANALYSES_DIR.glob("*.sql"))
    }


def analysis(name: str) -> str:
    if name not in analyses():
        raise UserError(unknown("analysis", name, list(analyses())))
    return read_file(ANALYSES_DIR / f"{name}.sql")
