"""Files as the publishers serve them give their check figures, and the full dataset's rows."""

import pyarrow.compute as pc
import pytest

from cohortes.dataset import load_dataset
from cohortes.importers.importing import import_files
from cohortes.importers.options import Options
from cohortes.importers.readers import read_cells
from cohortes.importers.summary import summary

OPTIONS = {
    "29295.csv": Options(series="fertility_rates"),
    "36643.csv": Options(series="population"),
    "61623.csv": Options(series="immigration"),
    "61628.csv": Options(series="immigration"),
    "68538.csv.xz": Options(series="population"),
    "interprovincial.xls": Options(origin="columns"),
}


@pytest.fixture(scope="module")
def imported(real_data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("downloads")
    return {
        path.name: import_files([path], folder / path.name, OPTIONS.get(path.name, Options()))[0][0]
        for path in (real_data / "downloads").iterdir()
    }


@pytest.fixture(scope="module")
def reference(real_data):
    """The full data, with the summary's life expectancies underneath."""
    return load_dataset(
        [real_data / "headline", real_data / "spain", real_data / "official"]
    ).tables


def total(table, **labels):
    for column, label in labels.items():
        table = table.filter(pc.field(column) == label)
    return pc.sum(table["value"]).as_py()


@pytest.mark.parametrize(
    ("file", "labels", "expected"),
    [
        ("68538.csv.xz", {"year": 2024}, 48_619_695),
        ("9663.px", {"year": 2018}, 46_658_447),
        ("Población residente por fecha, sexo y edad.xlsx", {"year": 2022}, 47_432_893),
        ("24282.xlsx", {"year": 2019}, 750_480),
        ("61623.csv", {"year": 2022}, 1_258_894),
        ("61628.csv", {"year": 2022, "region": "28"}, 238_354),
        ("interprovincial.xls", {"year": 2015}, 465_514),
    ],
)
def test_check_figures(imported, file, labels, expected):
    assert round(total(imported[file].rows, **labels)) == expected


def test_the_july_figure_that_the_import_leaves_out_is_read_right(real_data):
    [cells] = read_cells("9663.px", (real_data / "downloads" / "9663.px").read_bytes())
    assert round(float(cells.texts[0].as_py())) == 46_733_038


def test_other_check_figures(imported):
    moves = imported["interprovincial.xls"].rows
    net = total(moves, year=2015, destination="28") - total(moves, year=2015, region="28")
    assert round(net) == 21_809
    assert "TFR 1.118 for region ES in 2023" in summary(imported["estat_demo_frate.tsv"])
    assert "e0 86.53 (female), e0 81.38 (male)" in summary(imported["27153.xlsx"])


@pytest.mark.parametrize(
    "file",
    [
        "1414.json",
        "24282.xlsx",
        "27153.xlsx",
        "29295.csv",
        "36643.csv",
        "36643.json",
        "36774.xlsx",
        "61623.csv",
        "61628.csv",
        "6506.json",
        "6545.json",
        "68538.csv.xz",
        "estat_demo_r_magec3.tsv.gz",
        "estat_demo_r_pjangrp3.tsv.gz",
        "migr_emi2.tsv",
    ],
)
def test_equal_to_the_matching_source(imported, reference, file):
    ours, theirs = imported[file].rows, reference[imported[file].table]
    for column in {"source", "series", "sex"}.intersection(ours.column_names):
        theirs = theirs.filter(pc.field(column).isin(ours[column].unique()))
    ours = ours.filter(pc.field("year").isin(theirs["year"].unique()))
    assert ours.num_rows == theirs.num_rows > 0
    for column in ours.column_names:
        expected = theirs[column].to_pylist()
        if column in ("value", "qx", "ax"):
            expected = pytest.approx(expected, abs=1e-6)
        assert ours[column].to_pylist() == expected
