"""From published tables to the full grid: ranks, age groups and open groups."""

import numpy as np
import pytest
from models import madeup
from models.madeup import AGES, FERTILITY, SURVIVING
from models.observing import Observed

from cohortes.dataset import DatasetError

NATION = {"ZZ": 100_000}
REGIONS = [
    ("ZZ", "Zedland", "nation", ""),
    ("A", "Ash", "region", "ZZ"),
    ("B", "Bay", "region", "ZZ"),
]


def renamed(rows, source, factor=1):
    return [(source, *row[1:-1], row[-1] * factor) for row in rows]


def grouped(source, year, sex, birthplace, by_age, ages=range(0, 101, 5)):
    return [
        (
            source,
            year,
            "ZZ",
            sex,
            birthplace,
            age,
            "" if age == 100 else age + 4,
            by_age[age : age + 5].sum(),
        )
        for age in ages
    ]


def largest_kink(values):
    return np.abs(np.diff(np.log(values), 2)).max()


@pytest.mark.parametrize(("rank", "expected"), [(-1, (600_000, 400_000)), (1, (660_000, 400_000))])
def test_the_higher_rank_holds_and_the_conflict_is_told(tmp_path, rank, expected):
    files = madeup.observed({"ZZ": 12_000}, width=10)
    files["population"] = [
        ("count", 2020, "A", "all", "all", 0, "", 600_000),
        ("count", 2020, "B", "all", "all", 0, "", 400_000),
        ("register", 2020, "A", "all", "all", 0, 39, 220_000),
        ("register", 2020, "A", "all", "all", 40, "", 440_000),
        ("register", 2020, "B", "all", "all", 0, 39, 300_000),
        ("register", 2020, "B", "all", "all", 40, "", 100_000),
    ]
    observed = Observed.of(tmp_path, **files, regions=REGIONS, sources=[("register", rank)])

    sql = """select sum(stock_start), sum(stock_start) filter (age < 40) / sum(stock_start)
        from observed_by_age where year = 2020 and level = 'region'
        group by region order by region"""
    totals, young = zip(*observed.rows(sql), strict=True)
    assert totals == pytest.approx(expected)
    assert young == pytest.approx((1 / 3, 3 / 4))
    sql = "select severity, region, message from source_notes where topic = 'conflict'"
    [(severity, region, message)] = observed.rows(sql)
    assert (severity, region) == ("warning", "A")
    assert f"against {expected[0]:,}" in message
    sql = "select value, fitted from input_series where source = 'count' and region = 'A'"
    assert observed.rows(sql) == [pytest.approx((600_000, expected[0]))]


def test_a_rank_with_no_table_warns_and_a_repeated_one_is_refused(tmp_path):
    files = madeup.observed(NATION, width=20)
    [warning] = Observed.of(tmp_path, **files, sources=[("madeup", 1)]).warnings
    assert "has no effect. Did you mean 'made_up'?" in warning
    with pytest.raises(DatasetError, match="comes twice"):
        Observed.of(tmp_path, **files, sources=[("made_up", 1), ("made_up", 2)])


def test_a_split_in_age_groups_shows_no_steps_beside_single_ages(tmp_path):
    people = 50_000 * SURVIVING
    foreign = people * 0.3 * (AGES + 0.5) / (AGES + 25)
    early = 0.09 * np.exp(-(((AGES - 26) / 9) ** 2))
    files = madeup.observed(NATION)
    for year in range(2016, 2021):
        for sex in madeup.SEXES:
            files["population"] += grouped("groups", year, sex, "foreign", foreign)
            files["population"] += grouped("groups", year, sex, "native", people - foreign)
    mothers = range(15, 50, 5)
    files["births"] = [
        ("ages", 2019, "ZZ", "all", "all", x, x, people[x] * FERTILITY[x]) for x in range(15, 50)
    ]
    files["births"] += grouped("groups", 2019, "all", "foreign", foreign * early, mothers)
    observed = Observed.of(tmp_path, **files)

    where = "year = 2019 and sex = 'female' and birthplace = 'foreign'"
    assert largest_kink(observed.by_age("sum(girls + boys) / sum(exposure)", where)[21:45]) < 0.06
    stock = observed.by_age("sum(stock_start)", where)
    assert stock[:5] == pytest.approx(foreign[:5], rel=0.25)
    assert stock[5:95] == pytest.approx(foreign[5:95], rel=0.03)


@pytest.mark.parametrize("level", [0.6, 1.5])
def test_an_open_group_is_split_by_the_countrys_own_survival(tmp_path, level):
    hazard = level * 0.035 * np.exp((0.12 - 0.04 * np.log(level)) * (AGES - 78))
    people = 50_000 * np.exp(hazard / 2 - np.cumsum(hazard))
    people[100] /= -np.expm1(-hazard[100])

    def table(year, figures):
        closed = [
            row
            for sex in madeup.SEXES
            for row in grouped("t", year, sex, "all", figures, range(0, 80, 5))
        ]
        return closed + [
            ("t", year, "ZZ", sex, "all", 80, "", figures[80:].sum()) for sex in madeup.SEXES
        ]

    files = madeup.observed(NATION, width=20)
    files |= {"population": table(2020, people), "deaths": table(2019, people * hazard)}
    observed = Observed.of(tmp_path, **files)
    sql = "select sum(exposure), sum(deaths) from observed_by_age where year = 2019 and age >= 90"
    truth = (2 * people[90:].sum(), 2 * (people * hazard)[90:].sum())
    assert observed.rows(sql) == [pytest.approx(truth, rel=0.1)]


def test_rates_after_the_last_population_are_not_history(tmp_path):
    rates = [("mine", year, "ZZ", "all", "all", 15, 49, 0.05) for year in range(2020, 2026)]
    observed = Observed.of(tmp_path, **madeup.observed(NATION, width=20), fertility_rates=rates)
    [warning] = observed.warnings
    assert "No scenario uses the fertility_rates of 2021-2025" in warning
    assert "schedules.csv" in warning
    assert observed.value("select max(year) from observed_by_age") == 2020


def test_a_population_alone_passes_through(tmp_path):
    tables = Observed.of(tmp_path, **madeup.observed(NATION, width=5)).connection
    only = {
        name.removeprefix("input_"): tables.sql(
            f"from {name} where {name in ('input_population', 'input_regions')}"
        ).to_arrow_table()
        for (name,) in tables.sql("show tables").fetchall()
        if name.startswith("input_")
    }
    observed = Observed(only)
    sql = """select sum(population_start), count(deaths) from observed_cohorts
        where year = 2020 and age_at_start >= 0"""
    assert observed.rows(sql) == [pytest.approx((100_000 * SURVIVING.sum(), 0))]
    assert observed.value("select count(*) from source_notes where severity = 'warning'") == 0
