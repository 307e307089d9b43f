import pytest
from assumptions import country
from support import build


@pytest.fixture(scope="session")
def country_warehouse(tmp_path_factory):
    folder = tmp_path_factory.mktemp("assumptions")
    return build(folder / "country.duckdb", country.write(folder / "data"))
