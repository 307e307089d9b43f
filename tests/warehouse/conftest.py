import shutil
import subprocess
import sys
from contextlib import contextmanager

import pytest
from warehouse.country import Country
from warehouse.toy import Toy


@pytest.fixture(scope="session")
def built_toy(tmp_path_factory):
    toy = Toy(tmp_path_factory.mktemp("toy") / "live")
    toy.install()
    toy.describe("first")
    toy.first_output = toy.must_build().stdout
    shutil.copytree(toy.data.parent, toy.data.parent.with_name("saved"))
    return toy


@pytest.fixture
def toy(built_toy):
    """The toy just after its first build. It keeps its path, on which dbt's parsing depends."""
    live = built_toy.data.parent
    shutil.rmtree(live)
    shutil.copytree(live.with_name("saved"), live)
    return built_toy


@pytest.fixture(scope="session")
def built_country(tmp_path_factory):
    country = Country(tmp_path_factory.mktemp("country"))
    country.build()
    country.first_warehouse = shutil.copy(country.warehouse, country.data.with_name("first.duckdb"))
    return country


@pytest.fixture
def small_warehouse(built_country):
    """Every real table, with few rows."""
    return built_country.first_warehouse


@pytest.fixture
def warehouse_copy(builtin_warehouse, tmp_path):
    return shutil.copyfile(builtin_warehouse, tmp_path / "copy.duckdb")


@pytest.fixture
def client():
    """Holds a file open in another process, as a BI tool does, and answers one-line queries."""
    script = (
        "import sys, duckdb\n"
        "connection = duckdb.connect(sys.argv[1], read_only=sys.argv[2] == 'True')\n"
        "for line in sys.stdin: print(connection.execute(line).fetchall(), flush=True)"
    )

    @contextmanager
    def connect(path, *, read_only):
        command = [sys.executable, "-c", script, path, str(read_only)]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        with subprocess.Popen(command, **pipes) as process:

            def ask(sql):
                print(sql, file=process.stdin, flush=True)
                return process.stdout.readline().strip()

            assert ask("select 1") == "[(1,)]"
            ask.crash = process.kill
            yield ask

    return connect
