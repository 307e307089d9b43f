"""The year or territory of a table that has no axis for it."""

import re

from cohortes.dataset.grids import UnreadableError
from cohortes.dataset.problems import quoted
from cohortes.importers.cells import Cells
from cohortes.importers.selection import Selection
from cohortes.importers.territories import Territories


def only_year(cells: Cells, selection: Selection) -> int:
    years = set(re.findall(r"\b(?:19|20)\d\d\b", " ".join(cells.headings[:1])))
    if len(years) != 1:
        raise UnreadableError("it does not say which year it is for", "Pass --year")
    selection.understood.append("the year is that of its title")
    return int(years.pop())


def only_region(
    cells: Cells, selection: Selection, territories: Territories, given: str | None
) -> str:
    if given:
        [place] = territories.places([given])
        if not place:
            remedy = territories.regions.remedy_for(given)
            raise UnreadableError(f"unknown region {quoted(given)}", remedy)
        return place.code
    pieces = [piece for line in cells.headings for piece in re.split(r"[:.] ", line)]
    named = {place for place in territories.places(pieces) if place and not place.part}
    below = {place.code for place in named if territories.level(place) != "nation"}
    if len(below) == 1:
        selection.understood.append("the territory is that of its title")
        return below.pop()
    selection.understood.append("it names no territory, so it is the nation's (else pass --region)")
    return territories.regions.nation
