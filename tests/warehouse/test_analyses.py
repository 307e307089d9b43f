"""Each analysis runs, and its answer agrees with the tables by another route."""

import json

import pytest
from support import cohortes, rows, value

from cohortes.querying import query


def indicator(warehouse, name, year, scenario="central"):
    sql = f"select {name} from indicators where scenario = ? and year = ?"
    return pytest.approx(value(warehouse, sql, scenario, year))


def age_pyramid(answer, warehouse):
    at_horizon = [row for row in answer if row["year"] == 2074]
    old = sum(row["men"] + row["women"] for row in at_horizon if row["age_from"] >= 65)
    assert old == indicator(warehouse, "share_65_plus", 2074)


def ageing_peak(answer, warehouse):
    [row] = answer
    assert row["peak_share"] == indicator(warehouse, "share_65_plus", row["peak_year"])
    assert 2045 < row["peak_year"] < 2065
    assert not row["still_rising"]


def completed_fertility(answer, warehouse):
    assert [row["birth_year"] for row in answer] == list(range(2009, 2024))
    assert all(1.15 < row["children_per_woman"] < 1.4 for row in answer)


def growth_from_migration(answer, warehouse):
    closed = answer[-1]["population"] - answer[-1]["owed_to_migration"]
    assert closed == indicator(warehouse, "population", 2074, "migration_zero")


def largest_internal_flows(answer, warehouse):
    moves = [row["moves"] for row in answer]
    assert len(moves) == 20
    assert moves == sorted(moves, reverse=True)
    assert "Madrid" in {answer[0]["origin"], answer[0]["destination"]}


def natural_decline(answer, warehouse):
    [row] = answer
    assert row["years"] == 50
    assert row["lowest_natural_growth"] == indicator(
        warehouse, "births - deaths", row["lowest_year"]
    )


def other_projections(answer, warehouse):
    in_2070 = {row["projection"]: row for row in answer if row["year"] == 2070}
    assert {"published_ine_2020", "published_europop_2025", "published_un_2019"} < set(in_2070)
    row = in_2070["published_un_2019"]
    assert row["scenario_population"] == indicator(warehouse, "population", 2070, "central_2026")
    assert row["scenario_population"] * (1 + row["percent_above_scenario"] / 100) == pytest.approx(
        38_027_233
    )


def past_projections(answer, warehouse):
    found = {(row["projection"], row["year"]): row for row in answer}
    row = found["published_ine_2018", 2026]
    assert (row["years_ahead"], row["error"]) == (8, pytest.approx(48_199_035 - 49_590_099))
    assert row["counted"] == indicator(warehouse, "population", 2026, "observed")
    assert ("published_ine_2026", 2026) not in found


def population_peak(answer, warehouse):
    [row] = answer
    assert row["peak_population"] == indicator(warehouse, "population", row["peak_year"])
    assert row["final_population"] == indicator(warehouse, "population", 2074)


def school_ages(answer, warehouse):
    nation = (
        "select sum(population) from population "
        "where scenario = 'central' and year = 2039 and age between 6 and 15"
    )
    assert sum(row["final_children"] for row in answer) == pytest.approx(value(warehouse, nation))


def sensitivity(answer, warehouse):
    grows = {row["raised"]: row["population_change"] > 0 for row in answer}
    assert grows == {
        "fertility": True,
        "immigration": True,
        "mortality": False,
        "emigration": False,
    }


def shrinking_regions(answer, warehouse):
    shrinking = rows(
        warehouse,
        "select region from regional_population where scenario = 'central' group by region "
        "having sum(population) filter (year = 2039) < sum(population) filter (year = 2024)",
    )
    assert {row["region"] for row in answer} == {region for (region,) in shrinking} != set()
    for row in answer:
        change = row["final_population"] - row["population_at_start"]
        assert change == pytest.approx(row["natural_growth"] + row["migratory_growth"])


def working_age(answer, warehouse):
    [row] = [row for row in answer if row["year"] == 2050]
    assert row["aged_65_plus"] == indicator(warehouse, "population * share_65_plus / 100", 2050)


# Those on COVID-19 need the full data, and are tested with the examples.
@pytest.mark.parametrize("name", [name for name in query.analyses() if "covid" not in name])
def test_analysis(builtin_warehouse, name):
    answer = json.loads("".join(query.run(builtin_warehouse, query.analysis(name), "json")))
    if not name.endswith("_projections"):
        answer = [row for row in answer if row["scenario"] == "central"]
    globals()[name](answer, builtin_warehouse)


def test_they_are_listed_with_their_questions():
    lines = cohortes("query", "--list").stdout.splitlines()
    assert [line.split()[0] for line in lines] == list(query.analyses())
    assert all(line.endswith("?") for line in lines)
