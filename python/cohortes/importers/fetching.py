"""Downloading and importing a list of tables, with a cache of what was downloaded."""

import csv
import datetime
import hashlib
import io
import json
import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from cohortes.dataset.decoding import to_utf8
from cohortes.dataset.grids import UnreadableError, read_bytes
from cohortes.dataset.problems import suggestion
from cohortes.errors import UserError
from cohortes.importers.download import Patience, Progress, download
from cohortes.importers.importing import import_files
from cohortes.importers.interpreter import Imported
from cohortes.importers.options import SERIES, Options

DEFAULT_LIST = Path(__file__).with_name("spain_tables.csv")
CACHE = "downloads"
FRESH_FOR = datetime.timedelta(days=7)


@dataclass(frozen=True)
class ListedTable:
    name: str
    description: str
    urls: list[str]  # tried in turn
    options: Options


def listed_tables(path: Path, only: Sequence[str]) -> list[ListedTable]:
    try:
        text = to_utf8(read_bytes(path))[0].decode()
    except UnreadableError as error:
        raise UserError(f"{path}: {error}") from error
    tables = {}
    for number, row in enumerate(csv.DictReader(io.StringIO(text), restval=""), start=2):
        name, series = row.get("name", "").strip(), row.get("series", "").strip()
        urls = row.get("urls", "").split()
        if not re.fullmatch(r"\w+", name) or name in tables or not urls:
            cause = "a table needs `urls`, and a `name` of its own in letters, digits and _"
            raise UserError(f"{path}, row {number}: {cause}. See `cohortes fetch --list`.")
        if series and series not in SERIES:
            remedy = suggestion(series, SERIES)
            raise UserError(f"{path}, row {number}: unknown series {series!r}. {remedy}.")
        options = Options(series=series or None, origin=row.get("origin") or None)
        tables[name] = ListedTable(name, row.get("description", ""), urls, options)
    if not tables:
        raise UserError(f"{path} lists no table. See `cohortes fetch --list`.")
    for name in only:
        if name not in tables:
            raise UserError(f"the list has no table {name!r}. {suggestion(name, tables)}.")
    return [table for name, table in tables.items() if name in only or not only]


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
        for url in table.urls:
            with tempfile.TemporaryDirectory(prefix=".fetch-", dir=cached.parent) as scratch:
                draft = Path(scratch) / table.name
                try:
                    progress(f"downloading {url}")
                    download(url, draft, patience, progress)
                    imports, _ = import_files([draft], folder, table.options)
                except UserError as error:
                    failures.append(str(error).replace(str(draft), url))
                    continue
                progress(_described(_keep(draft, cached, url)))
                return imports
    except OSError as error:
        raise UserError(f"cannot write to {cached.parent} ({error.strerror}).") from error
    raise UserError("\n".join(failures))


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
