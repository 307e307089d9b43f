"""Life tables by single age, from whichever functions and age groups were published."""

from itertools import groupby, pairwise
from typing import Any

import numpy as np
import pyarrow as pa

from cohortes.dataset.schema import OPEN_AGE
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.shaping import single_ages
from cohortes.importers.shaping.tiling import Figures

LOWEST_OPEN_AGE = 60

_MEASURES = {"qx": "qx", "death_rates": "mx", "ax": "ax", "life_expectancy": "ex"}

Row = dict[str, Any]


def complete_tables(figures: Figures, keys: list[str], years: str, notes: list[str]) -> pa.Table:
    """At the open age `ax` is the life expectancy. INE's own `ax` there is of age 100 alone."""
    columns = [f"max(value) filter (measure = '{m}') as {name}" for m, name in _MEASURES.items()]
    listed = ", ".join(keys)
    wide = figures.rows(f"""
        select {listed}, age_from, age_to, {", ".join(columns)} from figures
        where {years} group by all order by {listed}, age_from
    """)
    rows, unusable = [], []
    for key, own in groupby(wide.to_pylist(), lambda row: [row[column] for column in keys]):
        if table := _table(list(own), notes):
            labels = dict(zip(keys, key, strict=True))
            rows += [
                labels | {"age": age, "qx": qx, "ax": ax} for age, (qx, ax) in enumerate(table)
            ]
        else:
            unusable.append(" ".join(map(str, key)))
    lack = f"no qx or death rate for every age from 0 to {LOWEST_OPEN_AGE} or beyond"
    if not rows:
        raise UnreadableError(
            f"it has {lack}", "Download the table with all ages, or import deaths instead"
        )
    if unusable:
        figures.left_out.append(f"{len(unusable):,} tables with {lack}, the first of {unusable[0]}")
    if {row["sex"] for row in rows} == {"all"}:
        notes.append("a projection needs the tables of men and of women, and this has neither")
    return pa.Table.from_pylist(rows)


def _table(groups: list[Row], notes: list[str]) -> list[tuple[float, float]]:
    """Its qx and ax by age, the last being open. Nothing if it has a gap, or stops too soon."""
    count = next((i for i, group in enumerate(groups) if not _is_closed(group)), len(groups))
    if count == len(groups) and groups[-1]["ex"] is not None:
        count -= 1
    closed, after = groups[:count], groups[count] if count < len(groups) else None
    starts = [group["age_from"] for group in closed]
    ends = [0, *(group["age_to"] + 1 for group in closed)]
    if ends[-1] < LOWEST_OPEN_AGE or starts != ends[:-1]:
        return []

    widths = np.array([b - a for a, b in pairwise(ends)])
    qx, mx, ax = (np.array([group[name] for group in closed], float) for name in ("qx", "mx", "ax"))
    if (widths > 1).any():
        notes.append("its age groups are split into single ages, each group keeping its mortality")
    elif np.isnan(qx).any():
        notes.append("its death rates are turned into life tables")
    table = single_ages.split(widths, qx, mx, ax)

    remaining = None
    if after and after["age_from"] == ends[-1]:
        is_open = after["age_to"] is None
        by_rate = 1 / after["mx"] if is_open and after["mx"] else None
        remaining = after["ex"] or by_rate or (after["ax"] if is_open else None)
    if not remaining:
        notes.append("the life expectancy of its open age is extrapolated from the ages below")
        remaining = single_ages.remaining_years(np.array([q for q, _ in table]))
    is_own = after and after["qx"] and len(table) >= OPEN_AGE
    return [*table, (after["qx"] if after and is_own else 1.0, float(remaining))]


def _is_closed(group: Row) -> bool:
    """Whether it has a rate that leaves survivors. Among the very old, 0 means nobody to count."""
    rate = group["qx"] if group["qx"] is not None else group["mx"]
    if group["age_to"] is None or rate is None:
        return False
    return bool(rate < 1 and (rate > 0 or group["age_from"] < 90))


def life_expectancy(table: pa.Table) -> float:
    """At birth, from one life table."""
    survivors, years = 1.0, 0.0
    *closed, last = table.sort_by("age").to_pylist()
    for row in closed:
        years += survivors * (1 - row["qx"] * (1 - row["ax"]))
        survivors *= 1 - row["qx"]
    return float(years + survivors * last["ax"])
