"""Finding a dataset's files. Nothing here opens one."""

from collections.abc import Sequence
from pathlib import Path

from cohortes.dataset.problems import DatasetError, Problem
from cohortes.project import SEEDS_DIR

BUILTIN = "builtin"
SEED_PREFIX = "input_"  # dbt does not let a seed share its name with a mart
SUFFIXES = (".csv", ".tsv", ".parquet", ".xlsx", ".xls", ".ods")


def table_name(path: Path) -> str:
    """The table that a file's name stands for: `Life tables.XLSX` is `life_tables`."""
    words = path.stem.casefold().replace("-", " ").split()
    return "_".join(words).removeprefix(SEED_PREFIX)


def is_builtin(folder: str | Path) -> bool:
    return str(folder) == BUILTIN or Path(folder).resolve() == SEEDS_DIR.resolve()


def visible_files(folder: Path) -> list[Path]:
    """A folder's files, less hidden ones and the lock files of open spreadsheets."""
    try:
        paths = sorted(folder.iterdir())
    except OSError as error:
        remedy = f"Give --data a folder, or {BUILTIN!r}; `cohortes init DIR` makes one"
        cause = f"cannot be opened as a folder ({error.strerror})"
        raise DatasetError([Problem(str(folder), None, cause, remedy)], {}) from error
    return [path for path in paths if path.is_file() and not path.name.startswith((".", "~$"))]


def table_files(folder: Path) -> list[Path]:
    return [path for path in visible_files(folder) if path.suffix.lower() in SUFFIXES]


def dataset_files(folders: Sequence[str | Path]) -> list[Path]:
    """Every file that loading these folders reads, lowest layer first."""
    own = [Path(folder) for folder in folders if not is_builtin(folder)]
    catalogues = sorted((SEEDS_DIR / "reference").glob("known_*.csv"))
    return catalogues + [path for folder in [SEEDS_DIR, *own] for path in table_files(folder)]
