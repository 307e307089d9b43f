"""Each macro against a case worked out on paper, or against another way to the same number."""

import math

import duckdb
import numpy as np
import pyarrow as pa
import pytest
from models.sql import query, run_models
from numpy.testing import assert_allclose


def test_moving_average_is_cut_off_at_the_ends():
    found = query("""
        with t as (select 1 as k, unnest(range(6)) as i, unnest([3, 0, 0, 9, 3, 0]) as v)
        select v from ({{ moving_average('t', 'k', 'i', ['v']) }}) order by i""")
    assert_allclose(np.ravel(found), [1, 3, 3, 2.4, 3, 4])


@pytest.mark.parametrize("rate", [0, 1e-7, 5e-5, 1e-3, 0.0099, 0.01, 0.8])
def test_the_ax_of_a_constant_hazard_keeps_its_digits_at_any_rate(rate):
    moments, weights = np.polynomial.legendre.leggauss(20)
    moments = (moments + 1) / 2
    expected = np.average(moments, weights=weights * np.exp(-rate * moments))
    [(ax,)] = query("select {{ constant_hazard_ax() }} " + f"from (select {rate}::double as rate)")
    assert ax == pytest.approx(expected, abs=1e-11)


def test_life_table_on_paper():
    found = query("""
        with t(k, age, qx, ax) as (values (1, 0, 0.2::double, 0.25), (1, 1, 0.5, 0.5), (1, 2, 1, 2))
        select survivors, person_years, life_expectancy
        from ({{ life_table('t', 'k') }}) order by age""")
    assert_allclose(found, [[100000, 85000, 2.25], [80000, 60000, 1.75], [40000, 80000, 2]])


@pytest.mark.parametrize("seed", range(3))
def test_cohort_rates_keep_a_stationary_population_as_it_is(seed):
    rng = np.random.default_rng(seed)
    qx, ax = np.r_[rng.uniform(0, 0.1, 100), 1], np.r_[rng.uniform(0.1, 0.9, 100), 2.5]
    connection = duckdb.connect()
    connection.register("t", pa.table({"k": [1] * 101, "age": range(101), "qx": qx, "ax": ax}))
    stock, rate, expectancy = np.transpose(
        query(
            """with tables as ({{ life_table('t', 'k') }})
            select person_years, mortality_rate, life_expectancy
            from ({{ with_cohort_mortality('tables', 'k') }}) order by age""",
            connection,
        )
    )
    start = np.r_[100000, stock[:99], stock[99:].sum()]
    assert_allclose(start * (1 - rate / 2) / (1 + rate / 2), stock)

    [(quick,)] = query(
        """select {{ scaled_life_expectancy(1) }}
        from (select list(qx order by age) as qx, list(ax order by age) as ax from t)""",
        connection,
    )
    assert quick == pytest.approx(expectancy[0])


def test_ages_go_to_cohorts_by_halves_and_none_is_lost():
    found = query("""
        select {{ to_cohorts('10', 0.9) }}::double from range(101) as ages (age)
        window by_age as (order by age) order by age""")
    assert_allclose(np.ravel(found), [9, 6, *[10] * 98, 15])


def test_the_oldest_migrants_are_pooled_and_the_newborn_left_alone():
    found = query("""
        with t as (
            select 1 as k, age_at_start, case
                when age_at_start = -1 then 7
                when age_at_start < 84 then 2
                when age_at_start in (84, 99) then 13
                else 0
            end as intensity
            from range(-1, 100) as cohorts (age_at_start)
        )
        select intensity from ({{ smooth_calendar('t', 'k') }}) order by age_at_start""")
    assert_allclose(np.ravel(found)[:90], [7, *[2] * 89])
    assert (np.diff(np.ravel(found)[90:]) < 0).all()


def test_the_broken_line_is_level_beyond_its_ends():
    found = query("""
        select {{ interpolate('[2000, 2010, 2030]', '[1, 2, 0]', 'x') }}
        from unnest([1990, 2005, 2010, 2025, 2099]) as years (x)""")
    assert_allclose(np.ravel(found), [1, 1.5, 2, 0.5, 0])


def test_a_polynomial_of_degree_ten_is_exact_on_calendar_years():
    nodes = [2021, 2023, 2028, 2038, 2043, 2048, 2053, 2060, 2067, 2070, 2073]
    truth = np.polynomial.Polynomial(np.arange(1, 12) * 1e5, domain=[2021, 2073])
    found = query(f"""
        select {{{{ polynomial('xs', 'ys', 'x') }}}} from range(2021, 2074) as years (x),
        (select {nodes} as xs, {truth(np.array(nodes)).tolist()}::double[] as ys) order by x""")
    assert_allclose(np.ravel(found), truth(np.arange(2021, 2074)), atol=1e-5)


@pytest.mark.parametrize(
    ("years", "expected"), [(10, 2 + 3 * math.log(31)), (2, 2 + 1.5 * math.log(2))]
)
def test_log_trend_is_the_mean_with_under_three_years(years, expected):
    [(found,)] = query(f"""
        select {{{{ trend_in('trend', 2030) }}}} from (
            select {{{{ log_trend('2 + 3 * ln(year - 1999)', 2000) }}}} as trend
            from range(2000, {2000 + years}) as years (year)
        )""")
    assert found == pytest.approx(expected)


def test_find_root():
    [(found,)] = query("select {{ find_root('guess * guess - 2', 0, 5, 40) }}")
    assert found == pytest.approx(math.sqrt(2), abs=1e-10)


@pytest.mark.parametrize(("mean", "variance"), [(27, 30), (33.5, 25)])
def test_the_beta_curve_has_its_mean_and_variance(mean, variance):
    rates = np.ravel(
        query(f"""select {{{{ beta_curve('age', '{mean}::double', {variance}) }}}}
        from range(15, 50) as ages (age) order by age""")
    )
    ages = np.arange(15, 50) + 0.5
    assert np.average(ages, weights=rates) == pytest.approx(mean, abs=0.002)
    # Grouping into years of age adds a twelfth to a variance.
    assert np.average((ages - mean) ** 2, weights=rates) == pytest.approx(
        variance + 1 / 12, abs=0.02
    )


def test_brass_fits_and_trends_recover_planted_parameters():
    connection = duckdb.connect()
    connection.execute("""
        create table areas as select 'R' as region, 'region' as level, null::int as brass_last_age;
        create table runs as select 1 as basis, 2010 as base_year, 2040 as regional_horizon;
        create table base_population as
            select 1 as basis, *, 'male' as sex, 80 as age, 1e5 as population from areas;
        create table mortality_history as
            select 1 as basis, 'male' as sex, 80 as age, 0.05 as qx, true as is_latest;
        create table window_years as
            select 1 as basis, 'deaths' as series, 'region' as scope, 2000 as first_year, year
            from range(2000, 2010) as years (year);
        create table observed_life_tables as
            select
                year, region, level, 'male' as sex, age,
                false as is_published, true as is_preferred, false as is_borrowed,
                200 * ln(year / 2000) as time,
                0.5 * ln(exp(0.00005 * exp(0.1 * age) * (2100 - year) / 10) - 1) as standard,
                100000 / (1 + exp(2 * if(
                    region = 'R', 0.1 - 0.03 * time + (0.9 + 0.05 * time) * standard, standard
                ))) as survivors
            from window_years, range(101) as ages (age),
                (values ('N', 'nation'), ('R', 'region')) as places (region, level)""")
    run_models(connection, "brass_fits", "brass_paths")
    assert query("select alpha, beta from brass_fits where year = 2000", connection) == [
        pytest.approx((0.1, 0.9))
    ]
    # The trend is followed for 15 years.
    for year, reached in ((2020, 2020), (2039, 2024)):
        time = 200 * math.log(reached / 2000)
        assert query(f"select alpha, beta from brass_paths where year = {year}", connection) == [
            pytest.approx((0.1 - 0.03 * time, 0.9 + 0.05 * time))
        ]


@pytest.mark.parametrize(("alpha", "beta"), [(0, 1), (-0.2, 1.1), (0.15, 0.9)])
def test_relational_gompertz_recovers_planted_parameters(alpha, beta):
    ages = np.arange(15, 51)
    standard = 0.22 * (ages - 28)
    planted = np.exp(-np.exp(-(alpha + beta * standard)))
    rates = np.diff(np.r_[0, np.exp(-np.exp(-standard[1:-1])), 1])
    low, median, high = np.interp([0.25, 0.5, 0.75], planted, ages)
    connection = duckdb.connect()
    connection.execute(f"""
        create table regional_start_fertility as
            select 1 as basis, 'R' as region, 'native' as birthplace, 2009 as year,
                unnest(range(15, 50)) as age, unnest({rates.tolist()}::double[]) as rate;
        create table regional_fertility_paths as
            select 1 as basis, 'R' as region, 'native' as birthplace, 2010 as year,
                {median}::double as median_age, {high - low}::double as interquartile_range""")
    run_models(connection, "gompertz_curves")
    sql = "select alpha, beta, cumulated from gompertz_curves where year = 2010"
    [(*found, curve)] = query(sql, connection)
    # Quantiles are read linearly between whole ages, which is as exact as the recovery can be.
    assert found == pytest.approx([alpha, beta], abs=0.01)
    assert_allclose(curve[:-1], planted[:-1], atol=0.002)


def test_half_a_person_year_measures_a_rate_despite_rounding_error():
    connection = duckdb.connect()
    connection.execute("""
        create table closed_deaths as
            select 2020 as year, 'ZZ' as region, 'nation' as level, 'male' as sex,
                0.0::double as deaths, unnest([97, 98, 99]) as age,
                unnest([0.5, 0.5 - 1e-15, 0.49]::double[]) as exposure""")
    run_models(connection, "graduated_death_rates")
    assert query("select age from graduated_death_rates where is_borrowed", connection) == [(99,)]
