"""The text tables of the Human Mortality Database and the Human Fertility Database."""

import re
from dataclasses import replace

import numpy as np

from cohortes.dataset.grids import rows_grid
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.readers import flat
from cohortes.importers.readers.cells import Axis, Cells, cut_short

_HEADER = re.compile(r"^ *(Code +)?(Year|Cohort)( +\w+)+ *$")


def recognises(head: str) -> bool:
    return any(map(_HEADER.match, head.splitlines()))


def read(text: str) -> Cells:
    lines = text.splitlines()
    header = next(index for index, line in enumerate(lines) if _HEADER.match(line))
    rows = [line.split() for line in lines]
    body = [index for index in range(header + 1, len(rows)) if rows[index]]
    if not body:
        raise cut_short("it has a header and no figures")
    for index in body:
        if len(rows[index]) != len(rows[header]):
            cause = f"the row has {len(rows[index])} cells, and the header {len(rows[header])}"
            if index == body[-1]:
                raise cut_short(cause, index + 1)
            raise UnreadableError(cause, "Write `.` for a missing figure", index + 1)
    cells = flat.read(rows_grid([[]] * header + rows[header:]), header, np.array(body))

    # `Spain, Life tables (period 1x1), Females    Last modified: ...`
    title = next((line for line in lines[:header] if line.strip()), "")
    title = re.split(r",?\s*Last modified", title)[0].strip()
    constants = {}
    title = re.sub(r", Total (national )?population(?=,)", "", title, flags=re.IGNORECASE)
    if "," in title and rows[header][0] != "Code":
        constants["country"], title = (part.strip() for part in title.split(",", 1))
    if sex := re.search(r", (Females|Males|Total)$", title):
        constants["sex"] = sex[1]
    axes = [Axis.of(name, [label]).repeated(len(cells.texts)) for name, label in constants.items()]
    is_fertility = re.search(r"fertility|live births", title, re.I) or "ASFR" in rows[header]
    return replace(
        cells,
        axes=cells.axes + axes,
        headings=[title],
        publisher="hfd" if is_fertility else "hmd",
        decimal=".",
        unit="per person" if re.search("rates|tables", title) else "",
        reference="1 January",
    )
