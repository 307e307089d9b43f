"""dbt's parse of the project, kept in the user's cache folder for their next new warehouse.

It depends on the code alone and holds no data. Without it a build only takes longer to start.
"""

import hashlib
import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from cohortes.project import PROJECT_DIR

_VERSIONS_KEPT = 5
_NO_PLACE = (OSError, RuntimeError)  # the second where the user has no home


def fetch(target: Path, project: object) -> None:
    """Give a build folder that dbt has not yet seen the parse of this state of the `project`."""
    if not target.exists():
        with suppress(*_NO_PLACE):
            shutil.copytree(_place(project), target)


def keep(target: Path, project: object) -> None:
    with suppress(*_NO_PLACE):
        if (place := _place(project)).exists():
            return
        place.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=place.parent) as scratch:
            # Renamed into place, so that a build that starts meanwhile finds all or nothing.
            staged = shutil.copytree(target, Path(scratch, "parse"), ignore=_folders)
            Path(staged).rename(place)
        for old in sorted(place.parent.iterdir(), key=_modified)[:-_VERSIONS_KEPT]:
            shutil.rmtree(old)


def _place(project: object) -> Path:
    from platformdirs import user_cache_path

    key = hashlib.sha256(repr((PROJECT_DIR, sys.version, project)).encode()).hexdigest()[:16]
    return user_cache_path("cohortes", appauthor=False) / "parses" / key


def _folders(parent: str, names: list[str]) -> list[str]:
    return [name for name in names if Path(parent, name).is_dir()]


def _modified(path: Path) -> float:
    return path.stat().st_mtime
