"""A user's GeoJSON file: reading it, and finding which feature is which region."""

import json
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from cohortes.errors import UserError
from cohortes.report.boundaries.outlines import Polygon, as_map

Feature = dict[str, Any]
Reading = list[str | None]  # the region of each feature

_CONVERT = "Save it as GeoJSON in WGS 84: `ogr2ogr -t_srs EPSG:4326 map.geojson {}` does that."


def read(path: Path, names: dict[str, str], warn: Callable[[str], None]) -> dict[str, Any]:
    """The map of the regions in `names`, which has their names by code."""
    document = _load(path)
    features = document["features"]
    polygons: dict[str, list[Polygon]] = {}
    regions = _match(path, features, names)
    for feature, region in zip(features, regions, strict=True):
        if region is not None:
            polygons.setdefault(region, []).extend(_polygons(path, feature, names[region]))
    if missing := [f"{name} ({code})" for code, name in names.items() if code not in polygons]:
        warn(f"{path} has no feature for {_some(missing)}. They are in the table, not on the map.")
    if spare := regions.count(None):
        warn(f"{spare} of the {len(features)} features of {path} are no region, and are not drawn.")
    credit = document.get("credit") or document.get("attribution")
    return as_map(polygons) | {"credit": credit if isinstance(credit, str) else ""}


def _load(path: Path) -> dict[str, Any]:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise UserError(f"Cannot read the map {path}: {error.strerror}.") from error
    try:
        document = json.loads(content)
    except json.JSONDecodeError as error:
        raise UserError(
            f"{path} is not GeoJSON, or is cut short: line {error.lineno}, column {error.colno} "
            f"is not JSON. {_CONVERT.format(path.name)}"
        ) from error
    except (UnicodeDecodeError, RecursionError) as error:
        raise UserError(
            f"{path} is not GeoJSON, which is text in UTF-8. {_CONVERT.format(path.name)}"
        ) from error
    kind = document.get("type") if isinstance(document, dict) else None
    if kind == "Topology":
        raise UserError(f"{path} is TopoJSON, not GeoJSON. {_CONVERT.format(path.name)}")
    features = document.get("features") if kind == "FeatureCollection" else None
    if not (features and isinstance(features, list) and all(isinstance(f, dict) for f in features)):
        raise UserError(
            f"{path} has no features. A map is a GeoJSON FeatureCollection with a polygon for "
            "each region."
        )
    return dict(document)


def _match(path: Path, features: list[Feature], names: dict[str, str]) -> Reading:
    """Each feature's region, by the id or property that has most of their codes, or their names."""
    labels = [
        {"id": each.get("id")} | {f"property {key}": value for key, value in _properties(each)}
        for each in features
    ]
    keys = list(dict.fromkeys(key for each in labels for key in each))
    by_code, by_name = (
        {key: [known.get(_plain(each.get(key))) for each in labels] for key in keys}
        for known in (_unique((code, code) for code in names), _unique(names.items()))
    )
    # A feature's serial number may pass for a code, and would paint the regions in wrong places.
    named = max(by_name.values(), key=_count)
    by_code = {key: regions for key, regions in by_code.items() if _agree(regions, named)}
    best = max([named, *by_code.values()], key=_count)
    if 2 * _count(best) <= len(names):
        first = [f"{key} = {value}" for key, value in labels[0].items() if value is not None]
        raise UserError(
            f"{path} has {_count(best)} of the {len(names)} regions. Each feature needs an id or a "
            f"property with a region's code ({_some(list(names))}) or name. "
            f"The first has {_some(first) or 'neither'}."
        )
    rivals = {key: regions for key, regions in by_code.items() if _count(regions) == _count(best)}
    if not all(_agree(regions, best) for regions in rivals.values()):
        raise UserError(
            f"In {path}, the {' and the '.join(rivals)} look like the regions' codes, and they "
            "disagree. Remove the wrong one, or add a property with the regions' names."
        )
    return best


def _count(regions: Reading) -> int:
    return len(set(regions) - {None})


def _agree(one: Reading, other: Reading) -> bool:
    """On nine in ten of the features that both place, as a few names may be another region's."""
    placed = [a == b for a, b in zip(one, other, strict=True) if None not in (a, b)]
    return sum(placed) >= 0.9 * len(placed)


def _properties(feature: Feature) -> Iterable[tuple[str, Any]]:
    properties = feature.get("properties")
    return properties.items() if isinstance(properties, dict) else ()


def _unique(labels: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Regions by their plain label, where no other region shares it."""
    plain = [(_plain(label), region) for region, label in labels]
    counts = Counter(label for label, _ in plain)
    return {label: region for label, region in plain if label and counts[label] == 1}


def _plain(label: object) -> str:
    """Without case, accents or leading zeros, which mapping programs drop from codes."""
    if isinstance(label, float) and label.is_integer():
        label = int(label)
    if not isinstance(label, str | int) or isinstance(label, bool):
        return ""
    letters = unicodedata.normalize("NFKD", str(label).strip().casefold())
    text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return (text.lstrip("0") or "0") if text.isdigit() else text


def _polygons(path: Path, feature: Feature, name: str) -> list[Polygon]:
    try:
        polygons = [
            [[(float(x), float(y)) for x, y, *_ in ring] for ring in polygon]
            for polygon in _coordinates(feature["geometry"])
        ]
    except (AttributeError, KeyError, TypeError, ValueError):
        polygons = []
    if not polygons or not all(each and min(map(len, each)) >= 3 for each in polygons):
        raise UserError(
            f"In {path}, the feature of {name} is not a whole Polygon or MultiPolygon. "
            "The map needs the regions' areas, not points or lines."
        )
    for x, y in (point for polygon in polygons for ring in polygon for point in ring):
        if not (-180.5 <= x <= 360 and -90 <= y <= 90):
            raise UserError(
                f"In {path}, {name} has the point {x:.10g}, {y:.10g}, which is not a longitude "
                f"and a latitude. {_CONVERT.format(path.name)}"
            )
    return polygons


def _coordinates(geometry: dict[str, Any]) -> list[Any]:
    match geometry["type"]:
        case "Polygon":
            return [geometry["coordinates"]]
        case "MultiPolygon":
            return list(geometry["coordinates"])
        case "GeometryCollection":
            return [polygon for part in geometry["geometries"] for polygon in _coordinates(part)]
    return []


def _some(items: list[str], most: int = 5) -> str:
    more = len(items) - most
    return ", ".join(items[:most]) + (f" and {more} more" if more > 0 else "")
