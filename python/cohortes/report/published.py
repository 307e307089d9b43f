"""Other people's projections: which are current, and how the past ones turned out."""

import re
from dataclasses import dataclass
from typing import Any

from cohortes.report.results import Results, Row

Years = dict[int, float]  # a figure for each

# A chart of past projections runs this far past the last count, as many are published only for
# every fifth or tenth year.
YEARS_BEYOND = 5


@dataclass(frozen=True)
class Projection:
    name: str
    path: Years

    @property
    def publisher(self) -> str:
        return re.split(r"[\W\d_]", self.name)[0].lower()

    @property
    def edition(self) -> int:
        """The year in its name, or else its first."""
        year = re.search(r"(?<!\d)(19|20)\d\d(?!\d)", self.name)
        return int(year[0]) if year else min(self.path)


def figures(results: Results, base_year: int, counted: Years) -> dict[str, Any]:
    """`counted` is the observed population."""
    by_indicator = {
        indicator: _distinct(paths)
        for indicator, paths in results.nested("published", "indicator", "source", "year").items()
    }
    totals = by_indicator.get("population", [])
    return {
        "published": {
            indicator: {each.name: each.path for each in projections}
            for indicator, projections in by_indicator.items()
        },
        "current": {
            indicator: _current(projections, base_year)
            for indicator, projections in by_indicator.items()
        },
        "past": _past(totals, counted),
        "pastErrors": [row for each in totals if (row := _last_error(each, counted))],
    }


def _distinct(paths: dict[str, Years]) -> list[Projection]:
    """The built-in dataset has a few totals of editions that a user may have loaded in full."""
    fullest_last = sorted(paths.items(), key=lambda item: len(item[1]))
    named = {source.removeprefix("published_"): path for source, path in fullest_last}
    projections = [Projection(name, path) for name, path in named.items()]
    return sorted(projections, key=lambda each: (each.edition, each.name))


def _current(projections: list[Projection], base_year: int) -> list[str]:
    """Each publisher's latest edition, and any that starts when the report's scenario does."""
    latest = {each.publisher: each.edition for each in projections}
    return [
        each.name for each in projections if each.edition in (latest[each.publisher], base_year)
    ]


def _past(projections: list[Projection], counted: Years) -> dict[str, Years]:
    """The early years of those that can be set against a later count."""
    if not counted:
        return {}
    last = max(counted)
    early = {
        each.name: {year: value for year, value in each.path.items() if year <= last + YEARS_BEYOND}
        for each in projections
        if max(each.edition, min(each.path)) < last
    }
    return {name: path for name, path in early.items() if len(path) > 1}


def _last_error(projection: Projection, counted: Years) -> Row | None:
    start = min(projection.edition, *projection.path)
    years = [year for year in projection.path if year > projection.edition and counted.get(year)]
    if not years:
        return None
    year = max(years)
    return {
        "projection": projection.name,
        "year": year,
        "years_ahead": year - start,
        "projected": projection.path[year],
        "observed": counted[year],
        "percent_error": 100 * (projection.path[year] / counted[year] - 1),
    }
