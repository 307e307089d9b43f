"""Whether the figures are enough for each scenario's base year, regions and methods."""

from collections.abc import Iterator

from cohortes.dataset.checks.estimates import (
    FERTILITY,
    GROSS,
    MORTALITY,
    MOVES,
    Years,
    national_years,
    regional_years,
)
from cohortes.dataset.checks.history import History, distinct
from cohortes.dataset.checks.scenarios import Scenario, is_builtin_row, way_out
from cohortes.dataset.problems import Problems, quoted, spans, suggestion
from cohortes.dataset.schema import COUNTS, OBSERVED

# The series that can give each subject.
SERIES = {
    "fertility": FERTILITY,
    "mortality": MORTALITY,
    **{flow: (flow, "net_migration") for flow in GROSS},
    MOVES: (MOVES,),
}

YEARS_FOR_A_TREND = 3

Faults = Iterator[tuple[str, str]]


def check_needs(scenarios: dict[str, Scenario], history: History, problems: Problems) -> None:
    national, by_region = national_years(history), regional_years(history)
    needed = [
        subject
        for subject in national
        if not scenarios or any(subject not in each.scheduled for each in scenarios.values())
    ]
    _check_series({subject: national[subject] for subject in needed}, history, problems)
    _check_birthplaces(history, problems)
    if "mortality" in needed:
        _check_deaths(history, problems)
    _warn_of_future_years(scenarios, history, problems)
    for year in sorted({scenario.base_year for scenario in scenarios.values()}):
        for sex, ages in history.uncounted(year).items():
            problems.warnings.append(
                f"No row of population covers {sex} ages {spans(ages)} in {year}. An absent row is "
                "unknown, so they will be estimated: give a row of 0 if there is nobody."
            )
    told: set[tuple[str, str]] = set()  # a fault that scenarios share is told once
    for scenario in scenarios.values():
        faults = [
            *_national_faults(scenario, national, history),
            *_method_faults(scenario, history),
        ]
        regional = [] if faults else list(_regional_faults(scenario, by_region, history))
        if regional and is_builtin_row(scenario.row):
            scenario.row["regional_horizon"] = None
            problems.warnings.append(
                f"The built-in scenario {scenario.name} is projected for the nation only: it "
                + "; it ".join(cause for cause, _ in regional)
                + "."
            )
        else:
            faults += regional
        for cause, remedy in faults:
            if (cause, remedy) not in told:
                told.add((cause, remedy))
                remedy += way_out(scenario.row)
                problems.at(scenario.row, f"the scenario {scenario.name} {cause}", remedy)
        _check_regional_trajectories(scenario, problems)


def _check_regional_trajectories(scenario: Scenario, problems: Problems) -> None:
    if int(scenario.setting("regional_trajectories")) and not scenario.row["regional_horizon"]:
        cause = f"the scenario {scenario.name} sets regional_trajectories but is national only"
        remedy = "Give it a regional_horizon, or remove that setting" + way_out(scenario.row)
        problems.at(scenario.settings["regional_trajectories"], cause, remedy)


def _check_deaths(history: History, problems: Problems) -> None:
    if history.unreadable.intersection(MORTALITY):
        return
    for row in history.first_rows_of_years_without_deaths():
        if row["year"] not in history.years(["life_tables"]):
            cause = f"every row of deaths in {row['year']} is 0, so no life table can be made"
            remedy = "Delete the rows if the figures are unknown, or add that year's national "
            problems.at(row, cause, remedy + "tables, for men and for women, to life_tables.csv")


def _files(names: tuple[str, ...]) -> str:
    return " or ".join(f"{name}.csv" for name in names)


def _check_series(needed: Years, history: History, problems: Problems) -> None:
    for subject, years in ({"population": history.years(["population"])} | needed).items():
        names = SERIES.get(subject, (subject,))
        is_derivable = subject in GROSS and len(history.years(["population"])) != 1
        derived_from = ("population", *FERTILITY, *MORTALITY) if is_derivable else ()
        if years or history.unreadable.intersection([*names, *derived_from]):
            continue
        cause, remedy = f"the series {names[0]} is missing", f"Add {_files(names)}"
        if stranded := set().union(*(history.stranded.get(name, ()) for name in names)):
            cause = f"the {subject} of {spans(stranded)} is not given for the whole nation"
            remedy = "Add the nation's rows, or a population by region for the start of that year"
        elif subject == "mortality":
            remedy += " (national tables, for men and for women)"
        elif subject in GROSS and history.years(["net_migration"]):
            cause = "net_migration covers only some regions"
            remedy = "Add the other regions' rows, or the nation's"
        elif subject in GROSS:
            remedy += " (a closed population has rows of zeros), or a second year of population "
            remedy += "with the births and deaths between the two, from which migration follows"
        if history.regions.is_builtin_nation:
            remedy += ", or put `--data builtin` underneath for Spain's summary figures"
        problems.add(_files(names), None, cause, remedy)


def _check_birthplaces(history: History, problems: Problems) -> None:
    if history.lacks_birthplace:
        for name in (*COUNTS, "fertility_rates", "net_migration"):
            if row := history.first_row_by_birthplace(name):
                cause = f"{name} is given by birthplace, but the population never is"
                problems.at(row, cause, "Add a population table by birthplace, or sum these to all")


def _warn_of_future_years(
    scenarios: dict[str, Scenario], history: History, problems: Problems
) -> None:
    dates = history.years(["population"]) | {each.base_year for each in scenarios.values()}
    for name in OBSERVED if dates and not history.unreadable else ():
        if future := {year for year in history.years([name]) if year > max(dates)}:
            instead = "hypotheses.csv" if name == "life_expectancy" else "schedules.csv"
            problems.warnings.append(
                f"No scenario uses the {name} of {spans(future)}, which come after every base year "
                f"and the last population. If they are assumptions, give them in {instead}."
            )


def _usable_years(subject: str, years: set[int], scenario: Scenario) -> set[int]:
    years = {year for year in years if year < scenario.base_year}
    if subject == "mortality":
        return years - scenario.listed_years("excluded_mortality_years")
    if subject != "fertility":
        return years & (scenario.listed_years("migration_years") or years)
    return years


def _named(subject: str) -> str:
    return subject if subject in GROSS else " or ".join(SERIES[subject])


def _period(subject: str, scenario: Scenario) -> str:
    period = f"before {scenario.base_year}"
    if subject == "mortality":
        excluded = scenario.setting("excluded_mortality_years")
        return period + f" outside excluded_mortality_years ({excluded})" * bool(excluded)
    listed = scenario.setting("migration_years") if subject != "fertility" else ""
    return period + f" among its migration_years ({listed})" * bool(listed)


def _lacking(known: Years, scenario: Scenario) -> list[str]:
    return [
        subject
        for subject, years in known.items()
        if subject not in scenario.scheduled and not _usable_years(subject, years, scenario)
    ]


def _national_faults(scenario: Scenario, known: Years, history: History) -> Faults:
    stocks = history.years(["population"])
    if stocks and "population" not in history.unreadable and scenario.base_year not in stocks:
        cause = f"has no population in its base year, {scenario.base_year}"
        yield cause, f"Add that year to population.csv, or start in one of {spans(stocks)}"
    for subject in _lacking(known, scenario):
        names = SERIES[subject]
        # A series that is missing or unreadable has been reported already.
        if known[subject] and not history.unreadable.intersection(names):
            yield (
                f"has no {_named(subject)} {_period(subject, scenario)}",
                f"The dataset has {spans(known[subject])}: add a year to {_files(names)}, "
                "or change the scenario's years",
            )


def _regional_faults(scenario: Scenario, known: Years, history: History) -> Faults:
    if not scenario.row["regional_horizon"] or history.unreadable:
        return
    or_else = ", or leave regional_horizon empty"
    if not history.regions.leaves:
        yield "has a regional_horizon but no regions", "List them in regions.csv" + or_else
    elif not any(year <= scenario.base_year for year in history.years(["population"], True)):
        cause = f"has no population by region in or before {scenario.base_year}"
        yield cause, "Add one to population.csv" + or_else
    else:
        for subject in _lacking(known, scenario):
            if known[subject]:  # else the nation's is missing too
                names = SERIES[subject]
                yield (
                    f"has no {_named(subject)} by region {_period(subject, scenario)}",
                    f"The regions have {spans(known[subject])}: add a table by region to "
                    f"{_files(names)}{or_else}",
                )


def _method_faults(scenario: Scenario, history: History) -> Faults:
    for subject, trends in (
        ("fertility", ("log_trend", "anchored_log_trend")),
        ("mortality", ("log_linear",)),
    ):
        if subject in scenario.scheduled:
            continue
        setting, window, names = f"{subject}_method", f"{subject}_window", SERIES[subject]
        years = _usable_years(subject, history.years(names), scenario)
        if scenario.setting(setting) in trends and 0 < len(years) < YEARS_FOR_A_TREND:
            yield (
                f"has {setting} {scenario.setting(setting)}, which needs {YEARS_FOR_A_TREND} years "
                f"of {' or '.join(names)} {_period(subject, scenario)}, and finds {spans(years)}",
                "Add earlier years, or choose another method",
            )
        if (
            scenario.setting(setting) in trends
            and int(scenario.setting(window)) < YEARS_FOR_A_TREND
        ):
            yield (
                f"has {setting} {scenario.setting(setting)}, which needs {YEARS_FOR_A_TREND} "
                f"years, and a {window} of {scenario.setting(window)}",
                f"Set {window} to {YEARS_FOR_A_TREND} or more, or choose another method",
            )
    for sex in ("male", "female") if history.families else ():
        family = scenario.setting(f"model_family_{sex}")
        if (family, sex) not in history.families:
            known = sorted(name for name, of_sex in history.families if of_sex == sex)
            cause = f"has model_family_{sex} {quoted(family)}, which model_life_tables lacks"
            remedy = "Set it in settings.csv. " + suggestion(family, known)
            yield cause, remedy if known else f"Add {sex} tables to model_life_tables.csv"
    if scenario.setting("immigration_method") == "origin_rates" and not history.unreadable:
        yield from _origin_faults(scenario, history)


def _origin_faults(scenario: Scenario, history: History) -> Faults:
    needs = "has immigration_method origin_rates, which needs"
    flows = distinct(history.tables["origin_immigration"], "region", "year")
    flows = {(zone, year) for zone, year in flows if year < scenario.base_year}
    if not flows:
        cause = f"{needs} origin_immigration before {scenario.base_year}"
        yield cause, "Add origin_immigration.csv and origin_population.csv, or use `flows`"
        return
    stocks = distinct(history.tables["origin_population"], "region", "year")
    wanted = {year for _, year in flows}.union(range(scenario.base_year, scenario.horizon))
    for zone in sorted({zone for zone, _ in flows}):
        if lacking := [year for year in wanted if (zone, year) not in stocks]:
            cause = f"{needs} the population of {quoted(zone)} in {spans(lacking)}"
            yield cause, "Add it to origin_population.csv, or shorten the horizon"
