import pytest
from ine_layer import write_layer
from support import ROOT, build
from validation import FULL_DATA

DATASETS = ("backtest", "covid", "depopulation", "editions", "participation", "un_variants")


@pytest.fixture(scope="session")
def examples(real_data, tmp_path_factory):
    """The full Spanish data, the official projections and the example datasets, built once."""
    folders = [real_data / name for name in FULL_DATA]
    folders += [ROOT / "examples" / name for name in DATASETS]
    folders.append(write_layer(tmp_path_factory.mktemp("layer"), real_data / "official"))
    return build(tmp_path_factory.mktemp("examples") / "examples.duckdb", *folders)
