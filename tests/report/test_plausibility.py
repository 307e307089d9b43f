"""The plausibility screen, on made-up indicators: a sound projection, and one fault at a time."""

import duckdb
import pytest
from models.sql import run_models
from support import ROOT, rows

from cohortes.report.language import Language
from cohortes.report.notes import Catalogue

SCREEN = (
    *("screened_figures", "plausible_limits", "implausible_levels", "implausible_jumps"),
    *("stated_components", "plausibility_findings", "plausibility_notes"),
)

SOUND = """
create table reusable_results (scenario varchar);
create table runs as
select
    'mine' as scenario, 2020 as base_year, 2040 as regional_horizon,
    'bottom_up' as regional_balance, 'beta' as fertility_method;
create table regions as
from (
    values ('N', 'Nowhere', 'nation', null), ('A', 'Upland', 'region', 'G'),
    ('B', 'Low', 'region', 'N')
) as areas (region, name, level, parent);
create table figures as
select
    if(year < 2020, 'observed', 'mine') as scenario, year::integer as year, region,
    1e6::double as population, 1e4::double as births, 9e3::double as deaths,
    1e3::double as natural_growth, 2e3::double as migratory_growth, 1.6::double as tfr,
    (78 + (year - 2020) / 8)::double as e0_male, (83 + (year - 2020) / 8)::double as e0_female,
    96::double as sex_ratio, 20::double as share_65_plus, 6::double as share_80_plus,
    300::double as centenarians, 105::double as boys
from range(2010, 2061) as years (year), regions;
create view indicators as select * exclude (region) from figures where region = 'N';
create view regional_indicators as from figures where region != 'N';
create view births as
select scenario, year, unnest(['male', 'female']) as sex, unnest([boys, 100]) as births
from indicators;
create table hypotheses (scenario varchar, parameter varchar, region varchar);
create table schedules (scenario varchar, component varchar, region varchar);
"""


def screen(*changes):
    """The notes as (severity, region, year, message), after `update figures set` each change."""
    connection = duckdb.connect()
    connection.execute(SOUND)
    for name in ("known_parameters", "known_components"):
        connection.read_csv(str(ROOT / "seeds" / "reference" / f"{name}.csv")).create(name)
    for sql in changes:
        connection.execute(
            sql if sql.startswith(("insert", "delete", "update")) else f"update figures set {sql}"
        )
    run_models(connection, *SCREEN)
    sql = "select severity, region, year, message from plausibility_notes order by all"
    noted = connection.execute(sql).fetchall()
    spanish = Catalogue(Language("es"))
    assert [part for *_, message in noted for part in spanish.translate(message)[1]] == []
    return noted


def test_a_sound_projection_passes_in_silence():
    assert screen() == []


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("e0_male = 2074 - year", "men's life expectancy (e0) is 44.0 in 2030"),
        ("e0_female = 104", "women's life expectancy (e0) is 104.0 in 2030"),
        ("e0_male = 73", "the fall in life expectancy (e0) since the start is 5.0 in 2030"),
        ("e0_male = 88", "yearly gain in life expectancy (e0) is 1.00 in 2030"),
        ("e0_male = 84.5, e0_female = 81", "women's lead over men in life expectancy (e0) is -3.5"),
        ("tfr = 0.3", "total fertility (TFR) is 0.30 in 2030, past the limit of 0.50"),
        ("tfr = 4", "the rise in total fertility (TFR) since the start is 2.40 in 2030"),
        ("migratory_growth = 99000", "growth of the population is 10.0 in 2030"),
        ("population = 1e6 * 1.05 ** (year - 2020)", "growth since the start is 5.0 in 2030"),
        ("sex_ratio = 60", "(men per 100 women) is 60.0 in 2030"),
        ("boys = 150", "(boys per 100 girls) is 150.0 in 2030"),
        ("share_65_plus = 70", "aged 65 and over is 70.0 in 2030"),
        ("share_80_plus = 40", "aged 80 and over is 40.0 in 2030"),
        ("centenarians = 12000", "centenarians in those aged 80+ is 20.0 in 2030"),
        ("centenarians = 30", "fall in centenarians is 90.0 in 2030"),
    ],
)
def test_a_level_is_told_with_its_figure_first_year_and_cause(change, words):
    [(severity, region, year, message)] = screen(f"{change} where year >= 2030 and region = 'N'")
    assert (severity, region, year) == ("warning", None, 2030)
    assert words in message
    assert "Likely cause" in message


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("e0_male = e0_male - 4", "goes from 77.9 in 2019, as observed, to 74.0 in 2020"),
        ("tfr = 2.4", "goes from 1.60 in 2019, as observed, to 2.40 in 2020"),
        ("births = 5000", "births goes from 10,000 in 2019, as observed, to 5,000 in 2020"),
        ("deaths = 13000", "deaths goes from 9,000 in 2019, as observed, to 13,000 in 2020"),
        ("migratory_growth = 40000", "goes from 2.0 in 2019, as observed, to 40.0 in 2020"),
    ],
)
def test_a_jump_from_the_last_observed_year_is_told(change, words):
    [(_, region, year, message)] = screen(f"{change} where year >= 2020 and region = 'A'")
    assert (region, year) == ("A", 2020)
    assert message.startswith("Implausible jump for Upland")
    assert words in message


@pytest.mark.parametrize(
    "changes",
    [
        pytest.param(["e0_male = 74, deaths = 12000 where year = 2019"], id="after a pandemic"),
        pytest.param(
            ["population = 900, births = 9, deaths = 8, natural_growth = 1, migratory_growth = 2",
             "centenarians = 0", "e0_male = 86, tfr = 0.9 where year < 2020"],
            id="a village's chance",
        ),
        pytest.param(["sex_ratio = 220 + (year - 2020) / 2"], id="a nation of migrant men"),
        pytest.param(["delete from figures where year < 2020"], id="no history"),
        pytest.param(
            ["insert into figures select * replace ('observed' as scenario, 9 as tfr) "
             "from figures where year >= 2020"],
            id="observed years after the base year",
        ),
    ],
)  # fmt: skip
def test_what_is_unusual_but_real_passes(changes):
    assert screen(*changes) == []


def test_regions_that_follow_the_nation_do_not_bury_its_warning():
    noted = screen("tfr = 9 + (year = 2050)::integer where year >= 2020")
    assert [note[:2] for note in noted] == [("info", "A"), ("info", "B"), ("warning", None)]
    assert "It reaches 10.00 in 2050" in noted[-1][-1]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ([], "its past migration is carried on too far"),
        (["insert into hypotheses values ('mine', 'immigration_sd', null)"], "carried on too far"),
        (
            ["insert into hypotheses values ('mine', 'immigration', null)"],
            "hypotheses on migration",
        ),
        (
            ["population = 15000, centenarians = 3, migratory_growth = 0, natural_growth = 0"],
            "too few events",
        ),
        (["sex_ratio = 60 where year = 2020 and region = 'N'"], "the base population"),
    ],
)
def test_the_likely_cause_is_what_the_user_gave(changes, cause):
    [(*_, message)] = screen("sex_ratio = 60 where year >= 2030 and region = 'N'", *changes)
    assert cause in message


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (["insert into hypotheses values ('mine', 'tfr', 'G')"], "the hypotheses on fertility"),
        (["insert into schedules values ('mine', 'fertility_rate', 'A')"], "the schedules on"),
        (["insert into hypotheses values ('mine', 'tfr', 'B')"], "the last observed figures"),
        (["update runs set fertility_method = 'replacement'"], "the fertility_method replacement"),
        (
            [
                "insert into hypotheses values ('mine', 'tfr', 'B')",
                "update runs set regional_balance = 'top_down'",
            ],
            "it gives way",
        ),
    ],
)
def test_a_regions_cause_may_be_its_groups_or_another_regions(changes, cause):
    [(severity, *_, message)] = screen("tfr = 0.3 where year >= 2020 and region = 'A'", *changes)
    assert severity == "warning"
    assert cause in message


@pytest.mark.parametrize("warehouse", ["builtin_warehouse", "spain_warehouse"])
def test_spain_passes_in_every_scenario_and_province(request, warehouse):
    sql = "select message from data_quality where topic = 'plausibility'"
    assert rows(request.getfixturevalue(warehouse), sql) == []
