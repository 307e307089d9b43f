"""Importing files: read them all, and write only if every one is understood."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from cohortes.dataset.numerals import matches
from cohortes.dataset.problems import DatasetError, Problem
from cohortes.dataset.unreadable import UnreadableError
from cohortes.errors import UserError
from cohortes.importers.interpreting.interpreter import Imported, interpret
from cohortes.importers.interpreting.roles import assign_roles
from cohortes.importers.options import Options
from cohortes.importers.places.adoption import Area, divisions
from cohortes.importers.places.territories import Territories
from cohortes.importers.readers import read_cells
from cohortes.importers.readers.archives import unpacked
from cohortes.importers.readers.cells import Cells
from cohortes.importers.storing.store import check_rows, store, territories_of
from cohortes.importers.wording import dates

# For an option that no table had a use for: what it is for.
_PURPOSES = {
    "origin": "a table of moves between regions",
    "per": "rates",
    "unit": "counts of people or events",
    "date": "a population",
    "nearest_january": "a population counted on another day than 1 January or 31 December",
    "nationality_as_birthplace": "a table by nationality that is not also by birthplace",
    "rank": "observed figures",
}


def import_files(
    paths: Sequence[Path], folder: Path, options: Options
) -> tuple[list[Imported], list[Path]]:
    """What each table gave, and the files of the folder that changed."""
    batch = _Batch(options, territories_of(folder, options.region))
    imports: list[Imported] = []
    failures = []
    for path in paths:
        try:
            imports += batch.tables(path)
        except UserError as error:
            failures.append(str(error))
    if failures := failures or _unused(options, imports):
        raise UserError("\n".join([*failures, f"Nothing in {folder} was changed."]))
    return imports, store(imports, folder, batch.territories.regions, options.rank)


def _unused(options: Options, imports: list[Imported]) -> list[str]:
    used = set[str]().union(*(imported.used for imported in imports))
    if any(own.table not in ("official_projections", "model_life_tables") for own in imports):
        used.add("rank")
    return [
        f"--{name.replace('_', '-')} would have no effect: it is for "
        f"{_PURPOSES.get(name, 'the figures of a territory')}. Import without it."
        for name in sorted(options.given() - used)
    ]


class _Batch:
    """The files of one command. The regions that one of them gives a new country serve the rest."""

    def __init__(self, options: Options, territories: Territories) -> None:
        self.options, self.territories = options, territories

    def tables(self, path: Path) -> Iterator[Imported]:
        place = str(path)
        try:
            for name, data in unpacked(path):
                place = str(path) if path.name.startswith(name) else f"{name} in {path}"
                tables = read_cells(name, data, self.territories.country)
                del data  # it may be hundreds of megabytes
                chosen = [cells for cells in tables if cells.series == self.options.series]
                for cells in chosen or tables:
                    for imported in self._interpreted(name, cells):
                        check_rows(imported, self.territories.regions)
                        yield imported
        except UnreadableError as error:
            raise UserError(str(Problem(place, error.row, error.cause, error.remedy))) from error
        except DatasetError as error:
            problems = (Problem(place, None, own.cause, own.remedy) for own in error.problems)
            raise UserError("\n".join(map(str, problems))) from error

    def _interpreted(self, name: str, cells: Cells) -> list[Imported]:
        """Under the finest regions in the file that add up to the nation, if it has none yet."""
        rejected = False
        if self.options.region and not self.territories.regions.leaves:
            for divided in divisions(self.territories, _areas(cells, self.territories)):
                imports = interpret(name, cells, self.options, divided)
                if all(imported.adds_up for imported in imports):
                    self.territories = divided
                    count, nation = len(divided.regions.leaves), divided.nation_name
                    imports[0].understood.append(
                        f"regions.csv divides {nation} into its {count:,} areas: check the list"
                    )
                    return imports
                rejected = True
        imports = interpret(name, cells, self.options, self.territories)
        if rejected:
            imports[0].understood.append(
                "its territories do not add up to the nation, so only the nation is kept"
            )
        return imports


def _areas(cells: Cells, territories: Territories) -> list[Area]:
    roles = assign_roles(cells, territories)
    if not roles["territory"]:
        return []
    axis = max(roles["territory"], key=lambda own: len(own.labels))
    years = np.zeros(len(cells.texts), int)
    for period in roles["period"]:
        years = period.spread(own.year if own else 0 for own in map(dates.period, period.labels))
    given = matches(cells.texts, ".*[1-9].*")
    last = np.full(len(axis.labels), -1)
    np.maximum.at(last, axis.positions[given], years[given])
    codes = axis.codes or [""] * len(last)
    return [
        Area(*own) for own in zip(axis.labels, codes, last.tolist(), strict=True) if own[2] >= 0
    ]
