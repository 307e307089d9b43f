"""Fetching one table, with a cache of what was downloaded."""

import datetime
import hashlib
import json
import tempfile
from pathlib import Path

from cohortes.errors import UserError
from cohortes.importers.fetching.download import Patience, Progress, download
from cohortes.importers.fetching.listing import ListedTable
from cohortes.importers.importing import import_files
from cohortes.importers.interpreting.interpreter import Imported

CACHE = "downloads"
FRESH_FOR = datetime.timedelta(days=7)


def fetch_table(
    table: ListedTable, folder: Path, patience: Patience, refresh: bool, progress: Progress
) -> list[Imported]:
    """Import one table from the cache, or else from the first of its addresses that gives it."""
    cached = folder / CACHE / table.name
    try:
        if not refresh and (receipt := _valid_receipt(cached, table)):
            progress(f"from the cache: {_described(receipt)}")
            return import_files([cached], folder, table.options)[0]
        cached.parent.mkdir(parents=True, exist_ok=True)
        failures = []
        for number, url in enumerate(table.urls, start=1):
            unread = cached.with_name(f"{table.name}_unread_{number}")
            try:
                progress(f"downloading {url}")
                return _downloaded(url, table, cached, unread, patience, progress)
            except UserError as error:
                failures.append(str(error))
    except OSError as error:
        raise UserError(f"cannot write to {cached.parent} ({error.strerror}).") from error
    raise UserError("\n".join(failures))


def _downloaded(
    url: str, table: ListedTable, cached: Path, unread: Path, patience: Patience, progress: Progress
) -> list[Imported]:
    """A download that cannot be imported is kept too, beside the last one that could."""
    folder = cached.parents[1]
    with tempfile.TemporaryDirectory(prefix=".fetch-", dir=cached.parent) as scratch:
        draft = Path(scratch) / table.name
        download(url, draft, patience, progress)
        try:
            imports, _ = import_files([draft], folder, table.options)
        except UserError as error:
            draft.replace(unread)
            kept = f"It is kept as {unread}, for `cohortes import --source {table.name}`."
            raise UserError(f"{str(error).replace(str(draft), url)}\n{kept}") from error
        progress(_described(_keep(draft, cached, url)))
    unread.unlink(missing_ok=True)
    return imports


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _receipt_path(cached: Path) -> Path:
    return cached.with_suffix(".receipt.json")


def _keep(draft: Path, cached: Path, url: str) -> dict[str, str | int]:
    receipt: dict[str, str | int] = {
        "url": url,
        "date": datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds"),
        "bytes": draft.stat().st_size,
        "sha256": _checksum(draft),
    }
    draft.replace(cached)
    _receipt_path(cached).write_text(json.dumps(receipt, indent=2) + "\n", encoding="utf-8")
    return receipt


def _valid_receipt(cached: Path, table: ListedTable) -> dict[str, str | int] | None:
    """The receipt of a recent download from a listed address, if the file still matches it."""
    try:
        receipt = json.loads(_receipt_path(cached).read_text(encoding="utf-8"))
        age = datetime.datetime.now(datetime.UTC) - datetime.datetime.fromisoformat(receipt["date"])
        is_intact = receipt["sha256"] == _checksum(cached) and receipt["bytes"] > 0
        return receipt if is_intact and age < FRESH_FOR and receipt["url"] in table.urls else None
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _described(receipt: dict[str, str | int]) -> str:
    return f"{receipt['bytes']:,} bytes on {str(receipt['date'])[:10]}, sha256 {receipt['sha256']}"
