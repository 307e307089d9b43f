"""Scenarios with their inheritance worked out, as the models will work it out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from cohortes.dataset.folders import BUILTIN_FILE
from cohortes.dataset.problems import Problems, Row, nearest, quoted
from cohortes.dataset.schema import SETTINGS

MAX_YEARS_AHEAD = 200
MAX_SCENARIOS = 1000
FORECAST = "forecast"

# They name calendar years around one base year, and mean nothing around another.
_TIED_TO_BASE_YEAR = ("smoothing_nodes", "migration_years")


@dataclass(eq=False)
class Scenario:
    row: dict[str, Any]
    base_year: int
    horizon: int
    settings: dict[str, Row]  # its own and the inherited ones
    parent: "Scenario | None" = None
    hypotheses: list[Row] = field(default_factory=list)  # its own
    schedules: list[Row] = field(default_factory=list)  # its own, by the first row of each series
    children: list["Scenario"] = field(default_factory=list, repr=False)
    scheduled: frozenset[str] = frozenset()  # the subjects for which it needs no history

    @property
    def name(self) -> str:
        return quoted(self.row["scenario"])

    def setting(self, name: str) -> str:
        given = self.settings.get(name)
        return (given["value"] or "") if given else SETTINGS[name]["default_value"]

    def listed_years(self, name: str) -> set[int]:
        return set(map(int, self.setting(name).split()))

    def lineage(self) -> Iterator["Scenario"]:
        """Itself, then its ancestors."""
        scenario: Scenario | None = self
        while scenario:
            yield scenario
            scenario = scenario.parent

    def heirs(self) -> list["Scenario"]:
        """Itself and its descendants."""
        heirs = [self]
        for heir in heirs:  # grows as children are found
            heirs += heir.children
        return heirs

    def keeps_method_of(self, ancestor: "Scenario", setting: str) -> bool:
        """False where choosing another method leaves behind what the ancestor assumes for it."""
        own = self.setting(setting)
        if own == SETTINGS[setting]["default_value"]:
            return True
        changed = (each for each in self.lineage() if each.setting(setting) != own)
        first_other = next(changed, None)
        return first_other is None or ancestor not in first_other.lineage()

    def end_for(self, row: Row) -> int:
        """The year before which the flows of the row's area are projected; 0 if they are not."""
        return int(self.row["regional_horizon"] or 0) if row["region"] else self.horizon

    @property
    def regional_rows(self) -> list[Row]:
        """The hypotheses and schedules about some region, its own or inherited."""
        own = (each.hypotheses + each.schedules for each in self.lineage())
        return [row for rows in own for row in rows if row["region"]]


def is_builtin_row(row: Row) -> bool:
    return bool(row["_file"].startswith(BUILTIN_FILE))


def way_out(row: Row) -> str:
    """The end of a remedy for a row that the user did not write, and cannot edit."""
    if not is_builtin_row(row):
        return ""
    if row["scenario"] == FORECAST:
        return f". {FORECAST!r} is built in: to replace it, define a scenario in scenarios.csv"
    return (
        f". The built-in scenarios lie under any Spanish dataset: to replace {row['scenario']!r}, "
        "define it in your own scenarios.csv (`cohortes init DIR` writes a copy to edit)"
    )


def check_number(rows: list[dict[str, Any]], problems: Problems) -> None:
    """Refuse at once what would only run out of memory later."""
    if len(rows) > MAX_SCENARIOS:
        cause = f"the dataset has {len(rows):,} scenarios, and the limit is {MAX_SCENARIOS:,}"
        remedy = "Share them among several warehouses. To sweep a factor, use what_if or solve"
        problems.add(rows[-1]["_file"], None, cause, remedy)
        problems.raise_any()


def resolve_scenarios(
    rows: list[dict[str, Any]],
    hypotheses: list[Row],
    schedules: list[Row],
    settings: list[Row],
    projections: set[str],
    problems: Problems,
) -> dict[str, Scenario]:
    """The scenarios that are sound enough to check further, each after its parent."""
    if "scenarios" in problems.unreadable:
        return {}
    written = _by_name(rows, projections, problems)
    references = [(row, "based_on") for row in rows]
    for row, column in references + [(r, "scenario") for r in hypotheses + schedules + settings]:
        if row[column] and row[column] not in written:
            match = nearest(row[column], [*written, FORECAST])
            remedy = f"Did you mean {match!r}? " * bool(match) + "Define it in scenarios.csv"
            problems.at(row, f"unknown scenario {quoted(row[column])}", remedy)
    _check_cycles(written, problems)

    own_hypotheses, own_schedules, own_settings = map(_by, (hypotheses, schedules, settings))
    children = _by(written.values(), "based_on")
    resolved: dict[str, Scenario] = {}
    ready = [row for row in written.values() if not row["based_on"]]
    for row in ready:  # grows as parents are resolved
        name = row["scenario"]
        own = {given["setting"]: given for given in own_settings[name]}
        if scenario := row["_sound"] and _resolve(
            row, resolved.get(row["based_on"]), own, problems
        ):
            scenario.hypotheses = [given for given in own_hypotheses[name] if given["_sound"]]
            scenario.schedules = own_schedules[name]
            _inherit_regional_horizon(scenario, problems)
            resolved[name] = scenario
            ready += children[name]
    return resolved


def _by(rows: Iterable[Any], column: str = "scenario") -> dict[str, list[Any]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row[column]].append(row)
    return grouped


def _inherit_regional_horizon(scenario: Scenario, problems: Problems) -> None:
    regional_rows, row = scenario.regional_rows, scenario.row
    if regional_rows or scenario.setting("inherit_regional_horizon") == "true":
        horizons = (each.row["regional_horizon"] for each in scenario.lineage())
        if (inherited := next(filter(None, horizons), 0)) > scenario.base_year:
            row["regional_horizon"] = row["regional_horizon"] or min(inherited, scenario.horizon)
    if regional_rows and not row["regional_horizon"]:
        cause = f"it is about the region {quoted(regional_rows[0]['region'])}, "
        cause += f"but the scenario {scenario.name} has no regional_horizon"
        remedy = "Give it one in scenarios.csv, or leave region empty for the nation"
        problems.at(regional_rows[0], cause, remedy)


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
    scenario = Scenario(row, base_year, horizon, inherited | own, parent)
    if parent:
        parent.children.append(scenario)
    return scenario
