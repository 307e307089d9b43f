"""Eurostat's TSV and SDMX-CSV."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.grids import HEAD_ROWS, Grid, UnreadableError, trimmed
from cohortes.importers.cells import GET_AGAIN, Axis, Cells
from cohortes.importers.sources import file_stem, slug

_NOT_AN_AXIS = re.compile(
    r"dataflow|structure.*|action|last.update|obs_.*|conf_status", re.IGNORECASE
)


def read(grid: Grid, file: str) -> Cells | None:
    """None if the grid is in neither layout."""
    for header, row in enumerate(grid.rows(0, HEAD_ROWS)):
        is_tsv = any(re.fullmatch(r"[\w, ]+\\\w+", cell) for cell in row[:2])
        if is_tsv or "OBS_VALUE" in map(str.upper, row):
            body = np.flatnonzero(grid.filled())
            body = body[body > header]
            if not len(body):
                raise UnreadableError("it has a header and no figures", GET_AGAIN)
            grid.refuse_short_rows(body)
            columns = [column.take(body) for column in grid.columns]
            reader = _tsv if is_tsv else _sdmx
            return reader(grid.row(header), columns, _code(file))
    return None


def _code(file: str) -> str:
    """The dataset's code, from a name such as `estat_demo_pjan__custom_12_linear.csv`."""
    stem = slug(file_stem(file)).removeprefix("estat_").removeprefix("eurostat_")
    return re.sub(r"_(custom|page|linear|tabular|filtered|defaultview|en$).*", "", stem)


def _tsv(names: list[str], columns: list[pa.Array], code: str) -> Cells:
    """The first column holds the row's codes, and its name ends with that of the columns' axis."""
    down, _, across = names[0].partition("\\")
    down_names = [name.strip() for name in down.split(",")]
    keys = pc.split_pattern(columns[0], ",")
    wrong = pc.not_equal(pc.list_value_length(keys), len(down_names))
    if pc.any(wrong).as_py():
        key = columns[0].filter(wrong)[0].as_py()
        raise UnreadableError(f"the row {key!r} does not have the codes {down}", GET_AGAIN)
    axes = [
        Axis.of(name, trimmed(pc.list_element(keys, i))).repeated(times=len(names) - 1)
        for i, name in enumerate(down_names)
    ]
    axes.append(Axis.of(across, names[1:]).repeated(each=len(keys)))
    without_flags = pc.replace_substring_regex(pa.concat_arrays(columns[1:]), r"\s+[@a-zA-Z]+$", "")
    return Cells(axes, without_flags, publisher="eurostat", code=code, decimal=".")


def _sdmx(names: list[str], columns: list[pa.Array], code: str) -> Cells:
    named = dict(zip(map(str.upper, names), columns, strict=True))
    last = [name.upper() for name in names].index("OBS_VALUE")
    flow = named.get("DATAFLOW", named.get("STRUCTURE_ID"))
    if flow is not None and (found := re.search(r":(\w+)", flow[0].as_py())):
        code = found[1].lower()
    # With labels, version 2 follows each column of codes with one of their names.
    step = 2 if "STRUCTURE_NAME" in named else 1
    dimensions = [
        i for i in range(last if step == 2 else len(names)) if not _NOT_AN_AXIS.fullmatch(names[i])
    ][::step]
    axes = [
        Axis.of(names[i], pc.replace_substring_regex(columns[i], r"^([\w-]+):.*", r"\1"))
        for i in dimensions
    ]
    titles = [named["STRUCTURE_NAME"][0].as_py()] if step == 2 else []
    return Cells(axes, columns[last], titles, publisher="eurostat", code=code, decimal=".")
