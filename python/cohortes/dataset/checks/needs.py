"""Whether the figures are enough for each scenario's base year, regions and methods."""

from collections.abc import Iterator

from cohortes.dataset.checks.history import History, distinct
from cohortes.dataset.checks.scenarios import Scenario, is_builtin_row, way_out
from cohortes.dataset.problems import Problems, quoted, spans, suggestion
from cohortes.dataset.schema import COUNTS

FERTILITY = ("births", "fertility_rates")
MORTALITY = ("deaths", "life_tables")
MIGRATION = (("immigration",), ("emigration",))
ESSENTIAL = (("population",), FERTILITY, MORTALITY, *MIGRATION)

YEARS_FOR_A_TREND = 3

Faults = Iterator[tuple[str, str]]


def check_needs(scenarios: dict[str, Scenario], history: History, problems: Problems) -> None:
    _check_series(history, problems)
    _check_deaths(history, problems)
    for year in sorted({scenario.base_year for scenario in scenarios.values()}):
        for sex, ages in history.uncounted(year).items():
            problems.warnings.append(
                f"No row of population covers {sex} ages {spans(ages)} in {year}. An absent row is "
                "unknown, so they will be estimated: give a row of 0 if there is nobody."
            )
    told: set[tuple[str, str]] = set()  # a fault that scenarios share is told once
    for scenario in scenarios.values():
        faults = [*_national_faults(scenario, history), *_method_faults(scenario, history)]
        regional = [] if faults else list(_regional_faults(scenario, history))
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


def _check_series(history: History, problems: Problems) -> None:
    for names in ESSENTIAL:
        if not history.years(names) and not history.unreadable.intersection(names):
            remedy = f"Add {_files(names)}"
            if names == MORTALITY:
                remedy += " (national tables, for men and for women)"
            if names in MIGRATION:
                remedy += " (a closed population has rows of zeros)"
            if history.regions.is_builtin_nation:
                remedy += ", or put `--data builtin` underneath for Spain's summary figures"
            problems.add(_files(names), None, f"the series {names[0]} is missing", remedy)
    if history.lacks_birthplace:
        for name in (*COUNTS, "fertility_rates"):
            if row := history.first_row_by_birthplace(name):
                cause = f"{name} is given by birthplace, but the population never is"
                problems.at(row, cause, "Add a population table by birthplace, or sum these to all")


def _is_known(names: tuple[str, ...], history: History) -> bool:
    """False for a series that is already reported as missing or unreadable."""
    return bool(history.years(names)) and not history.unreadable.intersection(names)


def _usable_years(
    names: tuple[str, ...], scenario: Scenario, history: History, regional: bool = False
) -> set[int]:
    years = {year for year in history.years(names, regional) if year < scenario.base_year}
    if set(names) <= set(MORTALITY):
        return years - scenario.listed_years("excluded_mortality_years")
    if names != FERTILITY:
        return years & (scenario.listed_years("migration_years") or years)
    return years


def _period(names: tuple[str, ...], scenario: Scenario) -> str:
    period = f"before {scenario.base_year}"
    if set(names) <= set(MORTALITY):
        excluded = scenario.setting("excluded_mortality_years")
        return period + f" outside excluded_mortality_years ({excluded})" * bool(excluded)
    listed = scenario.setting("migration_years") if names != FERTILITY else ""
    return period + f" among its migration_years ({listed})" * bool(listed)


def _national_faults(scenario: Scenario, history: History) -> Faults:
    stocks = history.years(["population"])
    if _is_known(("population",), history) and scenario.base_year not in stocks:
        cause = f"has no population in its base year, {scenario.base_year}"
        yield cause, f"Add that year to population.csv, or start in one of {spans(stocks)}"
    for names in (FERTILITY, MORTALITY, *MIGRATION):
        if _is_known(names, history) and not _usable_years(names, scenario, history):
            yield (
                f"has no {' or '.join(names)} {_period(names, scenario)}",
                f"The dataset has {spans(history.years(names))}: add a year to {_files(names)}, "
                "or change the scenario's years",
            )


def _regional_faults(scenario: Scenario, history: History) -> Faults:
    if not scenario.row["regional_horizon"] or history.unreadable:
        return
    or_else = ", or leave regional_horizon empty"
    if not history.regions.leaves:
        yield "has a regional_horizon but no regions", "List them in regions.csv" + or_else
        return
    if not any(year <= scenario.base_year for year in history.years(["population"], True)):
        cause = f"has no population by region in or before {scenario.base_year}"
        yield cause, "Add one to population.csv" + or_else
    moves = [("internal_migration",)] if len(history.regions.leaves) > 1 else []
    for names in (FERTILITY, ("deaths",), *MIGRATION, *moves):
        if not _usable_years(names, scenario, history, regional=True):
            cause = f"has no {' or '.join(names)} by region {_period(names, scenario)}"
            yield cause, f"Add a table by region to {_files(names)}{or_else}"


def _method_faults(scenario: Scenario, history: History) -> Faults:
    for setting, window, trends, names in (
        ("fertility_method", "fertility_window", ("log_trend", "anchored_log_trend"), FERTILITY),
        ("mortality_method", "mortality_window", ("log_linear",), MORTALITY),
    ):
        years = _usable_years(names, scenario, history)
        if scenario.setting(setting) in trends and 0 < len(years) < YEARS_FOR_A_TREND:
            yield (
                f"has {setting} {scenario.setting(setting)}, which needs {YEARS_FOR_A_TREND} years "
                f"of {' or '.join(names)} {_period(names, scenario)}, and finds {spans(years)}",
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
