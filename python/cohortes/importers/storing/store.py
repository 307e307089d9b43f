"""Merging imported rows into a dataset folder: every table changes, or none does."""

import filecmp
import hashlib
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.parquet
from filelock import FileLock

from cohortes.dataset.checks.estimates import FERTILITY, GROSS, MORTALITY
from cohortes.dataset.checks.figures import check_figures, with_known_regions
from cohortes.dataset.files import table_files, table_name
from cohortes.dataset.folders import read_table
from cohortes.dataset.layers import replace_rows
from cohortes.dataset.numerals import EITHER_WAY
from cohortes.dataset.problems import DatasetError, Problems
from cohortes.dataset.regions import Regions
from cohortes.dataset.schema import OBSERVED, TABLES
from cohortes.dataset.scratch import scratch_connection
from cohortes.errors import UserError
from cohortes.importers.interpreting.interpreter import Imported
from cohortes.importers.places.adoption import territories_for
from cohortes.importers.places.territories import Territories
from cohortes.project import SEEDS_DIR


def _files(folder: Path) -> dict[str, Path]:
    return {table_name(path): path for path in table_files(folder)} if folder.is_dir() else {}


def territories_of(folder: Path, wanted: str | None) -> Territories:
    """The folder's regions; else the built-in ones, or the country that `--region` names."""
    problems, files = Problems(), _files(folder)
    rows = read_table(files["regions"], "regions", problems) if "regions" in files else None
    problems.raise_any()
    is_own = bool(rows and rows.num_rows)
    regions = Regions(
        rows if is_own else read_table(_files(SEEDS_DIR)["regions"], "regions", problems), problems
    )
    problems.raise_any()
    is_empty = not is_own and files.keys().isdisjoint(OBSERVED)
    return territories_for(regions, is_own, is_empty, wanted)


def stored_figures(folder: Path, name: str) -> pa.Table:
    """What can be read of one table of the folder."""
    path = _files(folder).get(name)
    return read_table(path, name, Problems()) if path else TABLES[name].schema.empty_table()


def lacking_series(folder: Path) -> list[str]:
    """What a build needs and the folder does not have."""
    present = _files(folder).keys()
    needs = [("population",), FERTILITY, MORTALITY]
    if len(stored_figures(folder, "population")["year"].unique()) < 2:  # else migration is implied
        needs += [(flow, "net_migration") for flow in GROSS]
    return [" or ".join(names) for names in needs if present.isdisjoint(names)]


def check_rows(imported: Imported, regions: Regions) -> None:
    """Hold an import to the rules of a dataset."""
    rows, count = imported.rows, imported.rows.num_rows
    rows = rows.append_column("_file", pa.repeat(imported.name, count))
    rows = rows.append_column("_row", pa.array(range(count), pa.int64()))
    rows = rows.append_column("_sound", pa.repeat(True, count))
    problems = Problems()
    nothing = {name: table.traced_schema.empty_table() for name, table in TABLES.items()}
    check_figures(nothing | {imported.table: rows}, regions, problems)
    problems.raise_any()


def store(
    imports: Sequence[Imported], folder: Path, regions: Regions, rank: int | None
) -> list[Path]:
    """Write the imports into the folder, and return the files that changed."""
    # Imports into one folder take turns. The lock lies elsewhere, to leave no trace in it.
    identity = hashlib.sha256(bytes(folder.resolve())).hexdigest()[:16]
    try:
        with FileLock(Path(tempfile.gettempdir()) / f"cohortes-import-{identity}.lock"):
            tables = _merged(_joined(imports, regions), folder, regions)
            for name, rows in _about_the_imports(imports, folder, regions, rank).items():
                tables[name] = _over_stored(name, rows, folder, regions)
            return _publish(tables, folder)
    except (OSError, duckdb.IOException) as error:
        remedy = "Check the folder's rights and free space, and close its files in other programs"
        raise UserError(f"cannot write to {folder} ({error}). {remedy}.") from error


def _joined(imports: Sequence[Imported], regions: Regions) -> list[Imported]:
    """Parts of one source, such as a file for each sex, add up. Editions replace one another."""
    joined: list[Imported] = []
    for imported in imports:
        alike = (
            i
            for i, own in enumerate(joined)
            if (own.table, _source(own)) == (imported.table, _source(imported))
        )
        if (index := next(alike, None)) is not None and imported.table in OBSERVED:
            both = replace(
                joined[index], rows=pa.concat_tables([joined[index].rows, imported.rows])
            )
            with suppress(DatasetError):
                check_rows(both, regions)
                joined[index] = both
                continue
        joined.append(imported)
    return joined


def _source(imported: Imported) -> str | None:
    return imported.rows["source"][0].as_py() if "source" in imported.rows.column_names else None


def _about_the_imports(
    imports: Sequence[Imported], folder: Path, regions: Regions, rank: int | None
) -> dict[str, pa.Table]:
    """The rows of `regions` and of `sources` that the folder does not have yet."""
    tables = {}
    if (
        not regions.is_builtin_nation
        and len(regions.rows) > stored_figures(folder, "regions").num_rows
    ):
        tables["regions"] = regions.to_arrow().select(TABLES["regions"].columns)
    sources = sorted({str(_source(own)) for own in imports if own.table in OBSERVED})
    if rank is not None and sources:
        rows = [{"source": source, "rank": rank} for source in sources]
        tables["sources"] = pa.Table.from_pylist(rows, TABLES["sources"].schema)
    return tables


def _over_stored(name: str, rows: pa.Table, folder: Path, regions: Regions) -> pa.Table:
    path = _files(folder).get(name)
    stored = _stored_rows(path, name, regions) if path else rows.slice(0, 0)
    return replace_rows(rows.column_names[:1], stored, rows)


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
