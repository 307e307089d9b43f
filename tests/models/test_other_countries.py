"""Made-up countries, from one without any detail to one with very small places."""

import pytest
from models import madeup
from support import build, cohortes, rows, value

NATION = ("ZZ", "Zedland", "nation", "")
BIRTHPLACES = ("native", "foreign")


@pytest.fixture(scope="module")
def plain_data(tmp_path_factory):
    """No birthplace, no regions, five-year age groups, and a few deaths by year of birth."""
    files = madeup.observed({"ZZ": 50_000}, width=5, open_age=85)
    files["deaths"] += [
        ("triangles", year, "ZZ", "male", "all", age, age, deaths, year - 71)
        for year in range(2016, 2020)
        for age, deaths in ((70, 60), (71, 240))
    ] + [
        ("triangles", year, "ZZ", "male", "all", age, age, deaths, year - cohort - 1)
        for year in range(2016, 2020)
        for age, deaths, cohort in ((70, 400, 69), (71, 260, 71))
    ]
    files["emigration"] += madeup.series({"ZZ": 500}, [2015], madeup.MOBILITY)[1::2]  # men alone
    return madeup.write(
        tmp_path_factory.mktemp("plain"),
        **files,
        regions=[NATION],
        scenarios=[("trend", "", 2020, 2060), ("closed", "trend", "", 2220)],
        hypotheses=[
            ("closed", flow, "all", "all", 2020, 0) for flow in ("immigration", "emigration")
        ],
        settings=[
            ("closed", "fertility_method", "replacement"),
            ("closed", "mortality_method", "constant"),
        ],
    )


@pytest.fixture(scope="module")
def plain(plain_data):
    return build(plain_data.parent / "plain.duckdb", plain_data)


def regional_country(folder, sizes, regions, *, regional_flows=True, **detail):
    files = madeup.observed(sizes, birthplaces=BIRTHPLACES, **detail)
    if not regional_flows:
        nation = madeup.observed({"ZZ": sum(sizes.values())}, birthplaces=BIRTHPLACES, **detail)
        files = nation | {"population": files["population"]}
    elif len(sizes) > 1:
        files["internal_migration"] = madeup.moves(sizes, 0.5)
    scenarios = [("trend", "", 2020, 2035, 2030)]
    madeup.write(folder / "data", **files, regions=[NATION, *regions], scenarios=scenarios)
    return build(folder / "regions.duckdb", folder / "data")


def test_a_country_with_no_detail_projects(plain):
    people = sum(row[-1] for row in madeup.series({"ZZ": 50_000}, [2020], 1))
    sql = (
        "select population, tfr, immigration from indicators where scenario = 'trend' and year = ?"
    )
    assert rows(plain, sql, 2020)[0][:2] == pytest.approx(
        (people, madeup.FERTILITY.sum()), rel=0.002
    )
    assert rows(plain, sql, 2059)[0][1:] == pytest.approx(rows(plain, sql, 2020)[0][1:])
    assert rows(plain, "select distinct birthplace from population") == [("native",)]
    assert value(plain, "select count(*) from regional_population") == 0
    assert value(plain, "select count(*) from data_quality where message like '%single ages%'") > 0


def test_a_closed_population_at_replacement_becomes_stationary(plain):
    worst = value(
        plain,
        """select max(abs(population / (person_years * births / 100000) - 1))
        from population
        join (select * replace (2220 as year) from life_tables where year = 2219)
            using (scenario, year, sex, age)
        join (select sex, sum(births) as births from births where year = 2219 group by sex)
            using (sex)""",
    )
    assert worst < 0.001


def test_cells_in_no_row_take_the_level_of_the_others_with_a_warning(plain):
    sql = "select sex, sum(emigration) from migration where year = 2015 group by sex"
    emigrants = dict(rows(plain, sql))
    assert emigrants["female"] == pytest.approx(emigrants["male"], rel=0.01)
    sql = "select message from data_quality where severity = 'warning' and scenario = 'observed'"
    [(message,)] = rows(plain, sql)
    assert f"{emigrants['female']:,.0f} people were estimated" in message


def test_deaths_by_year_of_birth_split_the_projected_deaths(plain):
    share = value(
        plain,
        """select sum(deaths) filter (age = 70) / sum(deaths) from deaths
        where scenario = 'trend' and sex = 'male' and year = 2030 and birth_year = 1959""",
    )
    assert share == pytest.approx(60 / 300)


def test_more_emigrants_than_people_is_refused_by_name(plain, plain_data, tmp_path):
    exodus = madeup.write(
        tmp_path,
        scenarios=[("exodus", "trend")],
        hypotheses=[("exodus", "emigration", "all", "all", 2020, 9_000_000)],
    )
    before = plain.read_bytes()
    result = cohortes("build", "--warehouse", plain, "--data", plain_data, "--data", exodus)
    assert result.returncode != 0
    assert 'Scenario "exodus" has more female emigrants in 2020' in result.stderr
    assert "Traceback" not in result.stderr
    assert plain.read_bytes() == before


@pytest.mark.parametrize(("codes", "regional_flows"), [("A", True), ("ABC", False)])
def test_identical_regions_without_groups_reproduce_the_nation(tmp_path, codes, regional_flows):
    regions = [(code, code, "region", "ZZ") for code in codes]
    sizes = dict.fromkeys(codes, 20_000)
    warehouse = regional_country(tmp_path, sizes, regions, regional_flows=regional_flows)
    compared = rows(
        warehouse,
        """select r.population * ? / n.population, r.tfr / n.tfr, r.e0_male / n.e0_male
        from regional_indicators as r join indicators as n using (scenario, year)
        where scenario = 'trend' and year = 2029""",
        len(codes),
    )
    # Regional fertility is smoothed, which the factors undo by cohort and so not quite by age.
    assert compared == [pytest.approx((1, 1, 1), rel=1e-3)] * len(codes)
    assert [ratios[0] for ratios in compared] == pytest.approx([1] * len(codes), rel=1e-9)
    assert value(warehouse, "select count(*) from group_indicators") == 0


def test_places_with_no_births_deaths_or_people_project_with_stated_fallbacks(tmp_path):
    sizes = {"CITY": 40_000, "TOWN": 300, "FARM": 4, "EMPTY": 0}
    regions = [("G", "G", "group", "ZZ"), ("CITY", "City", "region", "ZZ")]
    regions += [(code, code, "region", "G") for code in list(sizes)[1:]]
    warehouse = regional_country(tmp_path, sizes, regions, whole=True)

    notes = rows(warehouse, "select series, message from data_quality where region = 'FARM'")
    assert {series for series, _ in notes} >= {"fertility_rates", "life_tables", "population"}
    last = "from regional_indicators where scenario = 'trend' and year = 2029"
    assert value(warehouse, f"select max(abs(e0_female - 77)) {last}") < 10
    assert value(warehouse, f"select births {last} and region = 'FARM'") > 0
    leaving_the_group = value(
        warehouse,
        "select sum(moves) from internal_migration where year = 2029 and destination = 'CITY'",
    )
    sql = "select internal_out from group_indicators where scenario = 'trend' and year = 2029"
    assert value(warehouse, sql) == pytest.approx(leaving_the_group)
