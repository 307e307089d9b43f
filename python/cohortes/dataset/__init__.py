"""The dataset format: its files, their layers, and what makes them fit to build from."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from cohortes import memory
from cohortes.dataset.files import dataset_files
from cohortes.dataset.problems import DatasetError, Problems

if TYPE_CHECKING:
    import pyarrow as pa

__all__ = ["Dataset", "DatasetError", "dataset_files", "load_dataset"]


@dataclass(frozen=True)
class Dataset:
    """A valid dataset. Each table has the columns of the seed `input_<name>`."""

    tables: dict[str, "pa.Table"]
    uses_builtin_figures: bool
    warnings: list[str]
    notes: list[str] = field(default_factory=list)


def load_dataset(folders: Sequence[str | Path]) -> Dataset:
    """Read, layer and check the folders, or raise a DatasetError with every problem found."""
    # Imported here so that fingerprinting the files does not pay for Arrow and DuckDB.
    from cohortes.dataset.builtin import check_sparing_builtins
    from cohortes.dataset.layers import stack
    from cohortes.dataset.schema import TABLES

    problems = Problems()
    tables, uses_builtin_figures = stack(folders, problems)
    tables = check_sparing_builtins(tables, problems)
    problems.raise_any()
    published = {
        name: memory.derived(("arranged", name), rows, TABLES[name].arranged)
        for name, rows in tables.items()
    }
    return Dataset(published, uses_builtin_figures, problems.warnings, problems.notes)
