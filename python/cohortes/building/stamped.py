"""A note about a database, which counts only while that database is untouched."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from cohortes.warehouse import file


def write(note: Path, database: Path, content: dict[str, Any]) -> None:
    note.write_text(json.dumps(content | {"stamp": file.stamp(database)}))


def read(note: Path, database: Path) -> dict[str, Any]:
    """Empty if it is missing, garbled or out of date."""
    with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
        content: dict[str, Any] = json.loads(note.read_text())
        if content.pop("stamp") == file.stamp(database):
            return content
    return {}
