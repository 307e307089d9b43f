"""cohortes 1.0, from the repository's history, to compare with."""

import io
import subprocess
import tarfile
from pathlib import Path

COMMIT = "50e2f53"


def extract(folder: Path) -> Path:
    """Returns what to put on PYTHONPATH for `cohortes` to be that version."""
    source = subprocess.check_output(["git", "archive", COMMIT], cwd=Path(__file__).parents[1])
    with tarfile.open(fileobj=io.BytesIO(source)) as archive:
        archive.extractall(folder, filter="data")
    return folder / "python"
