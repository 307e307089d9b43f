"""Which scenario a report leads with, and what it leaves out of long lists."""

import pytest

from cohortes.report.assumptions import outline
from cohortes.report.selection import select


class Scenarios:
    """Stands in for a warehouse, with rows in the order of `scenarios.sql`."""

    def __init__(self, *scenarios):
        self.scenarios = scenarios

    def rows(self, _query):
        return [
            {"scenario": name, "base_year": year, "horizon": year + 50, "based_on": parent}
            | {"population_end": at}
            for at, (name, year, parent) in enumerate(self.scenarios)
        ]


@pytest.mark.parametrize(
    ("scenarios", "lead", "previous"),
    [
        ([("central_2030", 2030, None), ("central", 2024, None)], "central_2030", "central"),
        (
            [
                ("central_2026", 2026, None),
                ("central_2025", 2025, "central"),
                ("central", 2024, None),
            ],
            "central_2026",
            "central",
        ),
        ([("trial", 2030, None), ("central", 2024, None)], "central", None),
        ([("central_high", 2030, "central"), ("central", 2024, None)], "central", None),
        (
            [("main 2025", 2025, None), ("low", 2023, None), ("main 2020", 2020, None)],
            "main 2025",
            "main 2020",
        ),
        ([("forecast", 2024, None), ("backtest_2010", 2010, None)], "forecast", None),
        ([("central", 2024, None), ("central_1950", 1950, None)], "central", None),
    ],
)
def test_the_latest_edition_leads_and_is_compared_with_its_namesake(scenarios, lead, previous):
    selection = select(Scenarios(*scenarios), [])
    assert selection.lead["scenario"] == lead
    assert (selection.previous or {}).get("scenario") == previous


def test_the_previous_edition_is_drawn_however_many_variants_the_lead_has():
    variants = [(f"variant {n}", 2026, "central_2026") for n in range(30)]
    scenarios = Scenarios(("central_2026", 2026, None), *variants, ("central", 2024, None))
    drawn = [each["scenario"] for each in select(scenarios, []).drawn]
    assert len(drawn) == 12
    assert {"central", "variant 0", "variant 29"} <= set(drawn)


def test_a_yearly_hypothesis_keeps_its_ends_and_extremes():
    points = [(year, {2033: 9.0, 2047: 0.5}.get(year, 2.0)) for year in range(2026, 2076)]
    years = [year for year, _ in outline(points)]
    assert len(years) == 6
    assert {2026, 2033, 2047, 2075} <= set(years)
    assert outline(points[:6]) == points[:6]
