import pytest
from support import ROOT, build


@pytest.fixture(scope="session")
def examples(real_data, tmp_path_factory):
    """The full Spanish data, the official projections and every example, built once."""
    folders = sorted(path for path in (ROOT / "examples").iterdir() if path.is_dir())
    path = tmp_path_factory.mktemp("examples") / "examples.duckdb"
    return build(path, real_data / "spain", real_data / "official", *folders)
