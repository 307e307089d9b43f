"""Writes ES.geojson from the provinces of es-atlas. README.md has the commands."""

import json
import math
import sys
from itertools import accumulate
from pathlib import Path
from typing import Any

from cohortes.report.boundaries import BOUNDARIES_DIR

Point = tuple[float, float]

CREDIT = "© Instituto Geográfico Nacional, CC BY 4.0 (es-atlas)"
TOLERANCE = 0.012  # degrees: under half a pixel of the report's map
LAST_PROVINCE = "52"  # later codes are Gibraltar and islets that belong to no province

CANARIES = ("35", "38")
CANARIES_SHIFT = (17.6, 7.4)
CANARIES_FRAME = (-0.85, 34.8, 4.5, 37.05)  # west, south, east, north
EXTENT = (-9.45, 34.6, 4.6, 43.9)

# Ceuta and Melilla would be specks, so they are discs beside where they lie.
DISCS = {"51": ((-5.3, 35.6), "Ceuta"), "52": ((-2.95, 35.3), "Melilla")}
DISC_RADIUS = 0.2


def simplify(line: list[Point]) -> list[Point]:
    """Douglas-Peucker. Applied to shared arcs, it leaves no gaps between neighbours."""
    if len(line) < 3:
        return line
    (x0, y0), (x1, y1) = line[0], line[-1]
    chord = math.dist(line[0], line[-1])
    distances = [
        abs((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)) / chord
        if chord
        else math.dist((x, y), line[0])
        for x, y in line
    ]
    if max(distances) < TOLERANCE:
        return [line[0], line[-1]]
    farthest = distances.index(max(distances))
    return simplify(line[: farthest + 1])[:-1] + simplify(line[farthest:])


def decode_arcs(topology: dict[str, Any]) -> list[list[Point]]:
    """TopoJSON stores each arc as steps on a grid."""
    (scale_x, scale_y), (left, bottom) = (topology["transform"][k] for k in ("scale", "translate"))
    arcs = []
    for steps in topology["arcs"]:
        xs, ys = (accumulate(axis) for axis in zip(*steps, strict=True))
        points = [(left + x * scale_x, bottom + y * scale_y) for x, y in zip(xs, ys, strict=True)]
        arcs.append(simplify(points))
    return arcs


def outline(indices: list[int], arcs: list[list[Point]], shift: Point) -> list[Point]:
    points = [
        point
        for index in indices
        for point in (arcs[index] if index >= 0 else arcs[~index][::-1])[1:]
    ]
    return [(round(x + shift[0], 3), round(y + shift[1], 3)) for x, y in [points[-1], *points]]


def disc(centre: Point) -> list[Point]:
    """Clockwise, as Plotly wants outlines, and round in Mercator's projection."""
    x, y = centre
    height = DISC_RADIUS * math.cos(math.radians(y))
    angles = [step % 24 * math.tau / 24 for step in range(25)]
    return [
        (round(x + DISC_RADIUS * math.sin(angle), 3), round(y + height * math.cos(angle), 3))
        for angle in angles
    ]


def frame(west: float, south: float, east: float, north: float) -> list[Point]:
    """In short steps, since a line between two points is drawn as a great circle."""
    along = [round(west + (east - west) * step / 10, 3) for step in range(11)]
    return [(x, south) for x in along] + [(x, north) for x in along[::-1]] + [(west, south)]


def feature(province: dict[str, Any], arcs: list[list[Point]]) -> dict[str, Any]:
    code = province["id"]
    if code in DISCS:
        polygons = [[disc(DISCS[code][0])]]
    else:
        shift = CANARIES_SHIFT if code in CANARIES else (0, 0)
        parts = province["arcs"] if province["type"] == "MultiPolygon" else [province["arcs"]]
        outlines = [[outline(ring, arcs, shift) for ring in part] for part in parts]
        # What has shrunk to a triangle could be inside out, and would then cover the globe.
        polygons = [
            [ring for ring in part if len(ring) > 4] for part in outlines if len(part[0]) > 4
        ]
    geometry = {"type": "MultiPolygon", "coordinates": polygons}
    return {"type": "Feature", "id": code, "properties": {}, "geometry": geometry}


def main(provinces: Path) -> None:
    topology = json.loads(provinces.read_text(encoding="utf-8"))
    arcs = decode_arcs(topology)
    shapes = sorted(topology["objects"]["provinces"]["geometries"], key=lambda each: each["id"])
    collection = {
        "type": "FeatureCollection",
        "credit": CREDIT,
        "bbox": EXTENT,
        "frames": [frame(*CANARIES_FRAME)],
        "labels": [
            {"text": name, "at": (x, round(y - 0.42, 3))} for (x, y), name in DISCS.values()
        ],
        "features": [feature(each, arcs) for each in shapes if each["id"] <= LAST_PROVINCE],
    }
    text = json.dumps(collection, separators=(",", ":"), ensure_ascii=False)
    one_province_a_line = text.replace('{"type":"Feature",', '\n{"type":"Feature",')
    (BOUNDARIES_DIR / "ES.geojson").write_text(one_province_a_line + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
