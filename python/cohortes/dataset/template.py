"""A dataset to edit: a copy of the built-in one, or empty tables for another country."""

import csv
import shutil
from collections.abc import Callable, Sequence
from pathlib import Path

from cohortes.dataset.files import SEED_PREFIX, is_builtin, table_files, table_name
from cohortes.dataset.folders import read_table
from cohortes.dataset.problems import Problems
from cohortes.dataset.regions import is_builtin_nation
from cohortes.dataset.schema import OBSERVED, TABLES
from cohortes.errors import UserError
from cohortes.project import SEEDS_DIR

_TO_EDIT = ("scenarios", "hypotheses", "settings")
_LEAST_FIGURES = ("population", "births", "deaths")

# Only the columns that a first dataset fills in.
_LEFT_OUT = {"brass_last_age", "birth_year"}


def write_template(folder: Path, with_figures: bool) -> list[Path]:
    """Copy the built-in scenarios, and the figures if asked. Never overwrites a table."""
    names = (*_TO_EDIT, "regions", "sources", *OBSERVED) if with_figures else _TO_EDIT

    def copy(name: str, path: Path) -> None:
        shutil.copyfile(SEEDS_DIR / f"{SEED_PREFIX}{name}.csv", path)

    return _write(folder, names, copy)


def write_empty(folder: Path, nation: tuple[str, str] | None = None) -> list[Path]:
    """The headers of the scenarios' tables; given a nation's code and name, of its figures too."""

    def write_header(name: str, path: Path) -> None:
        rows = [[column for column in TABLES[name].columns if column not in _LEFT_OUT]]
        if nation and name == "regions":
            rows.append([*nation, "nation", ""])
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(rows)

    names = ("regions", *_LEAST_FIGURES, *_TO_EDIT) if nation else _TO_EDIT
    return _write(folder, names, write_header)


def is_another_nation(folders: Sequence[str | Path]) -> bool:
    """Whether the topmost of these folders that lists regions has a nation that is not built in."""
    for folder in reversed(folders):
        for path in [] if is_builtin(folder) else table_files(Path(folder)):
            if table_name(path) == "regions":
                problems = Problems()
                regions = read_table(path, "regions", problems).to_pylist()
                problems.raise_any()
                return not is_builtin_nation(regions)
    return False


def _write(folder: Path, names: Sequence[str], write: Callable[[str, Path], None]) -> list[Path]:
    paths = [folder / f"{name}.csv" for name in names]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if present := [path.name for path in table_files(folder) if table_name(path) in names]:
            raise UserError(f"{folder} already has {', '.join(present)}. Choose another folder.")
        for name, path in zip(names, paths, strict=True):
            write(name, path)
    except OSError as error:
        raise UserError(f"cannot write to {folder} ({error.strerror}). Choose another.") from error
    return paths
