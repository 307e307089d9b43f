"""The CSV files of the UN's World Population Prospects, as a table for each series."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.grids import HEAD_ROWS, Grid
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.places import countries
from cohortes.importers.readers.cells import Axis, Cells, file_stem, no_figures, slug

LATEST_REVISION = 2024

_LARGE = 2**22
_THOUSANDS = "thousands"
# For each series: its unit, and the columns that hold it, the preferred set first.
_SERIES: dict[str, tuple[str, list[tuple[str, ...]]]] = {
    "population": (
        _THOUSANDS,
        [
            ("TPopulation1Jan",),
            ("TPopulationMale1July", "TPopulationFemale1July", "TPopulation1July"),
            ("PopMale", "PopFemale", "PopTotal"),
        ],
    ),
    "births": (_THOUSANDS, [("Births",)]),
    "fertility_rates": ("per 1000", [("ASFR",)]),
    "deaths": (
        _THOUSANDS,
        [
            ("DeathMale", "DeathFemale", "DeathTotal"),
            ("DeathsMale", "DeathsFemale", "Deaths", "DeathsTotal"),
        ],
    ),
    "life_tables": ("", [("mx", "qx", "ax", "ex")]),
    "life_expectancy": ("", [("LExMale", "LExFemale", "LEx")]),
    "net_migration": (_THOUSANDS, [("NetMigrations",)]),
}


def narrowed(text: bytes, country: str | None) -> bytes:
    """A large file less the lines that cannot be the country's. The last shows if it is whole."""
    header = text[: text.find(b"\n") + 1]
    if not country or len(text) < _LARGE or not re.match(rb'"?(SortOrder"?,"?)?LocID"?,', header):
        return text
    codes = "|".join([country, *map(str, countries.numbers(country))]).encode()
    lines = re.findall(rb'\n((?:[^\n,]*+,){0,4}?"?(?:%b)"?,[^\n]*+)' % codes, text)
    last = text[text.rfind(b"\n", 0, -2) + 1 :]
    return header + b"\n".join([*lines, last])


def read(grid: Grid, file: str) -> list[Cells]:
    """Nothing if the grid is not of this kind."""
    rows = enumerate(grid.rows(0, HEAD_ROWS))
    header = next((i for i, row in rows if {"LocID", "Location", "Time"} <= set(row)), None)
    if header is None:
        return []
    body = np.flatnonzero(grid.filled())
    body = body[body > header]
    if not len(body):
        raise no_figures()
    grid.refuse_short_rows(body)
    columns = dict(zip(grid.row(header), (c.take(body) for c in grid.columns), strict=True))
    revision = re.search(r"wpp_?(20\d\d)", file.lower())
    edition = int(revision[1]) if revision else LATEST_REVISION
    unnamed = f"its name gives no revision, so the years from {edition} are taken as projected"
    template = Cells(
        _axes(columns),
        pa.array([], pa.string()),
        publisher=f"un_wpp{edition}",
        code=re.sub(r"wpp_?20\d\d_?|_(medium|\d{4}_\d{4})", "", slug(file_stem(file))),
        decimal=".",
        edition=edition,
        cautions=[] if revision else [unnamed],
    )
    tables = []
    for series, (unit, choices) in _SERIES.items():
        present = ([name for name in names if name in columns] for names in choices)
        if names := next(filter(None, present), None):
            reference = _reference(names[0], columns, file) if series == "population" else ""
            is_share = "percent" in file.lower()
            described = replace(
                template, series=series, unit="%" if is_share else unit, reference=reference
            )
            tables.append(_with_figures(described, {name: columns[name] for name in names}))
    if not tables:
        cause = "it has none of the World Population Prospects' columns that a dataset takes"
        raise UnreadableError(cause, "Download population, fertility, deaths or life tables by age")
    return tables


def _axes(columns: dict[str, pa.Array]) -> list[Axis]:
    """Regions of the world get no name: that of one may be a country's too."""
    location = Axis.of("Location", columns["LocID"])
    firsts = np.unique(location.positions, return_index=True)[1]
    written = columns.get("ISO2_code", columns["LocID"]).take(firsts).to_pylist()
    codes = [
        countries.by_code(code or number.zfill(3)) or countries.by_code(number.zfill(3)) or ""
        for code, number in zip(written, location.labels, strict=True)
    ]
    names = zip(codes, columns["Location"].take(firsts).to_pylist(), strict=True)
    labels = [name if code else "regions of the world" for code, name in names]
    axes = [replace(location, labels=labels, codes=codes), Axis.of("Time", columns["Time"])]
    if "Variant" in columns:
        variants = pc.replace_substring_regex(columns["Variant"], "^Estimates$", "Medium")
        axes.append(Axis.of("Variant", variants))
    if "Sex" in columns:
        axes.append(Axis.of("Sex", columns["Sex"]))
    if {"AgeGrpStart", "AgeGrpSpan"} <= columns.keys():
        spans = Axis.of(
            "Age", pc.binary_join_element_wise(columns["AgeGrpStart"], columns["AgeGrpSpan"], " ")
        )
        axes.append(replace(spans, labels=list(map(_age_group, spans.labels))))
    elif ages := [name for name in ("AgeGrp", "Age", "AgeGrpStart") if name in columns]:
        axes.append(Axis.of("Age", columns[ages[0]]))
    return axes


def _age_group(start_and_span: str) -> str:
    """A spreadsheet makes dates of the labels `5-9` and `10-14`, and leaves these numbers alone."""
    found = re.fullmatch(r"(\d+) (-1|\d+)", start_and_span)
    if not found:
        return start_and_span
    start, span = int(found[1]), int(found[2])
    return f"{start}+" if span < 0 else f"{start}-{start + span - 1}"


def _reference(column: str, columns: dict[str, pa.Array], file: str) -> str:
    """The files of 1 January and of 1 July have the same columns."""
    if column.startswith("TPop"):
        return "1 January" if column.endswith("Jan") else "1 July"
    if "1january" in file.lower():
        return "1 January"
    if re.match(r"wpp_?20\d\d_(total)?population(by|1july)", file.lower()):
        return "1 July"
    if "MidPeriod" in columns:
        return "1 July" if re.search(r"[.,]5", columns["MidPeriod"][0].as_py()) else "1 January"
    return ""


def _with_figures(cells: Cells, columns: dict[str, pa.Array]) -> Cells:
    axes = [axis.repeated(times=len(columns)) for axis in cells.axes]
    length = len(next(iter(columns.values())))
    if cells.series == "life_tables":
        axes.append(Axis.of("Indicator", list(columns)).repeated(each=length))
    elif all(axis.name != "Sex" for axis in axes):
        sexes = [next(iter(re.findall("Male|Female", name)), "Total") for name in columns]
        axes.append(Axis.of("Sex", sexes).repeated(each=length))
    return replace(cells, axes=axes, texts=pa.concat_arrays(list(columns.values())))
