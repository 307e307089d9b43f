"""What can be told of a scenario's paths before anything is fitted.

The models know where each path starts, and check it exactly. Here the start is only known to lie
between wide bounds, so a path is refused when it leaves its range wherever it may start.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

import numpy as np

from cohortes.dataset.checks.scenarios import Scenario, way_out
from cohortes.dataset.checks.schedules import subjects
from cohortes.dataset.problems import Problems, Row, place
from cohortes.dataset.schema import PARAMETERS

_GROUPS = ("sex", "birthplace")
_MOST_PEOPLE = 1e11
_STARTS = {
    "tfr": (0.5, 9.0),
    "mean_age_childbearing": (23.0, 35.0),
    "life_expectancy": (30.0, 90.0),
    "native_share_of_births": (1.0, 1.0),
    "male_share_of_births": (0.45, 0.55),
    "immigration_male_share": (0.2, 0.9),
    "emigration_male_share": (0.2, 0.9),
    "emigration_index": (0.0, 10.0),
}


def check_paths(scenarios: dict[str, Scenario], problems: Problems) -> None:
    for scenario in scenarios.values():
        firsts = {_path(row): row for row in reversed(scenario.hypotheses)}
        for row in firsts.values():
            if row["operation"] in ("add", "multiply"):
                steps = list(in_force(scenario, row))
                _check_range(scenario, row, steps, problems)
                _check_form(row, steps, problems)


def in_force(scenario: Scenario, like: Row) -> Iterator[Row]:
    """The rows of the same family that cover the same group, back to the nearest that is set."""
    known = PARAMETERS[like["parameter"]]
    for ancestor in scenario.lineage():
        if known["method_setting"] and not scenario.keeps_method_of(
            ancestor, known["method_setting"]
        ):
            return
        rows = [
            row
            for row in ancestor.hypotheses
            if PARAMETERS[row["parameter"]]["family"] == known["family"]
            and row["region"] == like["region"]
            and all(like[group] == "all" or row[group] in ("all", like[group]) for group in _GROUPS)
        ]
        yield from rows
        if any(row["operation"] == "set" for row in rows) or any(
            known["subject"] in subjects(row) and row["region"] == like["region"]
            for row in ancestor.schedules
        ):
            return


def _path(row: Row) -> tuple[str, ...]:
    return tuple(row[key] for key in ("scenario", "operation", "region", "parameter", *_GROUPS))


def _check_range(scenario: Scenario, change: Row, steps: list[Row], problems: Problems) -> None:
    name = change["parameter"]
    known = PARAMETERS[name]
    least, most = float(known["minimum"] or "-inf"), float(known["maximum"] or "inf")
    own = [row for row in steps if _path(row) == _path(change)]
    years = np.minimum([row["year"] for row in own], scenario.horizon - 1)
    rows = [row for row in steps if row["parameter"] == name and row["operation"] != "shock"]
    if any(row["operation"] == "multiply" and row["value"] < 0 for row in rows):
        return  # refused already
    if not own or (known["kind"] == "count" and not _same_group(change, rows)):
        return  # how a count is shared among groups is for the fit to say
    low, high = _bounds(rows, years, scenario.base_year - 1)
    for row, year, lowest, highest in zip(own, years, low, high, strict=True):
        if lowest > most or highest < least:
            limit = f"above {most:g}" if lowest > most else f"below {least:g}"
            cause = f"`{row['operation']}` {row['value']:g} takes {name} {limit} in {year}"
            remedy = "`add` takes a difference, and `multiply` a factor: 1.1 is 10% more. "
            problems.at(row, cause, remedy + "To give the value itself, use `set`" + way_out(row))
            return


def _same_group(change: Row, rows: list[Row]) -> bool:
    return all(row[group] == change[group] for row in rows for group in _GROUPS)


def _bounds(rows: list[Row], years: np.ndarray, start_year: int) -> np.ndarray:
    """The least and the most that the path can be in these years. `rows` come nearest first."""
    starts = _STARTS.get(rows[0]["parameter"], (0.0, _MOST_PEOPLE))
    bounds = np.array(starts)[:, None] * np.ones(len(years))
    for _, of_scenario in groupby(reversed(rows), itemgetter("scenario")):
        paths: dict[str, dict[tuple[str, ...], dict[int, float]]] = defaultdict(dict)
        for row in of_scenario:
            paths[row["operation"]].setdefault(_path(row), {})[row["year"]] = row["value"]
        for operation, origins in (("set", starts), ("multiply", (1.0,)), ("add", (0.0,))):
            lines = [
                _line({start_year: at} | points, years)
                for points in paths[operation].values()
                for at in origins
            ]
            if lines:
                span = np.array([np.min(lines, axis=0), np.max(lines, axis=0)])
                moved = bounds * span if operation == "multiply" else bounds + span
                bounds = span if operation == "set" else np.sort(moved, axis=0)
    return bounds


def _line(points: dict[int, float], years: np.ndarray) -> np.ndarray:
    return np.asarray(np.interp(years, sorted(points), [points[year] for year in sorted(points)]))


def _check_form(change: Row, steps: list[Row], problems: Problems) -> None:
    """People cannot be added to an index, nor an index to people."""
    name = change["parameter"]
    if PARAMETERS[name]["family"] != "emigration" or change["region"]:
        return
    if change["operation"] == "add" or name == "net_migration":
        for row in steps:
            is_index = row["parameter"] == "emigration_index"
            if row["operation"] == "set" and is_index != (name == "emigration_index"):
                cause = f"it changes {name}, but emigration is set as {row['parameter']} "
                remedy = f"Change {row['parameter']} instead, or use `multiply` on emigration"
                problems.at(change, f"{cause}({place(row, change)})", remedy)
                return
