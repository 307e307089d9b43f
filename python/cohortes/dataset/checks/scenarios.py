"""Scenarios with their inheritance worked out, as the models will work it out."""

from dataclasses import dataclass
from typing import Any

from cohortes.dataset.folders import BUILTIN_FILE
from cohortes.dataset.problems import Problems, Row, nearest, quoted
from cohortes.dataset.schema import SETTINGS

MAX_YEARS_AHEAD = 200

# They name calendar years around one base year, and mean nothing around another.
_TIED_TO_BASE_YEAR = ("smoothing_nodes", "migration_years")


@dataclass(frozen=True)
class Scenario:
    row: dict[str, Any]
    base_year: int
    horizon: int
    settings: dict[str, Row]  # its own and the inherited ones

    @property
    def name(self) -> str:
        return quoted(self.row["scenario"])

    def setting(self, name: str) -> str:
        given = self.settings.get(name)
        return (given["value"] or "") if given else SETTINGS[name]["default_value"]

    def listed_years(self, name: str) -> set[int]:
        return set(map(int, self.setting(name).split()))


def is_builtin_row(row: Row) -> bool:
    return bool(row["_file"].startswith(BUILTIN_FILE))


def way_out(row: Row) -> str:
    """The end of a remedy for a row that the user did not write, and cannot edit."""
    if not is_builtin_row(row):
        return ""
    return (
        f". The built-in scenarios lie under any Spanish dataset: to replace {row['scenario']!r}, "
        "define it in your own scenarios.csv (`cohortes init DIR` writes a copy to edit)"
    )


def resolve_scenarios(
    rows: list[dict[str, Any]],
    hypotheses: list[Row],
    settings: list[Row],
    projections: set[str],
    problems: Problems,
) -> dict[str, Scenario]:
    """The scenarios that are sound enough to check further, each after its parent."""
    if "scenarios" in problems.unreadable:
        return {}
    if not rows:
        remedy = "Add one such as `central,,2024,2074,,` under the header "
        remedy += "scenario,based_on,base_year,horizon,regional_horizon,description"
        problems.add("scenarios.csv", None, "the dataset has no scenario", remedy)
    written = _by_name(rows, projections, problems)
    references = [(row, "based_on") for row in rows]
    for row, column in references + [(row, "scenario") for row in hypotheses + settings]:
        if row[column] and row[column] not in written:
            match = nearest(row[column], written)
            remedy = f"Did you mean {match!r}? " * bool(match) + "Define it in scenarios.csv"
            problems.at(row, f"unknown scenario {quoted(row[column])}", remedy)
    _check_cycles(written, problems)

    resolved: dict[str, Scenario] = {}
    ready = [row for row in written.values() if not row["based_on"]]
    for row in ready:  # grows as parents are resolved
        own = {
            given["setting"]: given for given in settings if given["scenario"] == row["scenario"]
        }
        scenario = row["_sound"] and _resolve(row, resolved.get(row["based_on"]), own, problems)
        if scenario:
            resolved[row["scenario"]] = scenario
            ready += [child for child in written.values() if child["based_on"] == row["scenario"]]
    return resolved


def _by_name(
    rows: list[dict[str, Any]], projections: set[str], problems: Problems
) -> dict[str, dict[str, Any]]:
    written: dict[str, dict[str, Any]] = {}
    for row in rows:
        name = row["scenario"]
        if name is None:
            continue
        if written.setdefault(name, row) is not row:
            cause = f"it duplicates row {written[name]['_row']}: {quoted(name)} comes twice"
            problems.at(row, cause, "Rename one")
        elif name.lower() == "observed":
            problems.at(row, "the name 'observed' is reserved for fitted history", "Rename it")
        elif name.lower() in projections:
            problems.at(
                row, f"{quoted(name)} is the source of an official projection", "Rename one"
            )
    return written


def _check_cycles(written: dict[str, dict[str, Any]], problems: Problems) -> None:
    seen: set[str] = set()
    for start in written:
        path, name = [], start
        while name in written and name not in seen:
            seen.add(name)
            path.append(name)
            name = written[name]["based_on"]
        if name in path:
            cycle = [*path[path.index(name) :], name]
            row = min((written[member] for member in cycle), key=is_builtin_row)
            cause = "based_on runs in a cycle: " + " -> ".join(map(quoted, cycle))
            problems.at(row, cause, "Base one of them on another scenario, or on none")


def _resolve(
    row: dict[str, Any], parent: Scenario | None, own: dict[str, Row], problems: Problems
) -> Scenario | None:
    name = quoted(row["scenario"])
    base_year = row["base_year"] or (parent and parent.base_year)
    horizon = row["horizon"] or (parent and parent.horizon)
    if not base_year or not horizon:
        cause = f"{name} has no {'horizon' if base_year else 'base_year'}"
        problems.at(row, cause, "Give it one, or name a scenario in based_on to inherit it from")
        return None
    remedy = f"Choose a horizon from {base_year + 1} to {base_year + MAX_YEARS_AHEAD}"
    if horizon <= base_year:
        cause = f"the horizon of {name}, {horizon}, is not after its base year, {base_year}"
    else:
        cause = f"the horizon of {name}, {horizon}, is over {MAX_YEARS_AHEAD} years on"
    if not 0 < horizon - base_year <= MAX_YEARS_AHEAD:
        if row["horizon"] or row["base_year"]:  # else its parent has been told
            problems.at(row, cause, remedy)
    elif row["regional_horizon"] and not base_year < row["regional_horizon"] <= horizon:
        cause = f"the regional_horizon of {name}, {row['regional_horizon']}, is out of its years"
        problems.at(row, cause, f"Choose one from {base_year + 1} to {horizon}, or leave it empty")
    inherited = {
        setting: given
        for setting, given in (parent.settings if parent else {}).items()
        if SETTINGS[setting]["inherited"] == "true"
        and not (setting in _TIED_TO_BASE_YEAR and parent and parent.base_year != base_year)
        and not (setting == "migration_years" and "migration_window" in own)
    }
    return Scenario(row, base_year, horizon, inherited | own)
