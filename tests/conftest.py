"""Fixtures shared by all tests. A build is slow, so each warehouse is built once."""

import pytest
from support import REAL_DATA, build


@pytest.fixture(scope="session")
def real_data():
    if not (REAL_DATA / "spain").is_dir():
        pytest.skip(f"no real data in {REAL_DATA}: set COHORTES_TEST_DATA to their folder")
    return REAL_DATA


@pytest.fixture(scope="session")
def builtin_warehouse(tmp_path_factory):
    """The built-in dataset. Copy the file before changing it."""
    return build(tmp_path_factory.mktemp("builtin") / "cohortes.duckdb")


@pytest.fixture(scope="session")
def spain_warehouse(tmp_path_factory, real_data):
    """The full Spanish data with the official projections. Copy the file before changing it."""
    path = tmp_path_factory.mktemp("spain") / "spain.duckdb"
    return build(path, real_data / "spain", real_data / "official")
