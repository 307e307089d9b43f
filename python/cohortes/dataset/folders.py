"""The tables of one folder."""

import hashlib
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.files import SUFFIXES, table_name, visible_files
from cohortes.dataset.grids import read_bytes
from cohortes.dataset.problems import Problems, nearest
from cohortes.dataset.reading import open_sheet, typed_rows
from cohortes.dataset.schema import TABLES
from cohortes.dataset.unreadable import UnreadableError
from cohortes.project import SEEDS_DIR

BUILTIN_FILE = "built-in "  # how messages name a seed

_OFFICIAL = TABLES["official_projections"]
# A watch loads its dataset again and again. The last reading of each file that had nothing to tell:
_flawless: dict[tuple[Path, str], tuple[bytes, pa.Table]] = {}


def read_folder(folder: Path, problems: Problems) -> dict[str, pa.Table]:
    """Each table that has rows in the folder."""
    parts: dict[str, list[pa.Table]] = {}
    first_file: dict[str, Path] = {}
    for path in visible_files(folder):
        name = table_name(path)
        if path.suffix.lower() not in SUFFIXES:
            if name.partition(".")[0] in TABLES:
                problems.warnings.append(f"{path} was not read: save it as CSV, Parquet or Excel.")
            continue
        if name not in TABLES:
            if not _holds_projections(path):
                problems.warnings.append(_not_recognised(path))
                continue
            name = _OFFICIAL.name
        if first_file.setdefault(name, path) != path and name != _OFFICIAL.name:
            cause = f"{first_file[name].name} holds the same table"
            problems.add(str(path), None, cause, "Keep one of the two in this folder")
            continue
        rows = read_table(path, name, problems)
        if rows.num_rows:
            parts.setdefault(name, []).append(rows)
    return {name: pa.concat_tables(tables) for name, tables in parts.items()}


def read_table(path: Path, name: str, problems: Problems) -> pa.Table:
    """One file's rows; none if it cannot be read."""
    file = f"{BUILTIN_FILE}{name}.csv" if path.parent == SEEDS_DIR else str(path)
    try:
        data = read_bytes(path)
        checksum = hashlib.sha256(data).digest()
        if (known := _flawless.get((path, name))) and known[0] == checksum:
            return known[1]
        warned = len(problems.warnings)
        rows = typed_rows(open_sheet(path, data, TABLES[name]), TABLES[name], file, problems)
    except UnreadableError as error:
        problems.add(file, error.row, error.cause, error.remedy)
        problems.unreadable.add(name)
        return TABLES[name].traced_schema.empty_table()
    if len(problems.warnings) == warned and pc.all(rows["_sound"], min_count=0).as_py():
        _flawless[path, name] = checksum, rows
    return rows


def _holds_projections(path: Path) -> bool:
    try:
        return {"source", "series"} <= set(open_sheet(path, read_bytes(path), _OFFICIAL).names)
    except UnreadableError:
        return False


def _not_recognised(path: Path) -> str:
    match = nearest(table_name(path), TABLES)
    hint = f"Did you mean {match}{path.suffix}?" if match else "`cohortes import` reads downloads."
    return f"{path} was not read: no table of a dataset has that name. {hint}"
