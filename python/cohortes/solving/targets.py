"""The factor on one component at which an indicator of the nation reaches a value."""

from dataclasses import dataclass
from functools import cache
from math import isfinite, nan
from typing import Any

from duckdb import DuckDBPyConnection as Connection

from cohortes.errors import UserError
from cohortes.solving.calling import COMPONENTS, what_if
from cohortes.solving.search import nearest_to_zero
from cohortes.warehouse.names import unknown

Figures = dict[int, dict[str, Any]]  # year -> indicator -> value

_TOLERANCE = 1e-9  # of the larger of the target and the scenario's own figure
_HIGHEST_FACTOR = 1000.0
_HIGHEST_TFR = 15.0  # as for a hypothesis
_LOWEST_MORTALITY = 0.01  # at 0 there is no life table

# What a factor on each component is told in: a count, then other indicators.
TOLD_IN = {
    "fertility": ("births", "tfr"),
    "mortality": ("deaths", "e0_male", "e0_female"),
    "immigration": ("immigration", "net_migration"),
    "emigration": ("emigration", "net_migration"),
}


@dataclass(frozen=True)
class Solution:
    factor: float
    vary: str
    indicator: str
    year: int
    value: float
    scenario: str
    start_year: int
    full_year: int
    before: Figures  # the scenario as it is
    after: Figures  # and with the factor


def solve(
    connection: Connection,
    *,
    vary: str,
    indicator: str,
    year: int,
    value: float,
    scenario: str | None = None,
    start_year: int | None = None,
    full_year: int | None = None,
) -> Solution:
    """The factor that `what_if` needs for `vary`. Raise a UserError if there is none."""
    vary, indicator = vary.lower(), indicator.lower()
    _check_names(connection, vary, indicator)
    if not isfinite(value):
        raise UserError(f"The target must be a number, not {value}.")
    columns = list(dict.fromkeys(["year", "scenario", indicator, "population", *TOLD_IN[vary]]))
    timing = {"scenario": scenario, "start_year": start_year, "full_year": full_year}

    @cache
    def project(factor: float) -> Figures:
        rows = what_if(
            connection, "what_if_indicators", columns=columns, **timing, **{vary: factor}
        )
        return {row[0]: dict(zip(columns, row, strict=True)) for row in rows.fetchall()}

    def reached(factor: float) -> float:
        figure = project(factor)[year][indicator]
        return nan if figure is None else float(figure)

    before = project(1.0)
    name, start = before[min(before)]["scenario"], int(start_year or min(before))
    _check_year(before, name, indicator, year)
    lowest, highest = _range(connection, before, name, vary, start)
    tolerance = _TOLERANCE * max(abs(value), abs(reached(1.0)))
    factor = nearest_to_zero(lambda each: reached(each) - value, lowest, highest, tolerance)

    if abs(reached(factor) - value) > tolerance:
        if all(abs(reached(each) - reached(1.0)) <= tolerance for each in (lowest, highest)):
            raise UserError(
                f"No factor can reach the target: {vary} from {start} on makes no difference to "
                f"{indicator} in {year}, which is {figure(reached(1.0))} in {name!r}. "
                "Vary another component, or choose a later year."
            )
        raise UserError(
            f"No factor on {vary} can reach the target of {figure(value)} for {indicator} in "
            f"{year}. It is {figure(reached(1.0))} in {name!r}, and of the factors from "
            f"{lowest:g} to {highest:.4g} the nearest is {factor:.4g}, which gives "
            f"{figure(reached(factor))}. Change the target or the year, or vary another component."
        )
    full = int(full_year or start)
    return Solution(
        factor, vary, indicator, year, value, name, start, full, before, project(factor)
    )


def figure(number: float) -> str:
    return f"{round(number):,}" if abs(number) >= 1000 else f"{round(number, 6) + 0.0:.4g}"


def _check_names(connection: Connection, vary: str, indicator: str) -> None:
    if vary not in COMPONENTS:
        raise UserError(
            f"There is no component {vary!r} to vary. Choose from: {', '.join(COMPONENTS)}."
        )
    columns = connection.execute("select * exclude (scenario, year) from indicators limit 0")
    known = [column[0] for column in columns.description]
    if indicator not in known:
        raise UserError(unknown("indicator", indicator, known))


def _check_year(figures: Figures, scenario: str, indicator: str, year: int) -> None:
    years = [each for each, row in figures.items() if row[indicator] is not None]
    if not years:
        raise UserError(f"The scenario {scenario!r} has no {indicator}. Choose another indicator.")
    if year not in years:
        raise UserError(
            f"The scenario {scenario!r} projects {indicator} from {min(years)} to {max(years)}, "
            f"and has none for {year}. Choose one of those years."
        )


def _range(
    connection: Connection, figures: Figures, scenario: str, vary: str, start: int
) -> tuple[float, float]:
    """The factors that give a projection: no cohort may lose more people than it has."""
    highest = None
    if vary == "fertility":
        if tfr := max(row["tfr"] or 0 for row in figures.values()):
            highest = _HIGHEST_TFR / tfr
    elif vary != "immigration":
        [(highest,)] = connection.execute(
            "select 0.999999 * min("
            f"1 + (2 - mortality_rate - emigration_rate - naturalisation_rate) / {vary}_rate"
            f") from cohort_flows where scenario = ? and year >= ? and {vary}_rate > 0",
            [scenario, start],
        ).fetchall()
    lowest = _LOWEST_MORTALITY if vary == "mortality" else 0.0
    return lowest, _HIGHEST_FACTOR if highest is None else max(1.0, min(highest, _HIGHEST_FACTOR))
