"""A dataset to edit, copied from the built-in one."""

import shutil
from pathlib import Path

from cohortes.dataset.files import table_files, table_name
from cohortes.dataset.schema import OBSERVED, SCENARIO_TABLES
from cohortes.errors import UserError
from cohortes.project import SEEDS_DIR


def write_template(folder: Path, with_figures: bool) -> list[Path]:
    """Copy the built-in scenarios, and the figures if asked. Never overwrites a table."""
    names = (*SCENARIO_TABLES, "regions", "sources", *OBSERVED) if with_figures else SCENARIO_TABLES
    seeds = {table_name(path): path for path in table_files(SEEDS_DIR)}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if present := [path.name for path in table_files(folder) if table_name(path) in names]:
            raise UserError(f"{folder} already has {', '.join(present)}. Choose another folder.")
        return [shutil.copyfile(seeds[name], folder / f"{name}.csv") for name in names]
    except OSError as error:
        raise UserError(f"cannot write to {folder} ({error.strerror}). Choose another.") from error
