"""A user's GeoJSON file for the map."""

import json
import math

import pytest
from support import cohortes, rows

from cohortes.errors import UserError
from cohortes.report import page
from cohortes.report.boundaries import geojson

NAMES = {"01": "Norte", "02": "León", "03": "Sur"}


def square(x, y=40, size=1):
    """Anticlockwise, as the standard has it."""
    return [[x, y], [x + size, y], [x + size, y + size], [x, y + size], [x, y]]


def feature(ring, **members):
    return {"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [ring]}, **members}


def collection(*features, **members):
    return {"type": "FeatureCollection", "features": features, **members}


def coded(*rings):
    return collection(*(feature(ring, id=code) for ring, code in zip(rings, NAMES, strict=False)))


@pytest.fixture
def load(tmp_path):
    def read(content, warned=None):
        path = tmp_path / "map.geojson"
        path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        return geojson.read(path, NAMES, pytest.fail if warned is None else warned.append)

    return read


def wests(shapes):
    return {
        each["id"]: round(min(x for x, _ in each["geometry"]["coordinates"][0][0]))
        for each in shapes["features"]
    }


@pytest.mark.parametrize(
    "labels",
    [
        [{"id": code} for code in NAMES],
        [{"properties": {"code": code}} for code in (1, 2.0, "3")],
        [{"properties": {"NAME": name}} for name in ("NORTE", "Leon", " Sur")],
        [
            {"id": n, "properties": {"name": name}}
            for n, name in ((3, "Norte"), (1, "León"), (2, "Sur"))
        ],
    ],
    ids=["id", "codes as numbers", "names", "names against serial numbers"],
)
def test_regions_are_found_by_code_or_name(load, labels):
    shapes = load(collection(*(feature(square(x), **each) for x, each in enumerate(labels))))
    assert wests(shapes) == {"01": 0, "02": 1, "03": 2}


def test_missing_regions_and_spare_features_are_told_and_the_rest_drawn(load):
    warned = []
    features = [feature(square(x), id=code) for x, code in ((0, "01"), (1, "02"), (90, "FR"))]
    shapes = load(collection(*features), warned)
    assert wests(shapes) == {"01": 0, "02": 1}
    assert shapes["bbox"][2] < 3
    assert "no feature for Sur (03)" in warned[0]
    assert "1 of the 3 features" in warned[1]


def test_fine_outlines_are_thinned_and_a_tiny_region_is_kept(load):
    angles = [step * math.tau / 100_000 for step in range(100_000)]
    circle = [[math.cos(angle), 40 + math.sin(angle)] for angle in angles]
    big, _, tiny = load(coded(circle, square(8), square(5, size=0.001)))["features"]
    assert len(big["geometry"]["coordinates"][0][0]) < 1500
    assert len(tiny["geometry"]["coordinates"][0][0]) == 5


def test_a_country_across_longitude_180_is_not_drawn_round_the_world(load):
    west, _, east, _ = load(coded(square(177), square(179), square(-180)))["bbox"]
    assert east - west < 5


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'{"type": "FeatureCollection", "features": [', "line 1, column 44 is not JSON"),
        (b"PK\x03\x04\xff\xfe\x80", "is not GeoJSON"),
        ({"type": "Topology"}, "is TopoJSON"),
        ([1, 2], "has no features"),
        (collection(), "has no features"),
        (collection(feature(square(0), properties={"ISO": "PT"})), "has property ISO = PT"),
        (coded(square(0)), "has 1 of the 3 regions"),
        (coded(*(square(x, 4_400_000) for x in (1, 2, 3))), "not a longitude and a latitude"),
        (coded(square(0), square(1), [[0, "a"]]), "Sur is not a whole Polygon"),
        (
            collection(*({"id": code, "geometry": {"type": "Point"}} for code in NAMES)),
            "not points or lines",
        ),
        (
            collection(*(feature(square(n), id=n, properties={"c": 4 - n}) for n in (1, 2, 3))),
            "the id and the property c look like the regions' codes",
        ),
    ],
)
def test_a_bad_file_is_refused_with_the_reason(load, content, message):
    with pytest.raises(UserError, match=message):
        load(content)


def test_a_map_for_a_report_without_regions_is_refused(edited, tmp_path):
    (path := tmp_path / "map.geojson").write_text("{}")
    warehouse = edited("update scenarios set regional_horizon = null")
    result = cohortes("report", "--warehouse", warehouse, "--map", path, cwd=tmp_path)
    assert result.returncode == 1
    assert "regional_horizon" in result.stderr
    assert not (tmp_path / "report.html").exists()


def test_each_polygon_is_drawn_in_its_place_and_can_be_clicked(
    open_page, builtin_warehouse, tmp_path
):
    regions = rows(builtin_warehouse, "select region, name from regions where level = 'region'")
    # Half run each way round, and the grid lies across longitude 180.
    features = [
        feature(square((356 + at % 8) % 360 - 180, at // 8)[:: (-1) ** at], id=code)
        for at, (code, _) in enumerate(regions)
    ]
    path, out = tmp_path / "grid.geojson", tmp_path / "report.html"
    path.write_text(json.dumps(collection(*features, attribution="<b>Our survey</b>")))
    page.write(builtin_warehouse, out, "en", map_file=path, warn=pytest.fail)
    report = open_page(out)
    for code, name in (regions[0], regions[13], regions[46]):
        report.click_on_map(code)
        assert report.text("#region-table .selected th") == name
    assert "<b>Our survey</b>" in report.text("#regions-section .basis")
