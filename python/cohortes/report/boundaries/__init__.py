"""Maps, as one GeoJSON file for each nation's code."""

import json
from pathlib import Path
from typing import Any

BOUNDARIES_DIR = Path(__file__).parent


def find(nation: str, regions: set[str]) -> dict[str, Any] | None:
    """The nation's map, if it has exactly these regions: Spain's communities have codes that are
    also provinces', and would be painted in the wrong places."""
    for path in BOUNDARIES_DIR.glob("*.geojson"):
        if path.stem == nation:
            shapes: dict[str, Any] = json.loads(path.read_text(encoding="utf-8"))
            if {feature["id"] for feature in shapes["features"]} == regions:
                return shapes
    return None
