"""Hypotheses that are possible, and that do not contradict one another."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from cohortes.dataset.checks.history import History
from cohortes.dataset.checks.scenarios import Scenario, way_out
from cohortes.dataset.problems import Problems, Row, place, quoted
from cohortes.dataset.schema import PARAMETERS

_GROUPS = ("sex", "birthplace")
_PATH = ("scenario", "region", "parameter", *_GROUPS, "operation")
_OF_FOREIGN_MOTHERS = "native_share_of_births"

Faults = Iterator[tuple[str, str]]


def check_hypotheses(
    rows: list[Row], scenarios: dict[str, Scenario], history: History, problems: Problems
) -> None:
    paths: dict[tuple[str, ...], dict[int, Row]] = defaultdict(dict)
    for row in rows:
        if not row["_sound"]:
            continue
        first = paths[tuple(row[column] for column in _PATH)].setdefault(row["year"], row)
        if first is not row:
            problems.at(row, f"it duplicates row {first['_row']}", "Keep one value for each year")
        for cause, remedy in (*_group_faults(row), *_value_faults(row)):
            problems.at(row, cause, remedy)

    by_area: dict[tuple[str, str], list[Row]] = defaultdict(list)
    shocks: dict[tuple[str, str, int], list[Row]] = defaultdict(list)
    for (name, region, parameter, *_, operation), points in paths.items():
        by_area[name, region].append(next(iter(points.values())))
        if PARAMETERS[parameter]["kind"] == "uncertainty":
            _check_one_value(list(points.values()), problems)
        elif operation == "shock":
            for year, row in points.items():
                shocks[name, region, year].append(row)
        if name in scenarios:
            _check_dates(points, scenarios[name].base_year, problems)
    for of_one_year in shocks.values():
        _check_shocks(of_one_year, problems)
    lacks_birthplace = history.lacks_birthplace
    for firsts in by_area.values():
        for earlier, later in combinations(firsts, 2):
            for cause, remedy in _conflicts(earlier, later):
                problems.at(later, cause, remedy)
        for row in [row for row in firsts if lacks_birthplace and _is_about_foreign(row)][:1]:
            cause = f"{quoted(row['scenario'])} has hypotheses about the foreign-born, "
            cause += "but the population is never given by birthplace"
            remedy = "Add a population table by birthplace, or state the hypotheses for `all`"
            problems.at(row, cause, remedy + way_out(row))


def _is_about_foreign(row: Row) -> bool:
    return bool(row["birthplace"] == "foreign" or row["parameter"] == _OF_FOREIGN_MOTHERS)


def _group_faults(row: Row) -> Faults:
    name = row["parameter"]
    for group in _GROUPS:
        if row[group] != "all" and PARAMETERS[name][f"by_{group}"] != "true":
            remedy = f"Write `all` under {group}"
            share = f"{PARAMETERS[name]['family']}_male_share"
            if group == "sex" and share in PARAMETERS:
                remedy += f", and give men's part of it as {share}"
            yield f"{name} cannot be given by {group}", remedy
    if row["region"] and PARAMETERS[name]["by_region"] != "true":
        regional = [each for each, known in PARAMETERS.items() if known["by_region"] == "true"]
        remedy = f"Leave region empty, or use one of: {', '.join(regional)}"
        yield f"{name} cannot be given by region", remedy
    if name == "net_internal_migration" and not row["region"]:
        yield f"{name} is always 0 for the nation", "Name a region or a group under region"
    if name == _OF_FOREIGN_MOTHERS and row["birthplace"] == "native":
        yield f"{name} is about foreign mothers", "Write `foreign` or `all` under birthplace"


def _value_faults(row: Row) -> Faults:
    name, value, known = row["parameter"], row["value"], PARAMETERS[row["parameter"]]
    low, high = known["minimum"], known["maximum"]
    if row["operation"] == "multiply" and value < 0:
        yield f"{name} cannot be multiplied by {value:g}", "Give a factor: 0.9 takes 10% off"
    elif row["operation"] in ("set", "shock") and not (
        float(low or "-inf") <= value <= float(high or "inf")
    ):
        limits = f"from {low} to {high}" if low and high else f"of {low} or more"
        limits = limits if low else f"of {high} or less"
        meaning = known["description"][0].lower() + known["description"][1:]
        yield f"{name} cannot be {value:.15g}", f"Give a value {limits} ({meaning})"


def _check_dates(points: dict[int, Row], base_year: int, problems: Problems) -> None:
    last = points[max(points)]
    name, operation = last["parameter"], last["operation"]
    if operation == "set":
        earliest = base_year if name == "life_expectancy" else base_year - 1
        if last["year"] < earliest:
            cause = f"the last value of {name} is for {last['year']}, and the scenario "
            remedy = f"Add one for {earliest} or later" + way_out(last)
            problems.at(last, f"{cause}starts in {base_year}", remedy)
        return
    for year, row in points.items():
        if year < base_year:
            cause = f"`{operation}` is dated {year}, before the base year"
            problems.at(row, cause, f"Date it {base_year} or later" + way_out(row))


def _check_one_value(rows: list[Row], problems: Problems) -> None:
    """The path of an uncertainty parameter must be a single `set`."""
    first = rows[0]
    remedy = "It is one value for the whole projection: keep one row, with the operation set"
    gives = f"{quoted(first['scenario'])} gives {first['parameter']}"
    if first["operation"] != "set":
        problems.at(first, f"{gives} as a change (`{first['operation']}`)", remedy)
    elif len(rows) > 1:
        problems.at(rows[1], f"{gives} for several years ({place(first, rows[1])})", remedy)


def _check_shocks(rows: list[Row], problems: Problems) -> None:
    """The shocks of one scenario and year."""
    for earlier, later in combinations(rows, 2):
        one, other = earlier["parameter"], later["parameter"]
        same_flow = PARAMETERS[one]["family"] == PARAMETERS[other]["family"]
        if one != other and same_flow and _overlap(earlier, later):
            cause = f"{other} and {one} ({place(earlier, later)}) shock the same flow in two ways"
            problems.at(later, f"{cause} in {later['year']}", "Keep one of them")


def _overlap(one: Row, other: Row) -> bool:
    return all(
        one[group] == other[group] or "all" in (one[group], other[group]) for group in _GROUPS
    )


def _conflicts(earlier: Row, later: Row) -> Faults:
    """Faults in two paths of one scenario, each given by its first row."""
    if not _overlap(earlier, later) or earlier["operation"] != later["operation"]:
        return
    where = place(earlier, later)
    one, other = earlier["parameter"], later["parameter"]
    if one == other:
        cause = f"{one} is given both for `all` and for a narrower group ({where})"
        yield cause, "Give it for `all`, or for each group, or base a new scenario on this one"
    elif later["operation"] == "set" and PARAMETERS[one]["family"] == PARAMETERS[other]["family"]:
        yield f"{other} and {one} ({where}) set the same flow in two ways", "Keep one of them"
