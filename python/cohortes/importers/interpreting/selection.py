"""The cells that belong in the dataset, and the dataset's labels for each."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.problems import quoted
from cohortes.importers.readers.cells import Axis


def listed(names: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(names))
    shown = ", ".join(map(quoted, distinct[:4]))
    return shown + f" and {len(distinct) - 4:,} more" * (len(distinct) > 4)


class Selection:
    """The cells still kept, the columns found for them so far, and what was left out."""

    def __init__(self, size: int) -> None:
        self.kept = np.ones(size, bool)
        self.summed: list[Axis] = []  # axes whose labels are added up
        self.left_out: list[str] = []
        self._open: dict[Axis, list[bool]] = {}
        self._columns: dict[str, tuple[Axis | None, pa.Array]] = {}

    def keep(self, axis: Axis, wanted: Sequence[object], why: str = "") -> None:
        """Keep the cells whose label has something other than None or False in `wanted`."""
        before = self.is_kept(axis)
        after = [
            was and v is not None and v is not False for was, v in zip(before, wanted, strict=True)
        ]
        if after == before:
            return
        self._open[axis] = after
        self.kept &= axis.spread(after)
        if why:
            dropped = [own for own, a, b in zip(axis.labels, before, after, strict=True) if a != b]
            self.left_out.append(f"{why}: {listed(dropped)}")

    def is_kept(self, axis: Axis) -> list[bool]:
        return self._open.get(axis, [True] * len(axis.labels))

    def labels(self, axis: Axis) -> list[str]:
        """Those that are still kept."""
        return [own for own, kept in zip(axis.labels, self.is_kept(axis), strict=True) if kept]

    def in_use(self, axis: Axis) -> list[int]:
        """The indices of the labels that kept cells have."""
        counts = np.bincount(axis.positions[self.kept], minlength=len(axis.labels))
        return [int(index) for index in np.flatnonzero(counts)]

    def define(self, column: str, axis: Axis | None, values: Sequence[Any], kind: Any) -> None:
        """Give a column its value for each label of the axis, or one value for every cell."""
        self._columns[column] = axis, pa.array(values, kind)

    def table(self, values: Any) -> pa.Table:
        """The kept cells. Text stays dictionary-encoded, since there may be millions."""
        addend = np.zeros(self.kept.sum(), np.int32)
        for summed in self.summed:
            addend = addend * len(summed.labels) + summed.positions[self.kept]
        columns = {"value": pa.array(values[self.kept]), "addend": pa.array(addend)}
        for name, (axis, by_label) in self._columns.items():
            positions = axis.positions[self.kept] if axis else np.zeros(len(addend), np.int32)
            is_text = pa.types.is_string(by_label.type)
            columns[name] = pc.take(
                by_label.dictionary_encode() if is_text else by_label, positions
            )
        return pa.table(columns)
