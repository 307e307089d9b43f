"""From history to rates: single models on small tables, with truths that were planted."""

import duckdb
import numpy as np
import pyarrow as pa
import pytest
from models.sql import query, run_models
from numpy.testing import assert_allclose
from support import rows

AGES = np.arange(101)
HAZARD = 0.0002 + 0.000015 * np.exp(0.1 * AGES) + 0.003 * (AGES == 0)
LIVED = np.exp(HAZARD - np.cumsum(HAZARD)) * np.where(AGES < 100, -np.expm1(-HAZARD), 1) / HAZARD
YEARS = range(2010, 2020)
SEXES = ("female", "male")
OBSERVED = (
    "published_life_tables",
    "published_life_expectancy",
    "closed_deaths",
    "graduated_death_rates",
    "estimated_life_tables",
    "observed_life_tables",
)
TREND = ("pooled_mortality", "mortality_history", "mortality_trends", "mortality_by_trend")


def column(connection, sql):
    return np.ravel(query(sql, connection))


def nation(births, deaths_of, open_age=100):
    """A stationary nation with `births` of each sex a year, and `deaths_of(expected, year)`."""
    connection = duckdb.connect()
    people = births * LIVED
    cells = pa.concat_tables(
        pa.table(
            {
                "year": [year] * 101,
                "sex": [sex] * 101,
                "age": AGES,
                "exposure": people,
                "deaths": deaths_of(people * HAZARD, year).astype(float),
            }
        )
        for year in YEARS
        for sex in SEXES
    )
    connection.register("cells", cells)
    connection.execute(f"""
        create table areas as select 'ZZ' as region, 'nation' as level;
        create table observed_by_age as from cells, areas;
        create table source_tables as
            select distinct year, 'deaths' as grid, true as has_ages, {open_age} as open_age
            from cells;
        create table input_sources as select 'best' as source, 1 as rank;
        create table input_population as select 2020 as year;
        create table input_life_tables (
            source text, year int, region text, sex text, age int, qx double, ax double);
        create table input_life_expectancy (source text, year int, region text, sex text,
            birthplace text, age_from int, value double);
        create table window_years as
            select distinct 1 as basis, 'deaths' as series, 'nation' as scope, year,
                2010 as first_year, year = 2019 as is_latest
            from cells;
        create table base_population as
            select 1 as basis, level, sex, age, exposure as population from observed_by_age
            where year = 2019;
        create table mortality_plans as
            select distinct 's' as scenario, 1 as basis, sex, 2020 as base_year, 2070 as horizon,
                'log_linear' as method
            from cells""")
    return connection


def projected(connection, year):
    """Men's qx and life expectancy on the trend, and whether it met a limit."""
    run_models(connection, *OBSERVED, *TREND)
    sql = f"""select qx, {{{{ scaled_life_expectancy(1) }}}}, is_capped from mortality_by_trend
        where sex = 'male' and year = {year}"""
    [(qx, e0, is_capped)] = query(sql, connection)
    return np.array(qx), e0, is_capped


@pytest.mark.parametrize("seed", range(3))
def test_a_town_keeps_a_smooth_table_near_the_one_it_died_by(seed):
    rng = np.random.default_rng(seed)
    qx, e0, _ = projected(nation(20, lambda expected, _: rng.poisson(expected)), 2069)
    assert e0 == pytest.approx(LIVED.sum(), abs=3)
    assert qx.min() > 0
    assert (np.diff(qx[40:]) > 0).all()


def test_a_village_where_nobody_died_is_not_immortal():
    qx, e0, _ = projected(nation(0.2, lambda expected, _: 0 * expected), 2069)
    assert qx.min() > 0
    assert 70 < e0 < 90


def test_a_large_population_keeps_its_own_rates_however_odd():
    odd = 1 + 0.3 * (AGES % 2)
    connection = nation(100_000, lambda expected, _: odd * expected)
    qx, _, is_capped = projected(connection, 2069)
    assert_allclose(qx[1:100], -np.expm1(-odd * HAZARD)[1:100])
    assert not is_capped


@pytest.mark.parametrize("pace", [0.06, -0.15])
def test_a_steep_trend_is_held_within_limits(pace):
    connection = nation(100_000, lambda expected, year: expected * np.exp(pace * (year - 2019)))
    (_, first, _), (qx, last, is_capped) = (projected(connection, year) for year in (2020, 2069))
    assert is_capped
    assert -1.1 < last - first < 20
    assert qx.min() > 0


def test_the_ages_of_an_open_group_follow_those_below():
    def deaths(expected, year):
        return expected * np.exp(np.where(AGES < 90, -0.01, 0.03) * (year - 2019))

    connection = nation(100_000, deaths, open_age=90)
    first, last = (projected(connection, year)[0] for year in (2020, 2069))
    assert first[70] / last[70] > first[95] / last[95] > 1


@pytest.mark.parametrize("sexes", [SEXES, ("all",)])
def test_a_published_life_expectancy_holds_and_its_factor_carries_on(sexes):
    connection = nation(100_000, lambda expected, _: expected)
    for sex in sexes:
        sql = "insert into input_life_expectancy values ('x', 2015, 'ZZ', ?, 'all', 0, 75)"
        connection.execute(sql, [sex])
    run_models(connection, *OBSERVED, "mortality_notes")
    sql = "select life_expectancy from observed_life_tables where (age, sex) = (0, 'male')"
    assert_allclose(column(connection, f"{sql} order by year"), [LIVED.sum()] * 5 + [75] * 5, 1e-3)
    [(severity, message)] = query("select severity, message from mortality_notes", connection)
    assert severity == "warning"
    assert f"{LIVED.sum():.1f} where life_expectancy has 75.0" in message


def publish(connection, qx, ax):
    cells = [
        ("x", 2019, "ZZ", "male", age, *row) for age, row in enumerate(zip(qx, ax, strict=True))
    ]
    connection.executemany("insert into input_life_tables values (?, ?, ?, ?, ?, ?, ?)", cells)


def test_a_published_table_goes_on_above_its_open_age_by_kannistos_law():
    ages = np.arange(131)
    rates = 1 / (1 + np.exp(3 - 0.12 * (ages - 80)))
    lived = np.exp(rates[80:] - np.cumsum(rates[80:])) * -np.expm1(-rates[80:]) / rates[80:]
    connection = nation(1, lambda expected, _: expected)
    publish(connection, [*-np.expm1(-rates[:80]), 1], [*[0.5] * 80, lived.sum()])
    run_models(connection, *OBSERVED)
    table = "from observed_life_tables where is_published"
    found = column(connection, f"select qx {table} order by age")
    assert_allclose(found, [*-np.expm1(-rates[:100]), 1], rtol=0.02)
    [years_left] = column(connection, f"select life_expectancy {table} and age = 80")
    assert years_left == pytest.approx(lived.sum())


def test_zeros_in_a_published_table_are_not_projected():
    connection = nation(20, lambda expected, _: expected)
    connection.execute("delete from window_years where year < 2019")
    publish(connection, np.where(AGES < 30, 0, -np.expm1(-HAZARD)), [*[0.5] * 100, 2])
    assert projected(connection, 2020)[0].min() > 0


def test_the_standard_meets_a_path_and_the_old_gain_more_at_higher_levels():
    connection = duckdb.connect()
    connection.execute(f"""
        create table mortality_plans as
            select scenario, factor as basis, 'male' as sex, 'standard' as age_pattern,
                [1 - exp(-factor * h) for h in {HAZARD[:100].tolist()}::double[]] || [1] as qx,
                [0.5 for _ in range(100)] || [2.0] as ax, qx as start_qx, ax as start_ax
            from (values ('low', 4), ('high', 0.6)) as levels (scenario, factor)""")
    query(
        """create or replace table mortality_plans as select * exclude (qx, ax),
            {{ scaled_life_expectancy(1) }} as start_e0 from mortality_plans;
        create table life_expectancy_paths as
            select scenario, sex, 2030 as year, start_e0 + 3 as set_value
            from mortality_plans""",
        connection,
    )
    run_models(connection, "mortality_by_standard")
    low, high = query(
        """select {{ scaled_life_expectancy(1) }} - start_e0,
            ln(qx[91] / start_qx[91]) / ln(qx[11] / start_qx[11])
        from mortality_by_standard join mortality_plans using (scenario, sex) order by start_e0""",
        connection,
    )
    assert (low[0], high[0]) == pytest.approx((3, 3), abs=0.01)
    assert 0 < low[1] < high[1] < 1


def migration(sizes, flows, reading="open_group"):
    """Two years of regions with `sizes` people in each cell, and `flows` as SQL."""
    connection = duckdb.connect()
    places = ", ".join(f"('{region}', {size})" for region, size in sizes.items())
    connection.execute(f"""
        create table runs as select 1 as basis, '{reading}' as old_age_emigration;
        create table window_years as
            select 1 as basis, false as by_birthplace, true as in_window, *
            from range(2018, 2020) as years (year), unnest(['nation', 'region']) as scopes (scope),
                unnest(['immigration', 'emigration', 'internal_migration']) as flows (series);
        create table regional as
            select *, 'region' as level, 'male' as sex, 'native' as birthplace,
                ({flows})::double as flow
            from (values {places}) as places (region, exposure), range(2018, 2020) as years (year),
                range(-1, 100) as cohorts (age_at_start);
        create table observed_cohorts as
            select year, coalesce(region, 'ZZ') as region,
                if(region is null, 'nation', 'region') as level,
                sex, birthplace, age_at_start, sum(exposure) as exposure, sum(flow) as immigration,
                sum(flow) as emigration, sum(flow) as internal_out
            from regional group by year, sex, birthplace, age_at_start, rollup (regional.region);
        create table base_population as
            select 1 as basis, region, level, sex, birthplace, age_at_start + 1 as age,
                exposure as population
            from observed_cohorts where year = 2019""")
    run_models(connection, "window_flows", "own_calendars", "window_calendars")
    return connection


EMIGRATION = "from window_calendars where (scope, series) = ('nation', 'emigration')"


@pytest.mark.parametrize(("reading", "rates"), [("open_group", 1), ("sum_of_rates", 16)])
def test_the_oldest_emigrants_count_as_one_rate_or_as_many(reading, rates):
    connection = migration({"A": 1000}, "10", reading)
    assert column(connection, f"select max(total) {EMIGRATION}") == pytest.approx(
        (85 + rates) / 100
    )
    [oldest] = column(connection, f"select total * calendar {EMIGRATION} and age_at_start = 90")
    assert oldest == pytest.approx(0.01 * rates / 13, rel=0.05)


def test_regional_differentials_and_shares_are_means_of_yearly_ratios():
    connection = migration({"A": 1000, "B": 1000}, "if(region = 'B' and year = 2019, 90, 10)")
    run_models(connection, "regional_emigration_patterns", "regional_immigration_shares")
    found = query(
        """select differential, share from regional_emigration_patterns
        join regional_immigration_shares using (region, age_at_start)
        where (region, age_at_start) = ('A', 30)""",
        connection,
    )
    assert found == [pytest.approx(((1 + 0.2) / 2, (0.5 + 0.1) / 2))]


def test_a_lone_old_emigrant_does_not_make_a_calendar():
    connection = migration({"A": 5}, "age_at_start = 70 and year = 2019")
    rates = column(connection, f"select total * calendar {EMIGRATION} order by age_at_start")
    assert 20 < rates.argmax() < 30
    assert 5 * rates.sum() == pytest.approx(0.5, rel=0.01)


def test_with_no_migrants_there_is_still_a_calendar():
    connection = migration({"A": 300, "B": 100}, "0")
    run_models(connection, "regional_immigration_shares")
    found = query(f"select sum(calendar), max(total) {EMIGRATION}", connection)
    assert found == [pytest.approx((1, 0))]
    sql = "select distinct share from regional_immigration_shares order by 1"
    assert_allclose(column(connection, sql), [0.25, 0.75])


def test_stocks_by_birthplace_tell_who_left():
    connection = duckdb.connect()
    connection.execute("""
        create table flow_estimates (grid text, year int);
        create table source_tables as
            select 'population' as grid, true as has_regions, true as has_birthplace, year
            from range(2019, 2021) as years (year);
        create table window_years as
            select 1 as basis, 2019 as year, 'internal_migration' as series, 'region' as scope,
                true as in_window, true as by_birthplace;
        create table observed_cohorts as
            select *, 2019 as year, 'region' as level, 10000 as exposure, 10000 as population_start,
                0 as deaths, 0 as immigration, 0 as emigration, 500 as internal_in,
                500 as internal_out
            from (values ('A', 'native', 10100), ('A', 'foreign', 9900), ('B', 'native', 9900),
                ('B', 'foreign', 10100)) as stocks (region, birthplace, population_end)""")
    run_models(connection, "birthplace_of_leavers")
    sql = "select birthplace_factor from birthplace_of_leavers order by region, birthplace"
    assert_allclose(column(connection, sql), [1.2, 0.8, 0.8, 1.2])

    connection.execute("insert into source_tables values ('internal_migration', true, true, 2019)")
    run_models(connection, "birthplace_of_leavers")
    assert not query(sql, connection)


def start_fertility(women, births):
    """The last rates of a nation with `women` of each age, from `births` by year and age."""
    connection = duckdb.connect()
    cells = {"year": np.repeat(YEARS, 35), "age": np.tile(AGES[15:50], 10), "boys": births.ravel()}
    connection.register("cells", pa.table(cells))
    connection.execute(f"""
        create table observed_by_age as
            select *, 'ZZ' as region, 'nation' as level, 'female' as sex, 'native' as birthplace,
                0 as girls, {women} as exposure
            from cells;
        create table window_years as
            select distinct 1 as basis, 2020 as base_year, false as by_birthplace, year,
                'nation' as scope, 'births' as series, 2010 as first_year, year = 2019 as is_latest
            from cells""")
    run_models(connection, "fertility_history")
    return column(connection, "select rate from fertility_history where is_latest order by age")


@pytest.mark.parametrize(("women", "lowest", "highest"), [(0.1, 0.3, 1.5), (1000, 0, 1e-9)])
def test_no_births_are_chance_in_a_village_and_leave_an_age_pattern_anywhere(
    women, lowest, highest
):
    rates = start_fertility(women, np.zeros((len(YEARS), 35)))
    assert lowest < rates.sum() < highest
    assert np.average(AGES[15:50] + 0.5, weights=rates) == pytest.approx(30, abs=0.1)


@pytest.mark.parametrize("women", [20, 50_000])
def test_fertility_is_steadied_in_a_town_and_left_alone_in_a_country(women):
    truth = 0.11 * np.exp(-(((AGES[15:50] - 32) / 7.5) ** 2))
    births = np.random.default_rng(0).poisson(women * truth, (len(YEARS), 35))
    rates = start_fertility(women, births)
    if women > 20:
        assert_allclose(rates, births[-1] / women)
    else:
        assert rates.min() > 0
        assert np.abs(rates - truth).sum() < np.abs(births[-1] / women - truth).sum() / 3
        assert rates.sum() == pytest.approx(truth.sum(), rel=0.12)


def test_a_life_expectancy_that_cannot_be_used_is_named():
    connection = nation(100_000, lambda expected, _: expected)
    connection.execute(
        "insert into input_life_expectancy values ('x', 2015, 'ZZ', 'male', 'all', 65, 19)"
    )
    run_models(connection, *OBSERVED, "mortality_notes")
    [message] = column(connection, "select message from mortality_notes")
    assert message.startswith("life_expectancy has rows with no effect (1)")


@pytest.mark.parametrize(("age", "is_warned"), [(30, True), (49, False)])
def test_a_large_consistency_factor_is_warned_of_where_it_has_births(age, is_warned):
    connection = duckdb.connect()
    connection.execute(f"""
        create table regional_projection as
            select 's' as scenario, 2030 as year, 'female' as sex, 'native' as birthplace,
                age_at_start, 100 as population_start, 100 as population_end,
                0.01 as mortality_rate, 0.01 as emigration_rate,
                if(age_at_start = 49, 0.0001, 0.05) as fertility_rate,
                1 as mortality_factor, 1.1 as emigration_factor,
                if(age_at_start = {age}, 1.6, 1) as fertility_factor
            from range(15, 50) as cohorts (age_at_start)""")
    connection.execute("""
        create table runs as select 's' as scenario, 'top_down' as regional_balance;
        create table regional_targets (scenario text);
        create table regional_schedules (scenario text)""")
    run_models(connection, "consistency_notes")
    sql = "select series, message like '%1.60%' from consistency_notes"
    assert query(sql, connection) == [("births", True)] * is_warned

    connection.execute("insert into regional_targets values ('s')")
    run_models(connection, "consistency_notes")
    assert not query(sql, connection)


def test_the_published_calendars_are_the_ages_of_the_projected_migrants(builtin_warehouse):
    found = rows(
        builtin_warehouse,
        """select calendar,
            if(flow = 'immigration', immigration, emigration_rate) as intensity,
            intensity / sum(intensity) over (partition by flow, sex, birthplace)
        from migration_calendars join cohort_flows using (scenario, sex, birthplace, age_at_start)
        where scenario = 'central' and year = 2030""",
    )
    calendars, _, shares = np.transpose(found)
    assert len(calendars) == 2 * 2 * 2 * 101
    assert_allclose(calendars, shares, atol=1e-9)


def test_the_higher_rank_chooses_among_life_tables_and_life_expectancies():
    connection = nation(1, lambda expected, _: expected)
    publish(connection, [0.02] * 101, [0.5] * 101)
    connection.execute("""
        insert into input_life_tables
            select * replace ('best' as source, 0.01 as qx) from input_life_tables;
        insert into input_life_expectancy values
            ('best', 2015, 'ZZ', 'male', 'all', 0, 75), ('x', 2015, 'ZZ', 'male', 'all', 0, 70)""")
    run_models(connection, "published_life_tables", "published_life_expectancy")
    assert query("select qx from published_life_tables where age = 9", connection) == [(0.01,)]
    assert query("select published_e0 from published_life_expectancy", connection) == [(75,)]
