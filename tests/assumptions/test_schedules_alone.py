"""A base population and schedules are a whole dataset, and the engine gives them back exactly."""

import shutil

import duckdb
import pytest
from assumptions import country
from models import madeup
from support import build, rows, value

COLUMNS = {
    "death_rate": "mortality_rate",
    "fertility_rate": "fertility_rate",
    "immigration": "immigration",
    "naturalisation_rate": "naturalisation_rate",
}
# Each scenario, with the table that it is made from and how it gives emigration.
COPIES = {
    "by_rates": ("cohort_flows", "emigration_rate"),
    "by_counts": ("cohort_flows", "emigration"),
    "by_region": ("regional_cohort_flows", "emigration_rate"),
}


def write_copies(warehouse, folder):
    """The scenario `nationalities`, given back as schedules."""
    schedules = [
        row
        for name, (table, emigration) in COPIES.items()
        for component, column in (COLUMNS | {emigration: emigration}).items()
        for row in rows(
            warehouse,
            f"""select $1, $2, year, {"region" if "regional" in table else "''"}, sex, birthplace,
                age_at_start + 1, age_at_start + 1, {column}, 'reached'
            from {table} where scenario = 'nationalities'""",
            name,
            component,
        )
    ]
    base = """select 'base', year, region, sex, birthplace, age, age, population
        from regional_population where scenario = 'nationalities' and year = 2020"""
    boys = """select sum(share) from birth_shares
        where scenario = 'nationalities' and year = 2020
        and sex = 'male' and mother_birthplace = 'native'"""
    shares = {"male_share_of_births": value(warehouse, boys), "native_share_of_births": 0.3}
    madeup.write(
        folder,
        regions=country.REGIONS,
        population=rows(warehouse, base),
        scenarios=[
            *((name, "", 2020, 2030, 2025 if name == "by_region" else "") for name in COPIES),
            ("doubled", "by_counts"),
        ],
        settings=[("by_rates", "trajectories", 50)],
    )
    hypotheses = [
        (name, parameter, "", "all", "all", 2020, share)
        for name in COPIES
        for parameter, share in shares.items()
    ]
    doubled = [
        ("doubled", p, "", "all", "all", 2020, 2, "multiply") for p in ("tfr", "immigration")
    ]
    country.write_table(folder, "hypotheses", hypotheses + doubled)
    country.write_table(folder, "schedules", schedules)
    return folder


@pytest.fixture(scope="module")
def copies(country_warehouse, tmp_path_factory):
    folder = tmp_path_factory.mktemp("copies")
    built = build(folder / "copies.duckdb", write_copies(country_warehouse, folder / "data"))
    shutil.copy(country_warehouse, folder / "original.duckdb")
    with duckdb.connect(str(built), read_only=True) as connection:
        connection.execute(f"attach '{folder / 'original.duckdb'}' as original (read_only)")
        yield connection


@pytest.mark.parametrize("scenario", ["by_rates", "by_counts"])
def test_cohort_flows_given_back_reproduce_the_scenario(copies, scenario):
    cells, worst = copies.execute(
        """select count(*), max(abs(copy.population - own.population))
        from population as copy join original.population as own using (year, sex, birthplace, age)
        where copy.scenario = ? and own.scenario = 'nationalities'""",
        [scenario],
    ).fetchall()[0]
    assert cells == 11 * 404
    assert worst < 1e-6


def test_schedules_by_region_alone_are_met_and_add_up_to_the_nation(copies):
    worst = copies.sql(
        """select max(abs(copy.mortality_rate - own.mortality_rate)),
            max(abs(copy.fertility_rate - own.fertility_rate)),
            max(abs(copy.immigration - own.immigration)),
            max(abs(copy.transfers - own.transfers) / (1 + own.exposure))
        from regional_cohort_flows as copy
        join original.regional_cohort_flows as own
            using (year, region, sex, birthplace, age_at_start)
        where copy.scenario = 'by_region' and own.scenario = 'nationalities'"""
    ).fetchall()[0]
    assert max(worst[:3]) < 1e-9
    assert worst[3] < 0.01  # the copy has no moves between regions


@pytest.mark.parametrize("column", ["tfr_native", "immigration"])
def test_a_hypothesis_rescales_a_schedule_with_no_history(copies, column):
    sql = f"select {column} from indicators where scenario = ? and year = 2025"
    doubled, usual = (copies.execute(sql, [s]).fetchall()[0][0] for s in ("doubled", "by_counts"))
    assert doubled == pytest.approx(2 * usual)


def test_the_life_table_of_cohort_rates_is_near_the_one_they_came_from(copies):
    sql = "select e0 from {}indicators where scenario = '{}' and year = 2020"
    [(own,)] = copies.sql(sql.format("original.", "nationalities")).fetchall()
    assert copies.sql(sql.format("", "by_rates")).fetchall()[0][0] == pytest.approx(own, abs=0.02)


def test_schedules_have_intervals(copies):
    sql = "select count(*) from prediction_intervals where scenario = 'by_rates'"
    assert copies.sql(sql).fetchall()[0][0] > 0
