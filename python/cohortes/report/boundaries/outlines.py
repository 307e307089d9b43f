"""A user's polygons, made ready to draw: light, clockwise, and whole across longitude 180."""

import math
from itertools import groupby, pairwise
from typing import Any

Point = tuple[float, float]
Ring = list[Point]
Polygon = list[Ring]  # its outline, then its holes

# Points are rounded to a grid of at least this many cells across the map, which is finer than its
# pixels. Neighbours round a shared border alike, so no gaps open.
CELLS = 1200


def as_map(polygons: dict[str, list[Polygon]]) -> dict[str, Any]:
    points = [point for each in polygons.values() for polygon in each for point in polygon[0]]
    longitudes, latitudes = zip(*points, strict=True)
    eastward = [longitude % 360 for longitude in longitudes]
    wraps = max(eastward) - min(eastward) < max(longitudes) - min(longitudes) - 1
    west, east = (min(eastward), max(eastward)) if wraps else (min(longitudes), max(longitudes))
    south, north = min(latitudes), max(latitudes)
    extent = max(east - west, north - south, 1e-6)
    cell = extent / CELLS
    margin = extent / 50
    return {
        "type": "FeatureCollection",
        "bbox": [west - margin, max(south - margin, -85), east + margin, min(north + margin, 85)],
        "frames": [],
        "labels": [],
        "features": [
            {
                "type": "Feature",
                "id": region,
                "geometry": {"type": "MultiPolygon", "coordinates": _lighten(each, cell, wraps)},
            }
            for region, each in polygons.items()
        ],
    }


def _lighten(polygons: list[Polygon], cell: float, wraps: bool) -> list[Polygon]:
    """Islands and holes smaller than a cell go, but a region that small gets a finer grid."""
    for step in (cell, cell / 30, cell / 1000):
        kept = []
        for polygon in polygons:
            outline, *holes = (_snap(ring, step, wraps) for ring in polygon)
            if abs(_area(outline)) >= step**2:
                holes = [hole for hole in holes if abs(_area(hole)) >= step**2]
                kept.append([_wind(outline, -1), *(_wind(hole, 1) for hole in holes)])
        if kept:
            break
    return kept


def _snap(ring: Ring, step: float, wraps: bool) -> Ring:
    decimals = 1 - math.floor(math.log10(step))
    snapped = (
        (
            round(round((x % 360 if wraps else x) / step) * step, decimals),
            round(round(y / step) * step, decimals),
        )
        for x, y in [*ring, ring[0]]
    )
    return [point for point, _ in groupby(snapped)]


def _area(ring: Ring) -> float:
    """Positive if it runs anticlockwise."""
    left, bottom = ring[0]
    moved = [(x - left, y - bottom) for x, y in ring]
    return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise(moved)) / 2


def _wind(ring: Ring, sign: int) -> Ring:
    """Plotly fills what lies to the right of an outline, the reverse of GeoJSON's rule."""
    return ring if _area(ring) * sign > 0 else ring[::-1]
