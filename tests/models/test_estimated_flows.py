"""Flows that no table gives, against a made-up country whose migrants are known."""

from random import Random

import numpy as np
import pytest
from models import madeup
from models.madeup import AGES, FERTILITY, HAZARD, SEXES, SURVIVING
from models.observing import Observed

from cohortes.dataset import DatasetError
from cohortes.dataset.checks.estimates import national_years, regional_years
from cohortes.dataset.checks.history import History
from cohortes.dataset.layers import stack
from cohortes.dataset.problems import Problems
from cohortes.dataset.regions import Regions
from cohortes.dataset.schema import TABLES

NATION = ("ZZ", "Zedland", "nation", "")
REGIONS = [NATION, *((code, code, "region", "ZZ") for code in "ABC")]
# The young leave and the middle-aged arrive, so the net is far smaller than either.
LEAVING, ARRIVING = (300 * np.exp(-(((AGES - peak) / 6) ** 2)) for peak in (24, 52))
NET = 1.1 * ARRIVING - LEAVING
FLOWS = """select sum(immigration), sum(emigration) from observed_by_age
    where year = 2019 and level = 'nation'"""
REGIONAL_NETS = """select sum(immigration - emigration + internal_in - internal_out)
    from observed_by_age where year = 2019 and level = 'region' group by region order by region"""


def history(region="ZZ", size=50_000, net=NET, years=range(2015, 2020)):
    """Stocks, births and deaths that differ by `net` migrants of each sex a year, by cohort."""
    files = {"population": [], "births": [], "deaths": []}

    def record(name, year, by_age):
        files[name] += [
            ("register", year, region, sex, "all", age, age if age < 100 else "", by_age[age])
            for sex in SEXES
            for age in AGES
        ]

    people = size * SURVIVING
    for year in years:
        births, deaths = people * FERTILITY / 2, people * HAZARD
        for name, by_age in (("population", people), ("births", births), ("deaths", deaths)):
            record(name, year, by_age)
        young = deaths * np.r_[0.85, [0.5] * 99, 1]
        start = np.r_[births.sum(), people[:99], people[99:].sum()]
        people = start - young - np.r_[0, (deaths - young)[:-1]] + net
    record("population", years[-1] + 1, people)
    return files


def total(value, region="ZZ", year=2019, sex="all", ages=(0, "")):
    return ("office", year, region, sex, "all", *ages, value)


def only_in(files, *years):
    return files | {"population": [row for row in files["population"] if row[1] in years]}


@pytest.mark.parametrize("stocks", [range(2015, 2021), (2015, 2020)])
def test_with_no_migration_series_the_cohorts_tell_the_net_and_its_ages(tmp_path, stocks):
    observed = Observed.of(tmp_path, **only_in(history(), *stocks))
    net = np.array(observed.by_age("sum(immigration - emigration)", "year = 2019")) / 2
    assert net[12:38].sum() == pytest.approx(NET[12:38].sum(), rel=0.1)
    assert net[38:68].sum() == pytest.approx(NET[38:68].sum(), rel=0.1)
    if len(stocks) > 2:
        assert net.sum() == pytest.approx(NET.sum())
    warned = "select series from source_notes where severity = 'warning' order by series"
    assert observed.rows(warned) == [("net_migration",)]


@pytest.mark.parametrize("net", [-90_000, -1, 0, 1, 90_000])
def test_a_net_of_any_size_is_the_difference_of_two_real_flows(tmp_path, net):
    observed = Observed.of(
        tmp_path, **only_in(history(years=[2019]), 2020), net_migration=[total(net)]
    )
    [(inflow, outflow)] = observed.rows(FLOWS)
    assert inflow - outflow == pytest.approx(net, abs=1e-6)
    assert min(inflow, outflow) > 10_000
    assert observed.value("select min(least(immigration, emigration)) from observed_by_age") >= 0


def test_a_net_by_sex_and_age_is_met_in_every_row(tmp_path):
    nets = [
        total(value, sex=sex, ages=ages)
        for sex, values in (("male", (500, -40_000, 9_000)), ("female", (400, 7_000, -10)))
        for ages, value in zip(((0, 14), (15, 39), (40, "")), values, strict=True)
    ]
    observed = Observed.of(tmp_path, **history(years=[2019]), net_migration=nets)
    assert observed.value("select misfit from source_fit where series = 'net_migration'") < 1e-9


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"immigration": [total(900)], "net_migration": [total(-200)]}, (900, 1100)),
        ({"emigration": [total(900)], "net_migration": [total(-200)]}, (700, 900)),
        ({"emigration": [total(9000)]}, (9000 + 2 * NET.sum(), 9000)),
    ],
)
def test_one_gross_flow_is_kept_and_the_other_completes_it(tmp_path, files, expected):
    observed = Observed.of(tmp_path, **history(years=[2019]), **files)
    assert observed.rows(FLOWS) == [pytest.approx(expected)]
    assert observed.value("select count(*) from flow_estimates") == 1


def test_a_net_above_the_published_immigration_warns(tmp_path):
    files = {"immigration": [total(100)], "net_migration": [total(500)]}
    observed = Observed.of(tmp_path, **history(years=[2019]), **files)
    assert observed.rows(FLOWS) == [pytest.approx((100, 0))]
    assert "no room" in observed.value("select message from source_notes where topic = 'conflict'")


@pytest.mark.parametrize(
    ("files", "words"),
    [
        (
            {"immigration": [total(9)], "emigration": [total(4)], "net_migration": [total(5)]},
            "no effect",
        ),
        ({"net_migration": [total(5, sex="male")]}, "the rest is estimated"),
    ],
)
def test_a_net_that_is_idle_or_partial_gets_a_note(tmp_path, files, words):
    observed = Observed.of(tmp_path, **history(years=[2019]), **files)
    assert words in observed.value("select message from net_migration_notes")


def test_one_stock_and_no_migration_is_refused_with_every_way_out(tmp_path):
    with pytest.raises(DatasetError, match=r"net_migration.csv .* or a second year of population"):
        Observed.of(tmp_path, **only_in(history(years=[2019]), 2020))


def three_regions(tmp_path, stocks, **files):
    """Only the population is by region. The young go from A to B, and C is closed."""
    parts = [
        history(code, size, net, [2019])
        for code, size, net in (("A", 30_000, -LEAVING), ("B", 15_000, LEAVING), ("C", 5_000, 0))
    ]
    national = history(net=0, years=[2019])
    national["population"] = [row for part in parts for row in part["population"]]
    files = only_in(national, *stocks) | files
    return Observed.of(tmp_path, regional_horizon=2030, regions=REGIONS, **files)


def test_successive_stocks_imply_the_moves_between_regions(tmp_path):
    observed = three_regions(tmp_path, (2019, 2020))
    moved = 2 * LEAVING.sum()
    assert observed.rows(REGIONAL_NETS) == [
        pytest.approx((net,), abs=0.03 * moved) for net in (-moved, moved, 0)
    ]
    net = observed.by_age("sum(internal_in - internal_out)", "year = 2019 and region = 'B'")
    assert sum(net[14:34]) > 0.9 * moved

    pairs = """select sum(list_sum(by_age)) from observed_moves
        where year = 2019 and region != 'ZZ' and destination = 'C'"""
    arrivals = "select sum(internal_in) from observed_by_age where year = 2019 and region = 'C'"
    assert observed.value(pairs) == pytest.approx(observed.value(arrivals))
    rates = """select sum(deaths) / sum(exposure) from observed_by_age
        where year = 2019 and age = 70 group by region"""
    assert observed.rows(rates) == [pytest.approx((HAZARD[70],), rel=0.05)] * 4
    noted = observed.rows("select distinct series from source_notes where topic = 'fallback'")
    assert len(noted) == 6


NETS = [total(value, code) for code, value in zip("ABC", (-3000, 2500, 900), strict=True)]


@pytest.mark.parametrize(
    "files",
    [
        {},
        {"immigration": [total(9000)], "emigration": [total(8600)]},
        {"immigration": [total(3000, code) for code in "ABC"]},
        {"internal_migration": [("office", 2019, "ZZ", "ZZ", "all", "all", 0, "", 50_000)]},
    ],
)
def test_each_regions_net_is_met(tmp_path, files):
    observed = three_regions(tmp_path, [2020], net_migration=NETS, **files)
    assert observed.rows(REGIONAL_NETS) == [pytest.approx((row[-1],), rel=1e-3) for row in NETS]
    assert observed.value("select max(misfit) from source_fit") < 1e-3


def test_one_regional_stock_is_enough_with_a_warning(tmp_path):
    observed = three_regions(tmp_path, [2020], net_migration=[total(0)])
    moves = """select sum(internal_in), sum(internal_out) from observed_by_age
        where year = 2019 group by region"""
    assert all(out > 0 and into == pytest.approx(out) for into, out in observed.rows(moves))
    warning = observed.value("select message from source_notes where severity = 'warning'")
    assert "no region gains or loses" in warning


@pytest.mark.parametrize("seed", range(8))
def test_check_counts_on_exactly_the_years_that_the_models_provide(tmp_path, seed):
    chance = Random(seed)
    files = {"population": [total(1000, year=2020)]}
    for name in ("population", "births", "deaths", "immigration", "emigration", "net_migration"):
        places = chance.choice([[["ZZ"]], [["ZZ"], "ABC"], [["ZZ"], "ABC", "AB"]])
        years = chance.sample(
            range(2013, 2020), chance.choice([0, 4] if "migra" in name else [4, 6])
        )
        files.setdefault(name, []).extend(
            total(100, code, year) for year in years for code in chance.choice(places)
        )
    madeup.write(tmp_path, **files, regions=REGIONS, scenarios=[("trend", "", 2020, 2030)])
    problems = Problems()
    tables, _ = stack([tmp_path], problems)
    history = History(tables, Regions(tables["regions"], problems), set())
    observed = Observed({name: TABLES[name].arranged(rows) for name, rows in tables.items()})

    sql = """select grid, year, is_regional and is_regional_year from source_fit
        where rows_used > 0 and grid not in ('population', 'net_migration')"""
    provided = observed.rows(sql)
    grids = {"fertility": "births", "mortality": "deaths"}
    for by_region, expected in ((False, national_years(history)), (True, regional_years(history))):
        for subject, years in expected.items():
            grid = grids.get(subject, subject)
            assert years == {row[1] for row in provided if row[0] == grid and row[2] >= by_region}
