"""What the last build left in the warehouse, noted beside it, so that the next need not open it.

A receipt counts only while the file is untouched.
"""

from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from cohortes.building import stamped
from cohortes.building.fingerprints import Fingerprints
from cohortes.building.folder import BuildFolder
from cohortes.warehouse.summary import Summary, summarise


@dataclass(frozen=True)
class Receipt:
    fingerprints: Fingerprints
    summary: Summary


def write(warehouse: Path, receipt: Receipt) -> None:
    with suppress(OSError):
        stamped.write(_path(warehouse), warehouse, asdict(receipt))


def read(warehouse: Path) -> Receipt | None:
    noted = stamped.read(_path(warehouse), warehouse)
    with suppress(KeyError, TypeError):
        return Receipt(Fingerprints(**noted["fingerprints"]), Summary(**noted["summary"]))
    return None


def summary(warehouse: Path) -> Summary:
    return receipt.summary if (receipt := read(warehouse)) else summarise(warehouse)


def _path(warehouse: Path) -> Path:
    return BuildFolder(warehouse.resolve()).path / "receipt.json"
