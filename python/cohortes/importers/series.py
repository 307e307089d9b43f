"""Which series a table is imported as."""

import pyarrow as pa

from cohortes.dataset.grids import UnreadableError
from cohortes.dataset.problems import quoted
from cohortes.importers import labels, life_tables, subjects
from cohortes.importers.cells import Axis, Cells
from cohortes.importers.roles import Roles
from cohortes.importers.selection import Selection
from cohortes.importers.sources import file_stem


def choose_series(
    file: str, cells: Cells, roles: Roles, selection: Selection, wanted: str | None
) -> str:
    """By its labels, else its title, else --series, else a hint. Defines the column `measure`."""
    if roles["measure"]:
        return choose_measure(selection, roles["measure"][0], wanted)
    stated = subjects.stated_subject(cells)
    if stated and stated[0] != subjects.UNUSABLE:
        # Titles say `immigration` of arrivals from other provinces too.
        is_finer = wanted == "internal_migration" and stated[0] in ("immigration", "emigration")
        if wanted and wanted != stated[0] and not is_finer:
            cause = f"its title ({quoted(stated[1])}) says {stated[0]}, not {wanted}"
            raise UnreadableError(cause, "Import it without --series")
        wanted = wanted or stated[0]
    if not wanted:
        dates = [labels.period(label) for axis in roles["period"] for label in axis.labels]
        is_dated = any(date and date.kind == "january" for date in dates)
        hinted = subjects.hinted_subject(cells, file_stem(file), is_dated)
        if stated or not hinted:
            raise subjects.unknown_subject(stated, cells.axes, bool(roles["sex"] or roles["age"]))
        wanted, evidence = hinted
        selection.understood.append(f"the series is told by {evidence}")
    selection.define("measure", None, ["qx" if wanted == "life_tables" else wanted], pa.string())
    return wanted


def choose_measure(selection: Selection, axis: Axis, wanted: str | None) -> str:
    """The series of a table whose labels name one or several."""
    present = set(axis.positions[selection.kept].tolist())
    measures = [
        subjects.subject(own) if i in present else None for i, own in enumerate(axis.labels)
    ]
    offered = [m for m in dict.fromkeys(measures) if m and m not in ("ax", subjects.UNUSABLE)]
    if "qx" in offered:
        offered = ["life_tables", *offered]
        wanted = wanted or "life_tables"
    series = wanted or (offered[0] if len(offered) == 1 else "")
    if series not in offered:
        cause = f"it holds {', '.join(offered) or 'no series of a dataset'}"
        raise UnreadableError(cause, "Pass --series with the one to import")
    needed = life_tables.MEASURES if series == "life_tables" else (series,)
    selection.keep(axis, [measure in needed for measure in measures], "other figures")
    selection.define("measure", axis, measures, pa.string())
    return series
