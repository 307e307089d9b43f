"""Merging imported rows into a dataset folder: every table changes, or none does."""

import filecmp
import hashlib
import tempfile
from collections.abc import Sequence
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.parquet
from filelock import FileLock

from cohortes.dataset.checks.figures import check_figures, with_known_regions
from cohortes.dataset.checks.needs import ESSENTIAL
from cohortes.dataset.files import table_files, table_name
from cohortes.dataset.folders import read_table
from cohortes.dataset.layers import replace_rows
from cohortes.dataset.numerals import EITHER_WAY
from cohortes.dataset.problems import Problems
from cohortes.dataset.regions import Regions
from cohortes.dataset.schema import TABLES
from cohortes.dataset.scratch import scratch_connection
from cohortes.errors import UserError
from cohortes.importers.interpreter import Imported
from cohortes.project import SEEDS_DIR


def _files(folder: Path) -> dict[str, Path]:
    return {table_name(path): path for path in table_files(folder)} if folder.is_dir() else {}


def regions_of(folder: Path) -> Regions:
    """The folder's regions, or else the built-in ones."""
    problems = Problems()
    rows = read_table((_files(SEEDS_DIR) | _files(folder))["regions"], "regions", problems)
    problems.raise_any()
    if not rows.num_rows:
        rows = read_table(_files(SEEDS_DIR)["regions"], "regions", problems)
    regions = Regions(rows, problems)
    problems.raise_any()
    return regions


def lacking_series(folder: Path) -> list[str]:
    """What a build needs and the folder does not have."""
    present = _files(folder).keys()
    return [" or ".join(names) for names in ESSENTIAL if present.isdisjoint(names)]


def check_rows(imported: Imported, regions: Regions) -> None:
    """Hold an import to the rules of a dataset."""
    rows, count = imported.rows, imported.rows.num_rows
    rows = rows.append_column("_file", pa.repeat(imported.name, count))
    rows = rows.append_column("_row", pa.nulls(count, pa.int64()))
    rows = rows.append_column("_sound", pa.repeat(True, count))
    problems = Problems()
    check_figures({imported.table: rows}, regions, problems)
    problems.raise_any()


def store(imports: Sequence[Imported], folder: Path, regions: Regions) -> list[Path]:
    """Write the imports into the folder, and return the files that changed."""
    # Imports into one folder take turns. The lock lies elsewhere, to leave no trace in it.
    identity = hashlib.sha256(bytes(folder.resolve())).hexdigest()[:16]
    try:
        with FileLock(Path(tempfile.gettempdir()) / f"cohortes-import-{identity}.lock"):
            return _publish(_merged(imports, folder, regions), folder)
    except (OSError, duckdb.IOException) as error:
        remedy = "Check the folder's rights and free space, and close its files in other programs"
        raise UserError(f"cannot write to {folder} ({error}). {remedy}.") from error


def _merged(imports: Sequence[Imported], folder: Path, regions: Regions) -> dict[str, pa.Table]:
    tables: dict[str, pa.Table] = {}
    existing = _files(folder)
    for imported in imports:
        name = imported.table
        if name not in tables and name in existing:
            tables[name] = _stored_rows(existing[name], name, regions)
        lower = tables.get(name, imported.rows.slice(0, 0))
        tables[name] = replace_rows(_replacement_key(name), lower, imported.rows)
        if replaced := lower.num_rows + imported.rows.num_rows - tables[name].num_rows:
            imported.understood.append(f"it takes the place of {replaced:,} earlier rows")
    return tables


def _publish(tables: dict[str, pa.Table], folder: Path) -> list[Path]:
    """Write every table aside before any takes its place."""
    existing, changed = _files(folder), {}
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".import-", dir=folder) as scratch:
        for name, rows in tables.items():
            target = existing.get(name, folder / f"{name}.csv")
            draft = Path(scratch) / target.name
            _write(TABLES[name].arranged(rows), draft)
            if not target.exists() or not filecmp.cmp(draft, target, shallow=False):
                changed[draft] = target
        return [draft.replace(target) for draft, target in changed.items()]


def _replacement_key(name: str) -> list[str]:
    table = TABLES[name]
    if name == "official_projections":  # one edition comes as many tables of the same series
        return [column for column in table.columns if column != "value"]
    # HMD gives each sex a file of its own.
    return table.edition_key + ["sex"] * ("qx" in table.columns)


def _stored_rows(path: Path, name: str, regions: Regions) -> pa.Table:
    """What the folder has. Its file is about to be rewritten, so all of it must be understood."""
    elsewhere = "Import into another folder, and give both to --data"
    if path.suffix.lower() not in (".csv", ".tsv", ".parquet"):
        raise UserError(f"{path} is a workbook, which an import does not rewrite. {elsewhere}.")
    problems = Problems()
    rows = with_known_regions(name, read_table(path, name, problems), regions, problems)
    problems.raise_any()
    if problems.warnings:
        raise UserError(f"{problems.warnings[0]} Rewriting it could lose something. {elsewhere}.")
    return rows.select(TABLES[name].columns)


def _write(rows: pa.Table, path: Path) -> None:
    if path.suffix.lower() == ".parquet":
        pyarrow.parquet.write_table(rows, path)
        return
    # As `numerals.unambiguous` writes them: 1258, not 1258.0; and 1.2580, not 1.258.
    columns = [
        rf"regexp_replace(regexp_replace({field.name}::varchar, '\.0$', ''), "
        rf"'^{EITHER_WAY}$', '\00') as {field.name}"
        if pa.types.is_floating(field.type)
        else field.name
        for field in rows.schema
    ]
    with scratch_connection() as connection:
        text = connection.from_arrow(rows).select(", ".join(columns))
        text.write_csv(str(path.resolve()), sep="\t" if path.suffix.lower() == ".tsv" else ",")
