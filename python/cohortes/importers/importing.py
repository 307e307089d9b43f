"""Importing files: read them all, and write only if every one is understood."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from cohortes.dataset.grids import UnreadableError
from cohortes.dataset.problems import DatasetError, Problem
from cohortes.errors import UserError
from cohortes.importers.archives import unpacked
from cohortes.importers.interpreter import Imported, interpret
from cohortes.importers.options import Options
from cohortes.importers.readers import read_cells
from cohortes.importers.store import check_rows, regions_of, store
from cohortes.importers.territories import Territories


def import_files(
    paths: Sequence[Path], folder: Path, options: Options
) -> tuple[list[Imported], list[Path]]:
    """What each table gave, and the files of the folder that changed."""
    territories = Territories(regions_of(folder))
    imports: list[Imported] = []
    failures = []
    for path in paths:
        try:
            imports += _tables(path, options, territories)
        except UserError as error:
            failures.append(str(error))
    if failures:
        raise UserError("\n".join([*failures, f"Nothing in {folder} was changed."]))
    return imports, store(imports, folder, territories.regions)


def _tables(path: Path, options: Options, territories: Territories) -> Iterator[Imported]:
    place = str(path)
    try:
        for name, data in unpacked(path):
            place = str(path) if path.name.startswith(name) else f"{name} in {path}"
            tables = read_cells(name, data)
            del data  # it may be hundreds of megabytes
            for cells in tables:
                imported = interpret(name, cells, options, territories)
                check_rows(imported, territories.regions)
                yield imported
    except UnreadableError as error:
        raise UserError(str(Problem(place, error.row, error.cause, error.remedy))) from error
    except DatasetError as error:
        raise UserError("\n".join(map(str, error.problems))) from error
