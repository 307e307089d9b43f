"""Life tables and model life tables, whose figures lie side by side rather than one to a row."""

import re

import pyarrow as pa

from cohortes.dataset.grids import UnreadableError
from cohortes.dataset.schema import OPEN_AGE
from cohortes.dataset.words import fold, identifier
from cohortes.importers.cells import Axis, Cells
from cohortes.importers.selection import Selection
from cohortes.importers.tiling import Figures

MEASURES = ("qx", "ax", "life_expectancy")

_COALE_DEMENY = ("east", "west", "north", "south")


def life_table_rows(figures: Figures, divisor: int) -> pa.Table:
    """At the open age `ax` is the life expectancy. INE's own `ax` there is of age 100 alone."""
    instead = "Download the table by single age with its qx and ax, or import deaths instead"
    if figures.one("count(*)", "age_to > age_from") or figures.one("max(age_from)") < OPEN_AGE:
        raise UnreadableError(f"its life tables are abridged, or stop before {OPEN_AGE}", instead)
    rows = figures.rows(f"""
        with wide as (
            select year, region, sex, age_from as age,
                {", ".join(f"max(value) filter (measure = '{m}') as {m}" for m in MEASURES)},
                age = max(age) over (partition by year, region, sex) as is_open
            from figures
            group by year, region, sex, age_from
        )
        select year, region, sex, age, round(qx / {divisor}, 15) as qx,
            if(is_open, coalesce(life_expectancy, ax), ax) as ax
        from wide
    """)
    if rows["qx"].null_count or rows["ax"].null_count:
        lacking = "qx" if rows["qx"].null_count else "ax"
        raise UnreadableError(f"its life tables lack {lacking} at some or all ages", instead)
    return rows


def life_expectancy(table: pa.Table) -> float:
    """At birth, from one life table."""
    survivors, years = 1.0, 0.0
    *closed, last = table.sort_by("age").to_pylist()
    for row in closed:
        years += survivors * (1 - row["qx"] * (1 - row["ax"]))
        survivors *= 1 - row["qx"]
    return float(years + survivors * last["ax"])


def model_axes(cells: Cells) -> tuple[Axis, Axis] | None:
    """The family and the level of life expectancy, if these are model life tables."""
    named = {identifier(axis.name): axis for axis in cells.axes}
    return (named["family"], named["e0"]) if {"family", "e0"} <= named.keys() else None


def define_models(selection: Selection, family: Axis, e0: Axis) -> list[float]:
    """Model tables have no year or place: the level's index and the family stand in for them."""
    names = []
    for label in family.labels:
        name = re.sub(r"^(cd|un|coale_demeny)_", "", identifier(label))
        names.append(("cd_" if name in _COALE_DEMENY else "un_") + name)
    try:
        levels = [float(fold(label).replace(",", ".")) for label in e0.labels]
    except ValueError as error:
        raise UnreadableError(f"its E0 is not a number ({error})", "Correct it") from error
    selection.define("year", e0, range(len(levels)), pa.int32())
    selection.define("region", family, names, pa.string())
    for column in ("destination", "region_part", "destination_part", "birthplace", "birth_year"):
        selection.define(column, None, [""], pa.string())
    return levels
