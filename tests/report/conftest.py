import shutil

import duckdb
import pytest
from playwright.sync_api import sync_playwright
from report.reader import Reader

from cohortes.report import page
from cohortes.warehouse import records

# Views follow the tables that they are made of.
_WITH_A_SCENARIO = """
select schema_name || '.' || table_name from duckdb_tables()
semi join (from duckdb_columns() where column_name = 'scenario') using (table_oid)
"""


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("Chromium is not installed: apt-get install chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])


@pytest.fixture(scope="module")
def open_page(browser):
    """Opens a report. A page is slow to open, so tests share them."""
    readers = []

    def open_file(path, width=1200):
        readers.append(Reader(browser, path, width))
        return readers[-1]

    yield open_file
    for reader in readers:
        reader.page.close()
    assert [reader.complaints for reader in readers] == [[]] * len(readers)


@pytest.fixture(scope="module")
def read(open_page, tmp_path_factory):
    """Writes a warehouse's report and opens it."""

    def open_report(warehouse, language="en", scenarios=(), width=1200):
        out = tmp_path_factory.mktemp("report") / "report.html"
        page.write(warehouse, out, language, scenarios)
        return open_page(out, width)

    return open_report


@pytest.fixture(scope="module")
def edited(builtin_warehouse, tmp_path_factory):
    """A copy of the built-in warehouse as if it had been built so, after some SQL.

    A statement with `{table}` runs on every table that has a scenario.
    """

    def edit(*statements):
        path = shutil.copyfile(builtin_warehouse, tmp_path_factory.mktemp("edited") / "w.duckdb")
        with duckdb.connect(path) as connection:
            tables = [name for (name,) in connection.execute(_WITH_A_SCENARIO).fetchall()]
            for sql in statements:
                for table in tables if "{table}" in sql else [""]:
                    connection.execute(sql.replace("{table}", table))
            records.write_marts(connection, records.read_marts(connection))
        return path

    return edit
