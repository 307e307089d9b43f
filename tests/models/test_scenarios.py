"""Hypotheses and settings, on the full Spanish data: one build holds all the cases.

That build also has its rows shuffled and a later year of data added, which must change nothing.
"""

import csv
import random

import duckdb
import pytest
from models import madeup
from support import ROOT, build, rows, value

# Each setting with another value, tried in a scenario of the same name.
SETTINGS = {
    "fertility_method": "log_trend",
    "mortality_method": "constant",
    "immigration_method": "origin_rates",
    "by_birthplace": "false",
    "fertility_window": "4",
    "mortality_window": "3",
    "migration_window": "1",
    "migration_years": "2023",
    "old_age_emigration": "sum_of_rates",
    "smoothing_nodes": "none",
    "excluded_mortality_years": "2022",
    "life_expectancy_since": "2005",
    "model_family_male": "cd_north",
    "model_family_female": "cd_south",
    "fade_years_male": "5",
    "fade_years_female": "5",
}
# These change the intervals alone, and tests/uncertainty tries them.
OF_THE_SIMULATION = (
    "trajectories regional_trajectories random_seed uncertainty_window migration_breaks"
)
# These are about regions, and tests/assumptions tries them.
OF_THE_REGIONS = {"regional_balance", "inherit_regional_horizon"}
HYPOTHESES = {
    "overall": [
        ("tfr", "all", "all", 2030, 1.8),
        ("mean_age_childbearing", "all", "all", 2030, 30),
        ("life_expectancy", "all", "all", 2030, 86),
        ("emigration_index", "all", "all", 2030, 1.5),
        ("immigration", "all", "all", 2030, 500_000),
        ("immigration_male_share", "all", "all", 2030, 0.6),
    ],
    "net": [("net_migration", "all", "all", 2024, 250_000)],
    "net_scaled": [("emigration", "all", "all", 2024, 0.5, "multiply")],
    "added": [
        ("tfr", "all", "foreign", 2033, 0.5, "add"),
        ("net_migration", "all", "all", 2024, 50_000, "add"),
    ],
    "shocked": [
        ("life_expectancy", "male", "all", 2026, 78, "shock"),
        ("net_migration", "all", "foreign", 2026, 0, "shock"),
    ],
    "yearly": [("life_expectancy", "female", "all", y, e) for y, e in ((2026, 87), (2030, 87.4))],
    "unreachable": [("life_expectancy", "male", "all", 2073, 79)],
    "wave": [("immigration", "all", "all", y, n, "add") for y, n in ((2025, 9e4), (2026, 0))],
    "longer_lives": [("life_expectancy", "all", "all", 2033, 0.5, "add")],
    "runaway": [("life_expectancy", "male", "all", 2026, 81.55)],
    "own_method": [("tfr", "all", "all", 2030, 1.5)],
    "restated": [],
    "nationality": [("native_share_of_births", "all", "foreign", 2023, 0.25)],
}
PARENTS = {"net_scaled": "net", "restated": "own_method", "runaway": "central"}


def shuffled_copy(folder, target):
    target.mkdir()
    for path in folder.glob("*.csv"):
        header, *lines = path.read_text(encoding="utf-8").splitlines()
        random.Random(1).shuffle(lines)
        (target / path.name).write_text("\n".join([header, *lines]), encoding="utf-8")
    return target


@pytest.fixture(scope="module")
def warehouse(real_data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("scenarios")
    names = [*SETTINGS, *HYPOTHESES, "few_nodes"]
    cases = madeup.write(
        folder / "cases",
        scenarios=[
            ("short", "central", "", 2036),
            ("long", "central", "", 2090),
            ("zero_later", "migration_zero", 2025, 2027),
            *((name, PARENTS.get(name, "short")) for name in names),
        ],
        settings=[
            *((name, name, setting) for name, setting in SETTINGS.items()),
            *((name, "fertility_method", "constant") for name in ("own_method", "restated")),
            ("few_nodes", "smoothing_nodes", "2021 2023 2025 2030 2038 2050 2073"),
        ],
        hypotheses=[(name, *row) for name, given in HYPOTHESES.items() for row in given],
    )
    spain = shuffled_copy(real_data / "spain", folder / "spain")
    return build(folder / "cases.duckdb", spain, real_data / "spain-2025-update", cases)


def indicator(warehouse, expression, scenario, year):
    sql = f"select {expression} from indicators where scenario = ? and year = ?"
    return value(warehouse, sql, scenario, year)


def misplaced(warehouse, scenario, other):
    sql = """select sum(abs(difference)) from (
        select sum(if(scenario = $1, population, -population)) as difference from population
        where scenario in ($1, $2) and year = 2036 group by sex, age)"""
    return value(warehouse, sql, scenario, other)


@pytest.mark.parametrize("table", ["population", "regional_population"])
def test_row_order_and_later_data_change_nothing(warehouse, spain_warehouse, table):
    with duckdb.connect() as connection:
        connection.execute(f"attach '{warehouse}' as a (read_only)")
        connection.execute(f"attach '{spain_warehouse}' as b (read_only)")
        keys = "scenario, year, sex, birthplace, age" + (", region" if "regional" in table else "")
        matched, expected, worst = connection.execute(
            f"""select count(one.population), count(*), max(abs(one.population - other.population))
            from b.{table} as other left join a.{table} as one using ({keys})
            where scenario != 'observed'"""
        ).fetchone()
    assert matched == expected > 0
    assert worst < 1e-6


def test_no_setting_is_left_untried():
    with (ROOT / "seeds/reference/known_settings.csv").open() as file:
        known = {row["setting"] for row in csv.DictReader(file)}
    of_the_simulation = set(OF_THE_SIMULATION.split())
    assert known - of_the_simulation - OF_THE_REGIONS == set(SETTINGS)


@pytest.mark.parametrize("setting", SETTINGS)
def test_every_setting_changes_the_result(warehouse, setting):
    assert misplaced(warehouse, setting, PARENTS.get(setting, "short")) > 100


@pytest.mark.parametrize("scenario", ["short", "long"])
def test_the_horizon_only_cuts_or_extends_the_path(warehouse, scenario):
    assert misplaced(warehouse, scenario, "central") < 0.001


def test_life_expectancy_follows_its_curve_past_the_hypothesis(warehouse):
    ceiling = value(
        warehouse,
        """select logistic_maximum from mortality_parameters
        where scenario = 'long' and sex = 'male'""",
    )
    assert indicator(warehouse, "e0_male", "long", 2073) == pytest.approx(86, abs=0.001)
    assert 86.1 < indicator(warehouse, "e0_male", "long", 2089) < ceiling


@pytest.mark.parametrize(
    ("column", "expected"),
    [
        ("tfr", 1.8),
        ("mean_age_childbearing", 30),
        ("e0", 86),
        ("emigration_index", 1.5),
        ("immigration", 5e5),
    ],
)
def test_a_hypothesis_for_all_is_met_by_all_together(warehouse, column, expected):
    assert indicator(warehouse, column, "overall", 2030) == pytest.approx(expected, abs=0.001)


def test_a_male_share_for_all_is_met(warehouse):
    sql = """select sum(immigration) filter (sex = 'male') / sum(immigration) from migration
        where scenario = 'overall' and year = 2030"""
    assert value(warehouse, sql) == pytest.approx(0.6)


def test_net_migration_replaces_emigration_and_leaves_immigration_as_it_was(warehouse):
    assert indicator(warehouse, "net_migration", "net", 2031) == pytest.approx(250_000)
    smoothed = indicator(warehouse, "immigration", "short", 2031)
    assert indicator(warehouse, "immigration", "net", 2031) == pytest.approx(smoothed)


def test_a_change_acts_whichever_way_emigration_is_given(warehouse):
    halved = indicator(warehouse, "emigration / 2", "net", 2031)
    assert indicator(warehouse, "emigration", "net_scaled", 2031) == pytest.approx(halved)
    raised = indicator(warehouse, "net_migration + 50000", "short", 2031)
    assert indicator(warehouse, "net_migration", "added", 2031) == pytest.approx(raised)


def test_an_addition_grows_from_nothing_and_reaches_only_its_group(warehouse):
    sql = """select birthplace, sum(if(scenario = 'added', rate, -rate)) from fertility_rates
        where scenario in ('added', 'short') and year = 2028 group by all"""
    assert dict(rows(warehouse, sql)) == pytest.approx({"foreign": 0.25, "native": 0}, abs=1e-9)


def test_a_shock_changes_its_own_year_alone(warehouse):
    assert indicator(warehouse, "e0_male", "shocked", 2026) == pytest.approx(78, abs=0.001)
    sql = """select sum(immigration - emigration) from migration
        where scenario = 'shocked' and year = 2026 and birthplace = 'foreign'"""
    assert value(warehouse, sql) == pytest.approx(0, abs=0.01)
    for column in ("e0_male", "emigration"):
        usual = indicator(warehouse, column, "short", 2027)
        assert indicator(warehouse, column, "shocked", 2027) == pytest.approx(usual)


def test_life_expectancy_runs_linearly_where_no_logistic_serves(warehouse):
    assert indicator(warehouse, "e0_female", "yearly", 2028) == pytest.approx(87.2, abs=0.001)
    sql = "select message from data_quality where scenario = 'unreachable'"
    assert any("runs linearly" in message for (message,) in rows(warehouse, sql))


def test_without_birthplaces_inherited_counts_add_up(warehouse):
    for column in ("immigration", "emigration"):
        total = indicator(warehouse, column, "short", 2030)
        assert indicator(warehouse, column, "by_birthplace", 2030) == pytest.approx(total)


def test_some_children_can_stay_in_their_mothers_group(warehouse):
    sql = """select sum(births) filter (birthplace = 'native') / sum(births) from births
        where scenario = 'nationality' and mother_birthplace = 'foreign'"""
    assert value(warehouse, sql) == pytest.approx(0.25)


def test_a_new_base_year_starts_from_the_observed_values(warehouse):
    assert indicator(warehouse, "population", "central_2025", 2025) == pytest.approx(49_128_297)
    first_step = 1_288_562 + (81_609 + 611_071 - 1_288_562) / 14
    assert indicator(warehouse, "immigration", "central_2025", 2025) == pytest.approx(first_step)


def test_warnings_name_a_swinging_polynomial_and_an_aged_on_base(warehouse):
    warned = rows(warehouse, "select scenario, series from data_quality where severity = 'warning'")
    assert ("central_2025", "population") in warned
    assert not [scenario for scenario, _ in warned if scenario == "central"]
    assert "few_nodes" in dict(warned)


@pytest.mark.parametrize(
    ("scenario", "words"),
    [
        ("wave", "not among the smoothing_nodes"),
        ("zero_later", "no longer apply"),
        ("runaway", "follows the logistic on"),
    ],
)
def test_a_hypothesis_with_a_surprising_effect_is_warned_of(warehouse, scenario, words):
    sql = "select message from data_quality where severity = 'warning' and scenario = ?"
    assert any(words in message for (message,) in rows(warehouse, sql, scenario))


def test_an_addition_to_life_expectancy_sits_on_the_parents_curve(warehouse):
    raised = indicator(warehouse, "e0_male + 0.25", "short", 2028)
    assert indicator(warehouse, "e0_male", "longer_lives", 2028) == pytest.approx(raised, abs=0.001)


def test_restating_the_parents_method_keeps_its_hypotheses(warehouse):
    assert indicator(warehouse, "tfr", "restated", 2030) == pytest.approx(1.5)
