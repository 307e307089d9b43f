"""Eurostat's TSV, SDMX-CSV, and the CSV that its R and Python packages write."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.grids import HEAD_ROWS, Grid, trimmed
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.readers.cells import GET_AGAIN, Axis, Cells, file_stem, no_figures, slug

_NOT_AN_AXIS = re.compile(
    r"|x|v1|unnamed: 0|dataflow|structure.*|action|last.update|obs_.*|conf_status|values?|flag.*"
    r"|unit_mult|decimals|time_format",
    re.IGNORECASE,
)
_CORNER = re.compile(r"[\w, ]+\\\w+")
# The codes of `indic_de` that are series of a dataset, in the words of Eurostat's own labels.
_INDICATORS = {
    "JAN": "Population on 1 January - total",
    "MJAN": "Population on 1 January - males",
    "FJAN": "Population on 1 January - females",
    "LBIRTH": "Live births - total",
    "MLBIRTH": "Live births - males",
    "FLBIRTH": "Live births - females",
    "DEATH": "Deaths - total",
    "MDEATH": "Deaths - males",
    "FDEATH": "Deaths - females",
    "CNMIGRAT": "Net migration plus statistical adjustment",
    "PROBDEATH": "Probability of dying between exact ages",
    "DEATHRATE": "Age specific death rate",
    "LIFEXP": "Life expectancy at given exact age",
}


def read(grid: Grid, file: str) -> Cells | None:
    """None if the grid is in none of these layouts."""
    for header, row in enumerate(grid.rows(0, HEAD_ROWS)):
        names = {name.lower() for name in row}
        is_wide = any(map(_CORNER.fullmatch, row)) and bool(
            re.search(r"(?i)geo|time", "".join(row))
        )
        is_from_r = {"geo", "values"} <= names and not names.isdisjoint(("time", "time_period"))
        is_explorers = {"TIME", "GEO", "Value"} <= set(row)
        if is_wide or is_from_r or is_explorers or "obs_value" in names:
            body = np.flatnonzero(grid.filled())
            body = body[body > header]
            if not len(body):
                raise no_figures()
            grid.refuse_short_rows(body)
            columns = [column.take(body) for column in grid.columns]
            cells = (_wide if is_wide else _long)(row, columns, _code(file))
            if grid.delimiter == ";":  # a spreadsheet has saved it again, in its own notation
                cells = replace(cells, delimiter=";", decimal="")
            return replace(cells, axes=with_named_indicators(cells.axes))
    return None


def with_named_indicators(axes: list[Axis]) -> list[Axis]:
    return [
        replace(axis, labels=[_INDICATORS.get(label, label) for label in axis.labels])
        if axis.name.lower().startswith("indic")
        else axis
        for axis in axes
    ]


def without_flags(figures: pa.Array) -> pa.Array:
    return pc.replace_substring_regex(figures, r"\s+\(?[@a-zA-Z]+\)?$", "")


def _code(file: str) -> str:
    """The dataset's code, from a name such as `estat_demo_pjan__custom_12_linear.csv`."""
    stem = slug(file_stem(file)).removeprefix("estat_").removeprefix("eurostat_")
    return re.sub(r"_(custom|page|linear|tabular|filtered|defaultview|1_data|en$).*", "", stem)


def _wide(names: list[str], columns: list[pa.Array], code: str) -> Cells:
    """The corner's name ends with that of the columns' axis. A TSV has all the codes in it."""
    corner = next(i for i, name in enumerate(names) if _CORNER.fullmatch(name))
    down, _, across = names[corner].partition("\\")
    down_names = [name.strip() for name in down.split(",")]
    keys = pc.split_pattern(columns[corner], ",") if "," in down else None
    stubs = {
        n: c for n, c in zip(names[:corner], columns, strict=False) if not _NOT_AN_AXIS.fullmatch(n)
    }
    if keys is None:
        stubs[down] = columns[corner]
    else:
        wrong = pc.not_equal(pc.list_value_length(keys), len(down_names))
        if pc.any(wrong).as_py():
            key = columns[corner].filter(wrong)[0].as_py()
            raise UnreadableError(f"the row {key!r} does not have the codes {down}", GET_AGAIN)
        stubs |= {name: trimmed(pc.list_element(keys, i)) for i, name in enumerate(down_names)}
    figures = columns[corner + 1 :]
    if not figures:
        raise no_figures()
    axes = [Axis.of(name, codes).repeated(times=len(figures)) for name, codes in stubs.items()]
    axes.append(Axis.of(across, names[corner + 1 :]).repeated(each=len(columns[0])))
    texts = without_flags(pa.concat_arrays(figures))
    return Cells(axes, texts, publisher="eurostat", code=code, decimal=".")


def _long(names: list[str], columns: list[pa.Array], code: str) -> Cells:
    upper = [name.upper() for name in names]
    named = dict(zip(upper, columns, strict=True))
    last = next(upper.index(name) for name in ("OBS_VALUE", "VALUES", "VALUE") if name in upper)
    flow = named.get("DATAFLOW", named.get("STRUCTURE_ID"))
    agency = "ESTAT" if "GEO" in named else ""
    if flow is not None and (found := re.search(r"([\w.]+):(?:\w+@)?(\w+)", flow[0].as_py())):
        agency, code = found[1], found[2].lower()
    # With labels, version 2 follows each column of codes with one of their names.
    is_paired = "STRUCTURE_NAME" in named
    first = max((i + 1 for i, n in enumerate(upper) if re.match("STRUCTURE|ACTION", n)), default=0)
    if is_paired:
        axes = [_paired(names[i], columns[i], columns[i + 1]) for i in range(first, last - 1, 2)]
    else:
        stop = last if flow is not None and upper[last - 1].startswith("TIME") else len(names)
        own = [i for i in range(stop) if not _NOT_AN_AXIS.fullmatch(names[i])]
        axes = [_coded(names[i], columns[i]) for i in own]
    powers = set(named["UNIT_MULT"].unique().to_pylist()) - {""} if "UNIT_MULT" in named else set()
    if len(powers) > 1:
        raise UnreadableError("its rows differ in UNIT_MULT", "Download one measure at a time")
    return Cells(
        axes,
        columns[last],
        [named["STRUCTURE_NAME"][0].as_py()] if is_paired else [],
        unit={"3": "thousands", "6": "millions"}.get(next(iter(powers), "")[:1], ""),
        publisher="eurostat" if agency.upper() == "ESTAT" else "",
        code=code,
        decimal=".",
    )


def _coded(name: str, column: pa.Array) -> Axis:
    """Its cells are codes, labels, or both as in `PT:Portugal`."""
    axis = Axis.of(name.partition(":")[0], column)
    pairs = [re.fullmatch(r"([\w-]+): ?(.+)", label) for label in axis.labels]
    if not all(pairs) or re.match(r"\d{4}-", axis.labels[0]):
        return axis
    codes, labels = ([pair[part] for pair in pairs if pair] for part in (1, 2))
    return replace(axis, labels=labels, codes=codes)


def _paired(name: str, codes: pa.Array, labels: pa.Array) -> Axis:
    axis = Axis.of(name, codes)
    firsts = np.unique(axis.positions, return_index=True)[1]
    texts = zip(labels.take(firsts).to_pylist(), axis.labels, strict=True)
    return replace(axis, labels=[label or code for label, code in texts], codes=axis.labels)
