"""The JSON of INE's API: a list of series, each with its labels and its dated values."""

from typing import Any

import numpy as np
import pyarrow as pa

from cohortes.dataset.numerals import unambiguous
from cohortes.dataset.problems import quoted
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.readers.cells import GET_AGAIN, Axis, Cells
from cohortes.importers.wording.labels import axis_kind

_AS_CSV = "Download the table as CSV"


def read(document: Any) -> Cells:
    if isinstance(document, dict) and "status" in document:
        raise UnreadableError(f"INE's API refused it: {quoted(str(document['status']))}", _AS_CSV)
    try:
        return _cells([document] if isinstance(document, dict) else document)
    except (KeyError, TypeError, AttributeError) as error:
        cause = f"it is neither JSON-stat nor a table from INE's API with its labels ({error})"
        remedy = "Download it as JSON-stat or CSV; from INE, ask DATOS_TABLA with `?tip=AM`"
        raise UnreadableError(cause, remedy) from error


def _cells(series: list[dict[str, Any]]) -> Cells:
    series = [one for one in series if one["Data"]]
    if not series:
        raise UnreadableError("it has no figures", GET_AGAIN)
    points = [point for one in series for point in one["Data"]]
    owner = np.repeat(np.arange(len(series)), [len(one["Data"]) for one in series])
    axes = [axis.at(owner) for axis in _axes(series)]
    if any("Anyo" in point or "NombrePeriodo" in point for point in points):
        axes.append(Axis.of("Periodo", [_period(point) for point in points]))
    units = {f"{one.get('T3_Unidad') or ''} {one.get('T3_Escala') or ''}".strip() for one in series}
    texts = pa.array([_figure(point) for point in points], pa.string())
    return Cells(axes, texts, unit=", ".join(sorted(units)), publisher="ine", decimal=".")


def _figure(point: dict[str, Any]) -> str:
    value = point.get("Valor")
    if value is None or point.get("Secreto") is True:
        return ""
    return unambiguous(value) if isinstance(value, float) else str(value).strip()


def _period(point: dict[str, Any]) -> str:
    if "Anyo" not in point:
        return str(point["NombrePeriodo"])
    part = (point.get("T3_Periodo") or point["Periodo"]["Nombre"]).strip()
    if part.upper() == "A":
        return str(point["Anyo"])
    return f"{part} {point['Anyo']}" if " " in part else f"{point['Anyo']}{part}"


def _axes(series: list[dict[str, Any]]) -> list[Axis]:
    """One axis goes by several names: `Totales de edad`, `Valores simples de edad`.

    Variables that no series has together are therefore one axis, if they are of one kind.
    """
    variables: dict[str, dict[int, str]] = {}
    for index, one in enumerate(series):
        for item in one["MetaData"]:
            name = (item.get("T3_Variable") or item["Variable"]["Nombre"]).strip()
            label, code = item["Nombre"].strip(), str(item.get("Codigo") or "")
            if axis_kind(name) == "territory" and code.isdigit():  # a town may share its name
                label = f"{code} {label}"
            while index in variables.setdefault(name, {}):
                name += "'"
            variables[name][index] = label
    merged: dict[str, dict[int, str]] = {}
    for name, labels in variables.items():
        apart = [other for other in merged if merged[other].keys().isdisjoint(labels)]
        alike = [other for other in apart if axis_kind(other) == axis_kind(name)]
        merged.setdefault(next(iter(alike), name), {}).update(labels)
    return [
        Axis.of(name, [labels.get(index, "") for index in range(len(series))])
        for name, labels in merged.items()
    ]
