"""What every reader gives: figures as written, each with a label on every axis."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.wording.lexicon import fold

GET_AGAIN = "Download it again"


@dataclass(frozen=True, eq=False)
class Axis:
    name: str  # empty where the file gives none
    labels: list[str]
    positions: NDArray[np.int32]  # for each cell, the index of its label
    side: str = ""  # `rows` or `columns`, in a table laid out for reading
    # What some formats declare besides. The lists are empty, or have an item for each label.
    kind: str = ""  # `period`, `territory` or `contents`
    total: str = ""  # the label that is the sum of the others
    codes: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    references: list[str] = field(default_factory=list)  # the date that the figures refer to

    @classmethod
    def of(cls, name: str, texts: pa.Array | Sequence[str], side: str = "") -> "Axis":
        array = texts if isinstance(texts, pa.Array) else pa.array(texts, pa.string())
        encoded = array.dictionary_encode()
        written = encoded.dictionary.to_pylist()
        first: dict[str, tuple[int, str]] = {}  # labels that differ in case or accents are one
        merged = [first.setdefault(fold(text), (len(first), text))[0] for text in written]
        positions = np.array(merged, np.int32)[np.asarray(encoded.indices)]
        return cls(name, [text for _, text in first.values()], positions, side)

    @classmethod
    def listing(cls, name: str, labels: list[str], **declared: Any) -> "Axis":
        """With one cell for each label, until `at` places it in a table."""
        return cls(name, labels, np.arange(len(labels), dtype=np.int32), **declared)

    def at(self, indices: NDArray[Any]) -> "Axis":
        return replace(self, positions=self.positions[indices])

    def repeated(self, each: int = 1, times: int = 1) -> "Axis":
        return replace(self, positions=np.tile(self.positions.repeat(each), times))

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
    reference: str = ""  # what it gives as the date of its figures
    provenance: list[str] = field(default_factory=list)  # its source, and where it is filed
    notes: list[str] = field(default_factory=list)
    series: str = ""  # where the format fixes it
    edition: int | None = None  # the first projected year, where estimates come before it
    cautions: list[str] = field(default_factory=list)  # for the user, about how it was read

    def describe(self, index: int) -> str:
        return ", ".join(filter(None, (axis.labels[axis.positions[index]] for axis in self.axes)))


def crossed(axes: list[Axis]) -> list[Axis]:
    """The axes of a whole grid, in which the last changes fastest."""
    sizes = [len(axis.positions) for axis in axes]
    return [
        axis.repeated(each=math.prod(sizes[i + 1 :]), times=math.prod(sizes[:i]))
        for i, axis in enumerate(axes)
    ]


def slug(text: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", fold(text)))


def file_stem(name: str) -> str:
    """A file's name without its extensions, and without the ` (1)` of a repeated download."""
    return re.sub(r"(\s*\(\d+\))?(\.[a-z]\w{1,3})*$", "", name, flags=re.IGNORECASE)


def no_figures() -> UnreadableError:
    return UnreadableError("it has a header and no figures", GET_AGAIN)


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
