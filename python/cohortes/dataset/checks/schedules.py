"""Schedules that fit together and fit their scenarios, and the history that they make needless."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from cohortes.dataset.checks.history import History
from cohortes.dataset.checks.scenarios import Scenario
from cohortes.dataset.problems import Problems, Row, place, quoted, spans
from cohortes.dataset.schema import COMPONENTS

SEXES, BIRTHPLACES = ("female", "male"), ("native", "foreign")
FLOWS = ("immigration", "emigration")

# With these set, a flow needs no history: its ages follow a model schedule.
_FLOWS_SET_BY = {"immigration": FLOWS[:1], "emigration": FLOWS[1:], "net_migration": FLOWS}

Cells = set[tuple[str, str]]  # of sex and birthplace
Faults = Iterator[tuple[Row, str, str]]


def subjects(row: Row) -> tuple[str, ...]:
    subject = COMPONENTS[row["component"]]["subject"]
    return FLOWS if subject == "net_migration" else (subject,)


def has_birthplaces(scenario: Scenario, history: History) -> bool:
    return scenario.setting("by_birthplace") == "true" and not history.lacks_birthplace


def check_schedules(scenarios: dict[str, Scenario], history: History, problems: Problems) -> None:
    for scenario in scenarios.values():
        if any(each.schedules for each in scenario.lineage()):
            apart = has_birthplaces(scenario, history)
            for row, cause, remedy in (*_mixtures(scenario), *_gaps(scenario, apart, history)):
                problems.at(row, cause, remedy)
            _warn_of_years(scenario, problems)
            scenario.scheduled = _given_in_full(scenario, apart, history)
        scenario.scheduled |= {
            flow
            for each in scenario.lineage()
            for row in each.hypotheses
            if row["operation"] == "set" and not row["region"]
            for flow in _FLOWS_SET_BY.get(row["parameter"], ())
        }


def _cells(row: Row) -> Cells:
    sexes = SEXES if row["sex"] == "all" or row["component"] == "fertility_rate" else [row["sex"]]
    return set(product(sexes, BIRTHPLACES if row["birthplace"] == "all" else [row["birthplace"]]))


def _mixtures(scenario: Scenario) -> Faults:
    """A subject is given in one way for the nation, and in one way for the regions."""
    firsts: dict[tuple[str, bool], Row] = {}
    of_area: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in scenario.schedules:
        for subject in subjects(row):
            first = firsts.setdefault((subject, bool(row["region"])), row)
            if (first["component"], first["ages"]) != (row["component"], row["ages"]):
                ways = [f"{each['component']} by age {each['ages']}" for each in (row, first)]
                cause = f"{ways[0]} and {ways[1]} ({place(first, row)}) give {subject} in two ways"
                yield row, cause, "Keep one of them, or base a new scenario on this one"
                break
        else:
            others = of_area[row["component"], row["region"]]
            for other in [other for other in others if _cells(other) & _cells(row)][:1]:
                cause = f"{row['component']} is given both for `all` and for a narrower group "
                yield row, cause + f"({place(other, row)})", "Give it for `all`, or for each group"
            others.append(row)


def _gaps(scenario: Scenario, by_birthplace: bool, history: History) -> Faults:
    given: dict[tuple[str, str], tuple[Row, Cells]] = {}
    for row in scenario.schedules:
        given.setdefault((row["component"], row["region"]), (row, set()))[1].update(_cells(row))
        if history.lacks_birthplace and (
            row["birthplace"] == "foreign" or row["component"] == "naturalisation_rate"
        ):
            cause = "it is about the group foreign, but the population is never given by birthplace"
            yield row, cause, "Add a population table by birthplace, or give the schedule for `all`"
    for (name, _), (row, cells) in given.items():
        subject = COMPONENTS[name]["subject"]
        sexes, birthplaces = (set(labels) for labels in zip(*cells, strict=True))
        if subject in (*FLOWS, "net_migration") and cells != set(product(SEXES, birthplaces)):
            remedy = "Add the other's rows, with zeros if nobody moves"
            yield row, f"{name} is given for one sex only", remedy
        if by_birthplace and subject == "mortality" and cells != set(product(sexes, BIRTHPLACES)):
            remedy = "Add the other's rows, or write `all` under birthplace"
            yield row, f"{name} is given for one birthplace only", remedy
        merged = not by_birthplace and not history.lacks_birthplace
        if merged and birthplaces == {"foreign"} and subject != "naturalisation":
            cause = f"{name} is given for the group foreign only, and {scenario.name} has one group"
            yield row, cause, "Add the rows of the group native, or set by_birthplace to true"


def _warn_of_years(scenario: Scenario, problems: Problems) -> None:
    heirs, told = scenario.heirs(), set()
    for row in scenario.schedules:
        name, years = row["component"], row["years"]
        if name in told:
            continue
        told.add(name)
        first = min(heir.base_year for heir in heirs)
        last = max(heir.end_for(row) for heir in heirs) - 1
        earliest = max((year for year in years if year <= first), default=first)
        latest = min((year for year in years if year >= last), default=last)
        if min(years) > scenario.base_year:
            cause = f"{name} starts in {min(years)}, so that year's values hold from "
            cause += f"{scenario.base_year}"
            problems.warn_at(row, cause, f"To move to them gradually, add {scenario.base_year}")
        elif last > 0 and (idle := [year for year in years if not earliest <= year <= latest]):
            cause = f"{name} of {spans(idle)} has no effect: {quoted(row['scenario'])} projects "
            problems.warn_at(row, f"{cause}{first} to {last}", "Change its years, or leave it so")
        if name == "naturalisation_rate" and all(
            heir.setting("by_birthplace") == "false" for heir in heirs
        ):
            problems.warn_at(
                row, f"{name} has no effect with one group", "Set by_birthplace to true"
            )


def _given_in_full(scenario: Scenario, by_birthplace: bool, history: History) -> frozenset[str]:
    """The subjects that schedules give for everybody in the nation, or in each of its regions."""
    covered: dict[tuple[str, str | None], Cells] = defaultdict(set)
    for ancestor in scenario.lineage():
        for row in ancestor.schedules:
            method = COMPONENTS[row["component"]]["method_setting"]
            if not method or scenario.keeps_method_of(ancestor, method):
                for subject in subjects(row):
                    covered[subject, row["region"]] |= _cells(row)
    everybody = set(product(SEXES, BIRTHPLACES if by_birthplace else BIRTHPLACES[:1]))
    whole = {key for key, cells in covered.items() if cells >= everybody}
    regions = history.regions
    return frozenset(
        subject
        for subject in {subject for subject, _ in whole}
        if (subject, None) in whole
        or all(
            any((subject, area) in whole for area in regions.lineage(leaf))
            for leaf in regions.leaves
        )
    )
