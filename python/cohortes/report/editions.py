"""How the leading scenario differs from its previous edition."""

from dataclasses import dataclass

from cohortes.report.results import Results, Row
from cohortes.report.selection import Selection

COMPARED = (
    "population",
    "share_65_plus",
    "births",
    "deaths",
    "net_migration",
    "tfr",
    "e0_female",
    "e0_male",
)


@dataclass(frozen=True)
class Revision:
    previous: Row
    gap: Row  # of `edition_gap.sql`
    years: list[int]
    figures: dict[str, dict[int, Row]]  # indicator -> year -> `new` and `old`


def revision(results: Results, selection: Selection) -> Revision | None:
    previous, lead = selection.previous, selection.lead
    if previous is None:
        return None
    first, end = lead["base_year"], min(lead["horizon"], previous["horizon"])
    # Flows and rates end a year before the horizon. The middle year is a round one.
    last = end - 1
    middle = round((first + last) / 2, -1)
    years = sorted({first, last, *([int(middle)] if first < middle < last else [])})
    results = results.given(
        previous=previous["scenario"], last_shared=end, years=years, indicators=list(COMPARED)
    )
    [gap] = results.rows("edition_gap")
    return Revision(previous, gap, years, results.nested("edition_figures", "indicator", "year"))
