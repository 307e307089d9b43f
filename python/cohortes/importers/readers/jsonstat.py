"""JSON-stat: a dataset of version 2, a collection of them, or a bundle of version 1."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa

from cohortes.dataset.numerals import unambiguous
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.readers.cells import GET_AGAIN, Axis, Cells, slug
from cohortes.importers.readers.eurostat import with_named_indicators

_KINDS = {"time": "period", "geo": "territory", "metric": "contents"}
_MULTIPLIERS = {"3": "thousands", "6": "millions"}


def read(document: Any) -> list[Cells]:
    """Nothing if the document is not JSON-stat."""
    if not isinstance(document, dict):
        return []
    if "variables" in document or {"columns", "data"} <= document.keys():
        cause = "it is PxWeb's own JSON, which lacks either the figures or their labels"
        raise UnreadableError(cause, "Ask for the table in the format json-stat2")
    try:
        datasets = _datasets(document)
        tables = [_cells(dataset) for dataset in datasets.values()]
    except (KeyError, TypeError, AttributeError, ValueError, IndexError, OverflowError) as error:
        cause = f"its JSON-stat is incomplete or damaged ({type(error).__name__}: {error})"
        raise UnreadableError(cause, GET_AGAIN) from error
    if len(tables) < 2:
        return tables
    return [replace(cells, code=slug(key)) for key, cells in zip(datasets, tables, strict=True)]


def _datasets(document: dict[str, Any]) -> dict[str, Any]:
    if "dimension" in document:
        return {"": document}
    if document.get("class") == "collection":
        document = {item.get("label", i): item for i, item in enumerate(document["link"]["item"])}
        if not any("value" in item for item in document.values()):
            raise UnreadableError("it only links to tables", "Download the one that you want")
    return {
        str(key): own
        for key, own in document.items()
        if isinstance(own, dict) and "dimension" in own
    }


def _cells(dataset: dict[str, Any]) -> Cells:
    dimensions = dataset["dimension"]
    frame = dataset if "size" in dataset else dimensions  # version 1 has it among the dimensions
    sizes = [int(size) for size in frame["size"]]
    roles = {
        name: role for role, names in (frame.get("role") or {}).items() for name in names or ()
    }
    axes = [_axis(name, dimensions[name], roles.get(name, "")) for name in frame["id"]]
    for axis, size in zip(axes, sizes, strict=True):
        if len(axis.labels) != size:
            cause = f"{axis.name} has {len(axis.labels):,} categories, and its size is {size:,}"
            raise UnreadableError(cause, GET_AGAIN)

    values = dataset["value"]
    if not values:
        raise UnreadableError("it has labels and no figures", GET_AGAIN + ", with its data")
    if isinstance(values, dict):
        indices, values = np.array(list(map(int, values))), list(values.values())
    elif len(values) == math.prod(sizes):
        indices = np.arange(len(values))
    else:
        cause = f"it has {len(values):,} values, and its sizes call for {math.prod(sizes):,}"
        raise UnreadableError(cause, GET_AGAIN)
    axes = [axis.at(own) for axis, own in zip(axes, np.unravel_index(indices, sizes), strict=True)]

    extension = dataset.get("extension") or {}
    is_eurostat = str(dataset.get("source")).upper() in ("ESTAT", "EUROSTAT")
    notes = dataset.get("note") or []
    return Cells(
        with_named_indicators(axes) if is_eurostat else axes,
        pa.array(map(_figure, values), pa.string()),
        headings=[str(dataset["label"])] if dataset.get("label") else [],
        publisher="eurostat" * is_eurostat,
        code=slug(extension.get("id") or extension.get("datasetId") or "") * is_eurostat,
        decimal=".",
        provenance=[str(dataset.get("source") or "")],
        notes=[notes] if isinstance(notes, str) else list(map(str, notes)),
    )


def _axis(identifier: str, dimension: dict[str, Any], role: str) -> Axis:
    category = dimension["category"]
    names = category.get("label") or {}
    index = category.get("index") or list(names)
    codes = sorted(index, key=lambda code: int(index[code])) if isinstance(index, dict) else index
    if isinstance(index, dict) and sorted(map(int, index.values())) != list(range(len(index))):
        raise ValueError(f"the index of {identifier} has gaps")
    extension = dimension.get("extension") or {}
    units, references = category.get("unit") or {}, extension.get("refperiod") or {}
    return Axis.listing(
        str(dimension.get("label") or identifier).strip(),
        [str(names.get(code) or code).strip() for code in codes],
        kind=_KINDS.get(role, ""),
        total=names.get(extension.get("eliminationValueCode"), ""),
        codes=[str(code) for code in codes],
        units=[_unit(units.get(code) or {}) for code in codes],
        references=[str(references.get(code) or "") for code in codes],
    )


def _unit(unit: dict[str, Any]) -> str:
    words = [unit.get(key) for key in ("label", "base", "symbol")]
    multiplier = str(unit.get("multiplier", ""))
    words.append(_MULTIPLIERS.get(multiplier, "" if multiplier.isdigit() else multiplier))
    return " ".join(str(word) for word in words if word)


def _figure(value: object) -> str:
    if isinstance(value, float):
        return unambiguous(value)
    return "" if value is None else str(value).strip()
