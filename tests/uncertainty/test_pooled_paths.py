"""The SQL of the `pooled` methods, on made-up series, and the script that estimates their seed."""

import csv

import duckdb
import numpy as np
import pooled_parameters
import pyarrow as pa
import pytest
from models.sql import run_models
from pooling import paths
from pooling.history import History

YEARS = np.arange(1975, 2020)
PEOPLE = 2e6
MODELS = ("pooled_history", "pooled_starts", "pooled_levels", "pooled_migration", "pooled_paths")


def seed():
    parameters = {}
    with pooled_parameters.SEED.open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            parameters.setdefault(row["series"], {})[row["parameter"]] = float(row["value"])
    return parameters


def past(**changed):
    random, time = np.random.default_rng(0), np.linspace(0, 1, len(YEARS))
    lines = {
        "tfr": (4, 2, 0.05),
        "mean_age_childbearing": (27, 30, 0.05),
        "life_expectancy": (66, 78, 0.15),
        "life_expectancy_gap": (7, 6, 0.1),
        "net_migration": (-3, 6, 2),
        "natural_growth": (20, 8, 0.5),
    }
    return {
        name: first + (last - first) * time + random.normal(0, sd, len(YEARS))
        for name, (first, last, sd) in lines.items()
    } | changed


def projected(series, base_year=2020, noise=0.0, excluded=(), mortality_method="pooled"):
    """The paths by parameter and sex. The series end in 2019."""
    rows = [
        {"series": name, "year": int(year), "level": float(level), "noise": noise}
        for name, levels in series.items()
        for year, level in zip(YEARS[-len(levels) :], levels, strict=True)
    ]
    with duckdb.connect() as connection:
        connection.register("observed_series", pa.Table.from_pylist(rows))
        connection.execute(f"""
            create table pooled_parameters as from '{pooled_parameters.SEED}';
            create table base_population as
            select 1 as basis, 'nation' as level, {PEOPLE} as population;
            create table runs as
            select
                's' as scenario, 1 as basis, {base_year} as base_year, base_year + 30 as horizon,
                'pooled' as fertility_method, '{mortality_method}' as mortality_method,
                'pooled' as immigration_method,
                {list(excluded)}::integer[] as excluded_mortality_years
        """)
        run_models(connection, *MODELS)
        found = connection.execute(
            "select parameter, sex, list(value order by year) from pooled_paths group by all"
        ).fetchall()
    return {name if sex == "all" else sex: np.array(values) for name, sex, values in found}


@pytest.mark.parametrize("years", [1, 2, 45])
def test_the_models_follow_the_formulas_that_the_seed_was_fitted_with(years):
    series = {name: levels[-years:] for name, levels in past().items()}
    series["life_expectancy"][-1] -= 3
    found, parameters = projected(series), seed()
    found["life_expectancy"] = (found["female"] + found["male"]) / 2
    found["life_expectancy_gap"] = found["female"] - found["male"]
    history = History(np.array(["X"]), YEARS[-years:], {k: v[None] for k, v in series.items()})

    rates = paths.migration_path(history, parameters["net_migration"])[0, -1] / 1000
    natural = paths.level_path(history.series["natural_growth"], parameters["natural_growth"])
    growth = rates + natural[0, -1] / 1000
    people = PEOPLE * np.exp(growth.cumsum() - growth)
    np.testing.assert_allclose(found["net_migration"], rates * people, rtol=1e-6)
    for name in series.keys() - {"net_migration", "natural_growth"}:
        expected = paths.level_path(history.series[name], parameters[name])[0, -1]
        np.testing.assert_allclose(found[name], expected, rtol=1e-6, err_msg=name)


def test_high_fertility_falls_and_very_low_fertility_recovers_a_little():
    high, low = (projected(past(tfr=np.full(10, level)))["tfr"] for level in (5.0, 1.0))
    assert (np.diff(high) < 0).all()
    assert 2 < high[-1] < 3.5
    assert 1.2 < low[-1] < 1.6


def test_fertility_from_before_the_transition_is_slow_to_start_falling():
    before, during = (projected(past(tfr=[level]))["tfr"] for level in (7.5, 5.0))
    assert 0 < before[0] - before[5] < (during[0] - during[5]) / 2


def test_low_life_expectancy_gains_faster():
    low, high = (projected(past(life_expectancy=[level]))["female"] for level in (55, 84))
    assert low[-1] - low[0] > 2 * (high[-1] - high[0]) > 0


def test_an_epidemic_in_the_last_year_mostly_passes():
    epidemic = past()
    epidemic["life_expectancy"][-1] -= 6
    assert 0 < (projected(past())["male"] - projected(epidemic)["male"])[0] < 1.5


def test_excluded_years_and_those_from_the_base_year_on_are_not_seen():
    changed = past()
    for levels in changed.values():
        levels[-3:] += 1
    for options, names in (
        ({"base_year": 2017}, None),
        ({"excluded": YEARS[-3:].tolist()}, ["male"]),
    ):
        one, other = projected(past(), **options), projected(changed, **options)
        for name in names or one:
            assert len(one[name]) == 30
            np.testing.assert_allclose(one[name], other[name])


def test_one_odd_year_moves_a_country_and_hardly_a_village():
    steady, odd = past(tfr=np.full(15, 1.5)), past(tfr=np.append(np.full(14, 1.5), 2.1))

    def effect(births):
        noise = 1.5**2 / births
        return projected(odd, noise=noise)["tfr"][0] - projected(steady, noise=noise)["tfr"][0]

    assert effect(500_000) > 0.6
    assert effect(20) < 0.15


def test_only_a_pooled_method_gets_a_path():
    assert set(projected(past(), mortality_method="constant")) == {
        "tfr",
        "mean_age_childbearing",
        "net_migration",
    }


def test_the_seed_is_what_the_script_estimates(real_data):
    history = History.read(real_data / "world")
    for series, shipped in seed().items():
        if series in history.series:
            fitted = paths.fit_path(history, series)
            assert {name: shipped[name] for name in fitted} == pytest.approx(fitted, rel=0.01)
