"""Which scenarios a report leads with, draws and lists."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from cohortes.errors import UserError
from cohortes.report.results import Results, Row
from cohortes.warehouse.names import unknown

# More lines than this cannot be told apart, and each brings a pyramid for every year.
MOST_DRAWN = 12


@dataclass(frozen=True)
class Selection:
    """Rows of `scenarios.sql`. The first of each list is the scenario that the report is about."""

    listed: list[Row]
    drawn: list[Row]

    @property
    def lead(self) -> Row:
        return self.drawn[0]

    @property
    def regional(self) -> Row | None:
        return next((each for each in self.listed if each["regional_horizon"]), None)

    @property
    def previous(self) -> Row | None:
        return previous_edition(self.drawn, self.lead)


def select(results: Results, names: Sequence[str]) -> Selection:
    scenarios = {row["scenario"]: row for row in results.rows("scenarios")}
    if not scenarios:
        raise UserError(
            "The warehouse has no projection to report on. "
            "Add a row to scenarios.csv, and run `cohortes build`."
        )
    for name in names:
        if name not in scenarios:
            raise UserError(unknown("projected scenario", name, scenarios))
    if names:
        named = [scenarios[name] for name in dict.fromkeys(names)]
        return Selection(listed=named, drawn=named)

    lead, *others = sorted(scenarios.values(), key=lambda each: _stem(each) != "central")
    previous = previous_edition(others, lead)
    editions = [lead, previous] if previous else [lead]
    drawn = editions.copy()
    for edition in editions:
        variants = [each for each in others if each not in editions]
        alike = comparable(variants, edition)[::-1]
        same_start = [each for each in variants if each["base_year"] == edition["base_year"]]
        drawn += _spread(alike, MOST_DRAWN - len(drawn))
        drawn += [each for each in same_start if each not in alike]
    return Selection([lead, *others], drawn[:MOST_DRAWN])


def previous_edition(scenarios: Sequence[Row], lead: Row) -> Row | None:
    """The latest scenario that starts earlier, overlaps `lead`, and has its name but for a year.

    One with hypotheses of its own comes before one that only restarts another.
    """
    earlier = [
        each
        for each in scenarios
        if _stem(each) == _stem(lead) and each["base_year"] < lead["base_year"] < each["horizon"]
    ]
    return max(earlier, key=lambda each: (not each["based_on"], each["base_year"]), default=None)


def comparable(scenarios: Sequence[Row], lead: Row) -> list[Row]:
    """Those that cover the same years as `lead`, from the smallest final population up."""
    years = (lead["base_year"], lead["horizon"])
    alike = [each for each in scenarios if (each["base_year"], each["horizon"]) == years]
    return sorted(alike, key=lambda each: each["population_end"])


def _stem(scenario: Row) -> str:
    return re.sub(r"[ _-]?\d{4}$", "", scenario["scenario"])


def _spread(ranked: list[Row], most: int) -> list[Row]:
    """At most `most`, evenly spaced in rank, with both extremes."""
    if len(ranked) <= most or most < 2:
        return ranked[: max(most, 0)]
    return [ranked[round(step * (len(ranked) - 1) / (most - 1))] for step in range(most)]
