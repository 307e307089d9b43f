"""Fixtures shared by all tests. A build is slow, so each warehouse is built once."""

import pytest
from filelock import FileLock
from support import REAL_DATA, build


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keep a folder with fixtures of its own in one worker, and otherwise each file."""
    for item in items:
        folder = item.path.parent
        together = folder.name != "tests" and (folder / "conftest.py").exists()
        item.add_marker(pytest.mark.xdist_group(folder.name if together else item.path.stem))


@pytest.fixture(scope="session")
def shared(tmp_path_factory, worker_id):
    """A folder that all workers see."""
    own = tmp_path_factory.getbasetemp()
    return own if worker_id == "master" else own.parent


@pytest.fixture(scope="session", autouse=True)
def own_cache_folder(shared):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(shared / "cache"))
        yield


@pytest.fixture(scope="session")
def build_once(shared):
    """The first worker to ask does it, and the others wait."""

    def build_in(folder, file, *layers):
        path = shared / folder / file
        path.parent.mkdir(exist_ok=True)
        with FileLock(shared / f"{folder}.lock"):
            return path if path.exists() else build(path, *layers)

    return build_in


@pytest.fixture(scope="session")
def real_data():
    if not (REAL_DATA / "spain").is_dir():
        pytest.skip(f"no real data in {REAL_DATA}: set COHORTES_TEST_DATA to their folder")
    return REAL_DATA


@pytest.fixture(scope="session")
def builtin_warehouse(build_once):
    """The built-in dataset. Copy the file before changing it."""
    return build_once("builtin", "cohortes.duckdb")


@pytest.fixture(scope="session")
def spain_warehouse(build_once, real_data):
    """The full Spanish data with the official projections. Copy the file before changing it."""
    return build_once("spain", "spain.duckdb", real_data / "spain", real_data / "official")
