import pytest
from support import ROOT, build

DATASETS = ("backtest", "covid", "editions", "participation", "un_variants")


@pytest.fixture(scope="session")
def examples(real_data, tmp_path_factory):
    """The full Spanish data, the official projections and the example datasets, built once."""
    folders = [ROOT / "examples" / name for name in DATASETS]
    path = tmp_path_factory.mktemp("examples") / "examples.duckdb"
    return build(path, real_data / "spain", real_data / "official", *folders)
