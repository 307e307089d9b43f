"""Hypotheses and settings that are valid, and change nothing in any scenario that has them."""

from collections import defaultdict
from collections.abc import Iterator

from cohortes.dataset.checks.history import History
from cohortes.dataset.checks.paths import in_force
from cohortes.dataset.checks.scenarios import Scenario, is_builtin_row
from cohortes.dataset.checks.schedules import has_birthplaces
from cohortes.dataset.problems import Problems, Row
from cohortes.dataset.schema import COMPONENTS, PARAMETERS, SETTINGS

_NEUTRAL = {"add": 0, "multiply": 1}
_OF_THE_SIMULATION = ("uncertainty_window", "migration_breaks", "random_seed")
_OF_MODEL_TABLES = ("model_family_male", "model_family_female")
_OF_THE_LOGISTIC = ("life_expectancy_since", "fade_years_male", "fade_years_female")
_TO_SIMULATE = "Set trajectories in settings.csv: that setting is not inherited"

Idle = Iterator[tuple[Row, str, str]]  # a row, why it has no effect, and the remedy


def warn_of_idle_rows(scenarios: dict[str, Scenario], history: History, problems: Problems) -> None:
    for scenario in scenarios.values():
        heirs = scenario.heirs()
        paths: dict[tuple[str, ...], list[Row]] = defaultdict(list)
        for row in sorted(scenario.hypotheses, key=lambda row: row["year"]):
            keys = ("parameter", "region", "sex", "birthplace", "operation")
            paths[tuple(row[key] for key in keys)].append(row)
        told = set()
        for points in paths.values():
            for row, why, remedy in (
                *_idle_path(points, heirs, history),
                *_idle_years(points, heirs),
            ):
                if not is_builtin_row(row) and (row["parameter"], why) not in told:
                    told.add((row["parameter"], why))
                    cause = f"this hypothesis on {row['parameter']} has no effect: {why}"
                    problems.warn_at(row, cause, remedy)
        for row, why, remedy in _idle_settings(scenario, heirs, history):
            problems.warn_at(row, f"{row['setting']} has no effect: {why}", remedy)


def _is_simulated(heirs: list[Scenario]) -> bool:
    counts = ("trajectories", "regional_trajectories")
    return any(int(heir.setting(name)) for heir in heirs for name in counts)


def _idle_path(points: list[Row], heirs: list[Scenario], history: History) -> Idle:
    row = points[0]
    name = row["parameter"]
    if all(point["value"] == _NEUTRAL.get(row["operation"]) for point in points):
        yield row, f"`{row['operation']}` {row['value']:g} changes nothing", "Change or delete it"
    elif PARAMETERS[name]["kind"] == "uncertainty" and not _is_simulated(heirs):
        yield row, f"{heirs[0].name} has no trajectories", _TO_SIMULATE
    elif name == "native_share_of_births" and not history.lacks_birthplace:
        if not any(has_birthplaces(heir, history) for heir in heirs):
            yield row, "everybody is in one group", "Set by_birthplace to true"
    elif name == "emigration_male_share" and not any(_counts_emigrants(h, row) for h in heirs):
        remedy = "Give emigration_index by sex, or set emigration as a number of people"
        yield row, "emigration goes by each sex's own rates", remedy


def _counts_emigrants(scenario: Scenario, share: Row) -> bool:
    flows = in_force(scenario, {**share, "parameter": "emigration"})
    schedules = (row for each in scenario.lineage() for row in each.schedules)
    return (
        scenario.setting("immigration_method") == "pooled"
        or any(row["component"] in ("emigration", "net_migration") for row in schedules)
        or any(
            row["parameter"] == "net_migration"
            or (row["parameter"] == "emigration" and row["operation"] != "multiply")
            for row in flows
        )
    )


def _idle_years(points: list[Row], heirs: list[Scenario]) -> Idle:
    row = points[0]
    last = max(heir.end_for(row) for heir in heirs) - 1
    kind = PARAMETERS[row["parameter"]]["kind"]
    if last < 0 or kind == "uncertainty":
        return
    if kind == "count" and any(heir.setting("smoothing_nodes") for heir in heirs):
        points = points if row["operation"] == "shock" else []  # every node moves the polynomial
    late = [point for point in points if point["year"] > last]
    # The first point past the end still gives the line its slope.
    steers = row["operation"] != "shock" and all(point["year"] != last for point in points)
    horizon = "regional_horizon" if row["region"] else "horizon"
    for point in late[steers:][:1]:
        why = f"it is dated {point['year']}, and the last year projected is {last}"
        yield point, why, f"Date it earlier, or move the {horizon}"
    start = min(heir.base_year for heir in heirs) - 1
    early = [point for point in points if point["year"] < start]
    for point in early[:1] if row["operation"] == "set" else []:
        why = f"it is dated {point['year']}, and the path starts from {start}"
        yield point, why, "Date it later, or delete it"


def _idle_settings(scenario: Scenario, heirs: list[Scenario], history: History) -> Idle:
    sets = {
        row["parameter"]
        for each in {*heirs, *scenario.lineage()}
        for row in each.hypotheses
        if row["operation"] == "set" and not row["region"]
    }
    scheduled = {
        COMPONENTS[row["component"]]["method_setting"]
        for row in scenario.schedules
        if {COMPONENTS[row["component"]]["subject"]} <= scenario.scheduled and not row["region"]
    }
    for name, row in scenario.settings.items():
        if row["scenario"] != scenario.row["scenario"] or is_builtin_row(row):
            continue
        if (row["value"] or "") == SETTINGS[name]["default_value"]:
            continue
        if name in _OF_THE_SIMULATION and not _is_simulated(heirs):
            yield row, f"{scenario.name} has no trajectories", _TO_SIMULATE
        elif name in _OF_MODEL_TABLES and not history.families:
            yield row, "the dataset has no model life tables", "Add model_life_tables.csv"
        elif name in _OF_THE_LOGISTIC and "life_expectancy" not in sets:
            yield row, "no hypothesis sets life_expectancy", "Add one, or delete the row"
        elif name == "smoothing_nodes" and all(PARAMETERS[p]["kind"] != "count" for p in sets):
            yield row, "no hypothesis sets a number of migrants", "Add one, or delete the row"
        elif name == "regional_balance" and not any(heir.regional_rows for heir in heirs):
            yield row, "no hypothesis or schedule is about a region", "Add one, or delete the row"
        elif name == "inherit_regional_horizon" and not any(
            heir.row["regional_horizon"] for heir in heirs
        ):
            yield row, "no ancestor has a regional_horizon", "Give one in scenarios.csv"
        elif name in scheduled:
            yield row, "the scenario's schedule replaces the method", "Delete one of the two"
