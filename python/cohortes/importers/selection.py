"""Choosing the cells that belong in the dataset, and giving each the dataset's labels."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.grids import UnreadableError
from cohortes.dataset.problems import quoted, suggestion
from cohortes.dataset.words import fold
from cohortes.importers import labels
from cohortes.importers.cells import Axis, Cells
from cohortes.importers.territories import Place, Territories

# Labels that stand for the ordinary figure, on axes that have no total.
_USUAL = re.compile(
    r"complet|age in completed years|dato base|base data|nr|number|a|anual|annual|"
    r"(lugar|place) (de|of) residenc.*"
)
# Axes that describe the table. With one label they leave nobody out.
_DESCRIPTIVE = re.compile(r"tipo de dato|type of data|concept|indica|periodicidad|freq|unit|unidad")


def listed(names: Sequence[str]) -> str:
    shown = ", ".join(map(quoted, names[:4]))
    return shown + f" and {len(names) - 4:,} more" * (len(names) > 4)


class Selection:
    """The cells still kept, the columns found for them so far, and what was left out."""

    def __init__(self, cells: Cells) -> None:
        self.kept = np.ones(len(cells.texts), bool)
        self.settled: list[Axis] = []  # axes on which the user has chosen a label
        self.understood: list[str] = []
        self.left_out: list[str] = []
        self._columns: dict[str, tuple[Axis | None, pa.Array]] = {}

    def keep(self, axis: Axis, wanted: Sequence[object], why: str = "") -> None:
        """Keep the cells whose label has something other than None or False in `wanted`."""
        is_wanted = [value is not None and value is not False for value in wanted]
        dropped = [label for label, keep in zip(axis.labels, is_wanted, strict=True) if not keep]
        self.kept &= axis.spread(is_wanted)
        if dropped and why:
            self.left_out.append(f"{why}: {listed(dropped)}")

    def define(self, column: str, axis: Axis | None, values: Sequence[Any], kind: Any) -> None:
        """Give a column its value for each label of the axis, or one value for every cell."""
        self._columns[column] = axis, pa.array(values, kind)

    def table(self, values: Any) -> pa.Table:
        """The kept cells. Text stays dictionary-encoded, since there may be millions."""
        columns = {"value": pa.array(values[self.kept])}
        for name, (axis, by_label) in self._columns.items():
            positions = axis.positions[self.kept] if axis else np.zeros(self.kept.sum(), np.int32)
            is_text = pa.types.is_string(by_label.type)
            columns[name] = pc.take(
                by_label.dictionary_encode() if is_text else by_label, positions
            )
        return pa.table(columns)


def apply_choices(selection: Selection, axes: list[Axis], choices: Sequence[str]) -> None:
    """Apply each `--select AXIS=LABEL`."""
    for choice in choices:
        name, _, label = choice.partition("=")
        named = [axis for axis in axes if fold(axis.title) == fold(name)]
        if not named:
            known = dict.fromkeys(axis.title for axis in axes)
            raise UnreadableError(f"it has no axis {quoted(name)}", suggestion(name, known))
        axis = next((axis for axis in named if fold(label) in map(fold, axis.labels)), None)
        if axis is None:
            every = [own for axis in named for own in axis.labels]
            raise UnreadableError(f"{name} has no label {quoted(label)}", suggestion(label, every))
        wanted = [fold(own) == fold(label) for own in axis.labels]
        selection.keep(axis, wanted, f"{axis.title} other than {quoted(label)}")
        selection.settled.append(axis)


def keep_total(selection: Selection, axis: Axis) -> None:
    """Hold an axis that the dataset does not have at its total."""
    if len(axis.labels) == 1 and _DESCRIPTIVE.search(fold(axis.name)):
        return
    totals = [label for label in axis.labels if labels.is_total(label)]
    totals = totals or [label for label in axis.labels if _USUAL.fullmatch(fold(label))]
    if not totals:
        cause = f"its axis {quoted(axis.title)} ({listed(axis.labels)}) has no total"
        remedy = "Download it with the total; or, if one label covers everybody, pass "
        remedy += f'--select "{axis.title}={axis.labels[0]}"'
        if labels.axis_kind(axis.name) == "nationality" or any(
            map(labels.is_nationality, axis.labels)
        ):
            remedy += "; or pass --nationality-as-birthplace"
        raise UnreadableError(cause, remedy)
    total = min(totals, key=len)  # `Total`, rather than `Total Europa`
    selection.keep(axis, [label == total for label in axis.labels])
    if len(axis.labels) > 1:
        others = [label for label in axis.labels if label != total]
        at = "its total" if labels.is_total(total) else quoted(total)
        selection.left_out.append(f"{axis.title}, kept at {at}: {listed(others)}")


def _understood(axis: Axis, meanings: Sequence[object], what: str, example: str) -> None:
    for label, meaning in zip(axis.labels, meanings, strict=True):
        if meaning is None and not labels.is_unknown(label):
            cause = f"{quoted(label)} is not understood as {what}"
            raise UnreadableError(cause, f"Write it like {example}, or delete those cells")


def define_years(selection: Selection, axis: Axis, is_stock: bool) -> None:
    periods = [labels.period(label) for label in axis.labels]
    totals = [
        period or labels.is_total(own) or None
        for own, period in zip(axis.labels, periods, strict=True)
    ]
    _understood(axis, totals, "a date", "2024 or 1 de enero de 2024")
    years = [period.year if period and period.kind != "part" else None for period in periods]
    wanted = "1 January" if is_stock else "whole years"
    if not any(years):
        cause = f"it has no figures for {wanted}, only {listed(axis.labels)}"
        raise UnreadableError(cause, f"Download the table for {wanted}")
    selection.keep(axis, years, f"dates other than {wanted}")
    selection.define("year", axis, years, pa.int32())


def define_sexes(selection: Selection, axis: Axis | None) -> None:
    sexes: list[str | None] = labels.sexes(axis.labels) if axis else ["all"]
    if axis:
        _understood(axis, sexes, "a sex", "Hombres, Mujeres or Total")
        selection.keep(axis, sexes, "unknown sex")
    selection.define("sex", axis, sexes, pa.string())


def define_ages(selection: Selection, axis: Axis | None) -> None:
    ages = [labels.ages(label) for label in axis.labels] if axis else [labels.ALL_AGES]
    if axis:
        _understood(axis, ages, "an age", "7, 5-9 or 85+")
        selection.keep(axis, ages, "unknown age")
    for column, end in (("age_from", 0), ("age_to", 1)):
        selection.define(column, axis, [group and group[end] for group in ages], pa.int32())


def define_birthplaces(selection: Selection, axis: Axis | None, nation_names: set[str]) -> None:
    groups = [labels.birthplace(label, nation_names) for label in axis.labels] if axis else ["all"]
    if axis:
        totals = [label for label, group in zip(axis.labels, groups, strict=True) if group == "all"]
        subtotals = sorted(totals, key=len)[1:]
        groups = [
            None if own in subtotals else g for own, g in zip(axis.labels, groups, strict=True)
        ]
        selection.keep(axis, groups, "birthplaces finer than native and foreign")
    selection.define("birthplace", axis, groups, pa.string())


def define_places(
    selection: Selection, column: str, axes: list[Axis], territories: Territories, default: str
) -> None:
    """Several axes are levels of one hierarchy, and a cell belongs to the lowest that it has."""
    axis: Axis | None = None
    places: list[Place | None] = [Place(default)]
    if axes:
        axis, places = _lowest_level(axes, territories)
        if not any(places):
            cause = f"none of its territories ({listed(axis.labels)}) is in the dataset's regions"
            remedy = "List them in the folder's regions.csv; without one, the regions are Spain's"
            raise UnreadableError(cause, remedy)
        selection.keep(axis, places, "territories that are not in regions")
    selection.define(column, axis, [place and place.code for place in places], pa.string())
    selection.define(
        f"{column}_part", axis, [place and place.part for place in places], pa.string()
    )


def _lowest_level(axes: list[Axis], territories: Territories) -> tuple[Axis, list[Place | None]]:
    axis, places = axes[0], territories.places(axes[0].labels)
    for inner in axes[1:]:
        inner_places = territories.places(inner.labels)
        pairs = axis.positions.astype(np.int64) * len(inner.labels) + inner.positions
        encoded = pa.array(pairs).dictionary_encode()
        names, merged = [], []
        for pair in encoded.dictionary.to_pylist():
            i, j = divmod(pair, len(inner.labels))
            outer, place = places[i], inner_places[j]
            if outer and place:
                wider, narrower = sorted(
                    (outer, place), key=lambda p: len(territories.regions.lineage(p.code))
                )
                if wider.code not in territories.regions.lineage(narrower.code):
                    cause = f"it crosses two territories, {axis.labels[i]} and {inner.labels[j]}"
                    remedy = "If it counts moves, pass --series internal_migration"
                    raise UnreadableError(cause, remedy)
                place = narrower
            is_outer = labels.is_total(inner.labels[j])
            names.append(axis.labels[i] if is_outer else inner.labels[j])
            merged.append(outer if is_outer else place)
        axis, places = Axis(inner.name, names, np.asarray(encoded.indices)), merged
    return axis, places
