"""What every reader gives: figures as written, each with a label on every axis."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from cohortes.dataset.grids import UnreadableError
from cohortes.dataset.words import fold

GET_AGAIN = "Download it again"


@dataclass(frozen=True, eq=False)
class Axis:
    name: str  # empty where the file gives none
    labels: list[str]
    positions: NDArray[np.int32]  # for each cell, the index of its label
    side: str = ""  # `rows` or `columns`, in a table laid out for reading

    @classmethod
    def of(cls, name: str, texts: pa.Array | Sequence[str], side: str = "") -> "Axis":
        array = texts if isinstance(texts, pa.Array) else pa.array(texts, pa.string())
        encoded = array.dictionary_encode()
        written = encoded.dictionary.to_pylist()
        first: dict[str, tuple[int, str]] = {}  # labels that differ in case or accents are one
        merged = [first.setdefault(fold(text), (len(first), text))[0] for text in written]
        positions = np.array(merged, np.int32)[np.asarray(encoded.indices)]
        return cls(name, [text for _, text in first.values()], positions, side)

    def repeated(self, each: int = 1, times: int = 1) -> "Axis":
        return Axis(self.name, self.labels, np.tile(self.positions.repeat(each), times), self.side)

    def spread(self, by_label: Iterable[Any]) -> NDArray[Any]:
        """A value for each cell, from a value for each label."""
        return np.array(list(by_label))[self.positions]

    @property
    def title(self) -> str:
        """How messages and options name the axis."""
        return self.name or self.side


@dataclass(frozen=True)
class Cells:
    axes: list[Axis]
    texts: pa.Array
    headings: list[str] = field(default_factory=list)  # the most specific first
    unit: str = ""
    publisher: str = ""
    code: str = ""  # the publisher's name for the table
    delimiter: str = ""
    decimal: str = ""  # the mark that the format prescribes

    def describe(self, index: int) -> str:
        return ", ".join(filter(None, (axis.labels[axis.positions[index]] for axis in self.axes)))


def cut_short(evidence: str, row: int | None = None) -> UnreadableError:
    return UnreadableError(f"it is cut short: {evidence}", GET_AGAIN, row)


def check_last_block(axes: list[Axis]) -> None:
    """Publishers write whole grids, so equal blocks and then a shorter one mean a lost end."""
    for axis in axes:
        ends = np.flatnonzero(np.diff(axis.positions, append=-1))
        *whole, last = np.diff(ends, prepend=-1).tolist()
        is_pattern = len(set(whole)) == 1 and (len(whole) > 1 or whole[0] >= 20)
        if is_pattern and last < whole[0]:
            label = axis.labels[axis.positions[-1]]
            cause = f"it is cut short: {label!r} ends after {last:,} of its {whole[0]:,} rows"
            remedy = f"{GET_AGAIN}; if it was edited, delete any row of sums at its end, "
            raise UnreadableError(cause, remedy + "and give absent rows the value `..`")
