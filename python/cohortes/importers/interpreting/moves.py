"""Which territories of a table of internal migration are origins, and which destinations."""

import re

from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.readers.cells import Axis
from cohortes.importers.wording.lexicon import fold, mention


def origins_and_destinations(
    axes: list[Axis], title: str, origin: str | None
) -> tuple[list[Axis], list[Axis]]:
    """The order of the words in a title is no guide: INE's matrices run both ways."""
    if origin:
        origins = [axis for axis in axes if fold(origin) in (fold(axis.name), axis.side)]
        if not origins and origin != "none":
            raise UnreadableError(f"it has no territories in {origin!r}", _remedy(axes))
        destinations = [axis for axis in axes if axis not in origins]
        for side, other in ((origins, "destination"), (destinations, "origin")):
            if named := [axis.name for axis in side if mention(axis.name, other)]:
                cause = f"its axis {named[0]!r} is the {other}, whatever --origin says"
                raise UnreadableError(cause, "Import it without --origin")
    else:
        origins = [axis for axis in axes if mention(axis.name, "origin")]
        destinations = [axis for axis in axes if mention(axis.name, "destination")]
        unnamed = [axis for axis in axes if axis not in origins + destinations]
        if origins and not destinations:
            destinations = unnamed
        elif destinations and not origins:
            origins = unnamed
        elif len(axes) == 1 and re.search(r"\b(inmigra|immigra)", title):
            destinations = unnamed
        elif len(axes) == 1 and re.search(r"\bemigra", title):
            origins = unnamed
        elif unnamed:
            raise UnreadableError("it does not say which axis is the origin", _remedy(axes))
    if not (origins and destinations) and re.search(r"inter.?(autonom|municip)", title):
        cause = "its totals are not those of moves between regions"
        raise UnreadableError(cause, "Download the table by origin and destination")
    return origins, destinations


def _remedy(axes: list[Axis]) -> str:
    names = dict.fromkeys(axis.title for axis in axes)
    choices = [f'--origin "{name}"' if " " in name else f"--origin {name}" for name in names]
    choices += ["--origin none (its territories are destinations)"] * (len(axes) < 2)
    return "Pass " + " or ".join(choices)
