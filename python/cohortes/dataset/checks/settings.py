"""Settings, checked against their catalogue and put in the form that the models read."""

import re

from cohortes.dataset.problems import Problems, Row, quoted, suggestion
from cohortes.dataset.reading import CellError, whole_number
from cohortes.dataset.schema import SETTINGS, YEARS
from cohortes.dataset.words import TRUTHS, identifier


def clean_settings(rows: list[Row], problems: Problems) -> list[Row]:
    cleaned: dict[tuple[str, str], Row] = {}
    for row in rows:
        if not row["_sound"]:
            continue
        key = row["scenario"], row["setting"]
        if key in cleaned:
            cause = f"it duplicates row {cleaned[key]['_row']}"
            problems.at(row, cause, "Give a setting once; a list goes in one cell, with spaces")
            continue
        try:
            cleaned[key] = {**row, "value": _value(row["setting"], row["value"] or "")}
        except CellError as error:
            problems.at(row, *error.args)
    return list(cleaned.values())


def _value(name: str, text: str) -> str | None:
    known = SETTINGS[name]
    if text.casefold() in ("", "none") and "none" not in known["choices"].split():
        if known["default_value"]:
            remedy = f"Give one (the default is {known['default_value']}), or delete the row"
            raise CellError(f"{name} has no value", remedy)
        return None
    if known["kind"] == "choice":
        choices, word = known["choices"].split(), identifier(text)
        word = word if word in choices else TRUTHS.get(word, word)
        if word not in choices:
            raise CellError(f"{name} cannot be {quoted(text)}", suggestion(text, choices))
        return word
    if known["kind"] == "integer":
        allowed = range(int(known["minimum"] or 0), int(known["maximum"] or 2**31 - 1) + 1)
        return str(whole_number(name, text, allowed))
    if known["kind"] == "years":
        return _years(name, text)
    return text.lower()


def _years(name: str, text: str) -> str:
    try:
        years = {whole_number(name, word, YEARS) for word in re.split(r"[\s,;]+", text)}
    except CellError as error:
        remedy = "List years with spaces between them, as in `2021 2022`, or write `none`"
        raise CellError(f"{name} cannot be {quoted(text)}", remedy) from error
    if name == "smoothing_nodes" and len(years) < 2:
        raise CellError("smoothing_nodes has a single year", "List two or more, or write `none`")
    return " ".join(map(str, sorted(years)))
