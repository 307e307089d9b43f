"""A made-up country with planted trends, which break off in the base year.

A method that recovers its trend has therefore also used no later data.
"""

import numpy as np
import pytest
from models import madeup
from models.madeup import AGES, FERTILITY, HAZARD, SEXES
from support import build, path_of, rows, value

BASE, FIRST, HORIZON = 2020, 2010, 2040
SIZES = {"N": 6000, "S": 4000}
ZONES = {"growing": (300, 0.02), "shrinking": (700, -0.01)}  # migrants in 2019, yearly growth
DECLINE = -0.02


def fertility(year):
    """Falling before 30 and rising after, so fast at 15 to 19 that the trend passes zero."""
    slope = np.select([AGES < 20, AGES < 30], [-0.35, -0.1], 0.2)
    return FERTILITY * (1 + slope * np.log(year - FIRST + 3))


def qx(year):
    return np.append(0.5 * HAZARD[:100] * np.exp(DECLINE * (year - BASE)), 1)


def table(header, *body):
    return "\n".join(",".join(map(str, row)) for row in [[header], *body])


def write_trends(folder):
    (folder / "life_tables.csv").write_text(
        table(
            "source,year,region,sex,age,qx,ax",
            *(
                ("planted", year, "XX", sex, age, q, 0.5 if age < 100 else 2)
                for year in range(BASE - 60, BASE + 1)
                for sex in SEXES
                for age, q in enumerate(qx(year if year < BASE else 1960))
            ),
        )
    )
    madeup.write(
        folder,
        fertility_rates=[
            ("planted", year, "XX", "all", "all", age, age, rates[age])
            for year in range(FIRST, BASE + 1)
            for rates in [fertility(year) if year < BASE else 3 * FERTILITY]
            for age in range(15, 50)
        ],
        origin_immigration=[
            ("planted", year, zone, "all", "all", 0, "", migrants * (1 if year < BASE else 9))
            for zone, (migrants, _) in ZONES.items()
            for year in (2019, 2020)
        ],
        origin_population=[
            ("planted", year, zone, "all", "all", 0, "", 1e7 * (1 + growth) ** (year - 2019))
            for zone, (_, growth) in ZONES.items()
            for year in range(2019, HORIZON)
        ],
    )


def write_reporting_inputs(folder):
    (folder / "participation_rates.csv").write_text(
        table(
            "name,year,region,sex,age_from,age_to,rate",
            ("work", "", "", "all", 20, 59, 0.5),
            ("work", "", "", "male", 20, 59, 0.6),
            ("work", "", "G", "all", 20, 59, 0.7),
            ("work", "", "S", "female", 20, 59, 0.8),
            ("pension", "", "", "all", 65, "", 0.1),
            ("pension", 2025, "", "all", 65, "", 0.5),
            ("pension", 2035, "", "all", 65, "", 1),
        )
    )
    bands = [(0, 14, 10), (15, 64, 60), (65, 84, 20), (85, "", 5), (65, "", 25)]
    (folder / "official_projections.csv").write_text(
        table(
            "source,series,year,region,sex,birthplace,age_from,age_to,value",
            *(("bands", "population", 2030, "XX", sex, "all", *b) for b in bands for sex in SEXES),
            *(("gappy", "population", 2030, "XX", "all", "all", *band) for band in bands[::4]),
        )
    )


@pytest.fixture(scope="module")
def planted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("planted")
    settings = {
        "trend": {"fertility_method": "log_trend", "mortality_method": "log_linear"},
        "anchored": {"fertility_method": "anchored_log_trend", "fertility_window": 4},
        "long_memory": {"mortality_window": 60},
        "zones": {"immigration_method": "origin_rates"},
        "scaled_zones": {"immigration_method": "origin_rates"},
    }
    data = madeup.observed(SIZES)
    data["births"] = madeup.series(SIZES, [2019], fertility(2019) / 2)
    data = madeup.write(
        folder / "data",
        **data,
        internal_migration=madeup.moves(SIZES, 0.5),
        regions=[
            ("XX", "Nowhere", "nation"),
            ("G", "Mainland", "group", "XX"),
            *((region, region, "region", "G") for region in SIZES),
        ],
        scenarios=[("regions", "", 2020, 2022, 2022), *((s, "", BASE, HORIZON) for s in settings)],
        settings=[(name, *pair) for name, chosen in settings.items() for pair in chosen.items()],
        hypotheses=[("scaled_zones", "immigration", "all", "all", 2030, 5000)],
    )
    write_trends(data)
    write_reporting_inputs(data)
    return build(folder / "planted.duckdb", data)


def by_age(warehouse, column, table, scenario, year, where="true"):
    sql = f"select {column} from {table} where scenario = ? and year = ? and {where} order by age"
    return np.ravel(rows(warehouse, sql, scenario, year))


def test_the_log_trend_of_fertility_is_recovered_and_stops_at_zero(planted):
    expected = fertility(2039)[15:50]
    assert expected.min() < 0
    found = by_age(planted, "rate", "fertility_rates", "trend", 2039)
    np.testing.assert_allclose(found, expected.clip(0), atol=1e-7)


def test_the_anchored_trend_starts_from_the_last_rates_on_its_own_clock(planted):
    window = np.arange(2016, 2020)
    slope, _ = np.polyfit(np.log(window - 2013), [fertility(year) for year in window], 1)
    expected = fertility(2019) + slope * np.log((2039 - 2013) / (2019 - 2013))
    found = by_age(planted, "rate", "fertility_rates", "anchored", 2039)
    np.testing.assert_allclose(found, expected[15:50].clip(0), atol=1e-7)


def decline(warehouse, scenario):
    first, last = (
        by_age(warehouse, "qx", "life_tables", scenario, year, "sex = 'male' and age < 100")
        for year in (2020, 2039)
    )
    return np.log(last / first) / 19


def test_the_decline_of_mortality_is_recovered_from_a_long_history(planted):
    np.testing.assert_allclose(decline(planted, "long_memory"), DECLINE, rtol=0.02)
    found = by_age(planted, "qx", "life_tables", "long_memory", 2039, "sex = 'female'")
    np.testing.assert_allclose(found, qx(2039), rtol=0.02)


def test_over_ten_years_the_smoothing_damps_that_decline(planted):
    history = np.exp(DECLINE * np.arange(10))
    for _ in range(2):
        history = np.array([history[max(i - 2, 0) : i + 3].mean() for i in range(10)])
    damped, _ = np.polyfit(np.arange(10), np.log(history), 1)
    assert damped / DECLINE == pytest.approx(0.74, abs=0.01)
    np.testing.assert_allclose(decline(planted, "trend"), damped, rtol=1e-6)


def test_immigration_grows_with_each_zone_and_a_hypothesis_scales_it(planted):
    expected = {
        year: sum(migrants * (1 + growth) ** (year - 2019) for migrants, growth in ZONES.values())
        for year in range(BASE, HORIZON)
    }
    assert path_of(planted, "zones", "immigration") == pytest.approx(expected)
    scaled = {year: flow * 5000 / expected[2030] for year, flow in expected.items()}
    assert path_of(planted, "scaled_zones", "immigration") == pytest.approx(scaled)


def test_the_narrowest_participation_rate_serves(planted):
    sql = """select {}, sex, value / population from {}derived_projections
        where (scenario, year, name) = ('regions', 2022, 'work')"""
    found = rows(planted, f"{sql.format('null', '')} union all {sql.format('region', 'regional_')}")
    assert {row[:2]: row[2] for row in found} == pytest.approx(
        {
            (None, "female"): 0.5,
            (None, "male"): 0.6,
            ("N", "female"): 0.7,
            ("N", "male"): 0.7,
            ("S", "female"): 0.8,
            ("S", "male"): 0.7,
        }
    )


@pytest.mark.parametrize(("year", "rate"), [(2020, 0.5), (2029, 0.7), (2040, 1)])
def test_dated_participation_rates_run_linearly_and_stay_level(planted, year, rate):
    sql = "select sum(value) from derived_projections where (scenario, year, name) = (?, ?, ?)"
    old = path_of(planted, "trend", "population * share_65_plus / 100")[year]
    assert value(planted, sql, "trend", year, "pension") == pytest.approx(rate * old)


def test_published_age_groups_are_summed_only_where_they_cover_every_age_once(planted):
    sql = "select reference, reference_value from comparison where reference_kind = 'published'"
    assert set(rows(planted, sql)) == {("bands", 190)}
    sql = "select age_from, age_to, value from compare_by_age('trend', 'gappy')"
    young, old = rows(planted, sql)
    assert (young[:2], old[:2]) == ((0, 14), (65, None))
    assert old[2] == pytest.approx(
        path_of(planted, "trend", "population * share_65_plus / 100")[2030]
    )
