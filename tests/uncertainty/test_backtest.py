"""`cohortes backtest`: the trials that it chooses, its scores, and one real run."""

import csv
import io

import duckdb
import pytest
from support import cohortes, rows, value
from warehouse.country import Country

from cohortes.backtesting import running, scores, trials
from cohortes.building.progress import Listener
from cohortes.dataset import load_dataset
from cohortes.errors import UserError


@pytest.fixture
def country(tmp_path):
    """With stocks from 2019 to 2021."""
    country = Country(tmp_path)
    country.tables["settings"] = [
        ["base", "fertility_method", "constant"],
        ["base", "migration_window", 3],
        ["=1+1", "migration_window", 1],
    ]
    country.tables["hypotheses"].append(["base", "tfr_sd", "all", "all", 2021, 0.07])
    country.write()
    return country


def run(country, warehouse=None, **options):
    options = {"scenario": "forecast", "base_years": [], "years_ahead": []} | options
    layer = country.data.parent / "layer"
    places = [str(country.data)], warehouse or country.warehouse, layer
    return running.run(*places, Listener(), trajectories=20, **options)


def test_a_scenario_gives_its_settings_and_uncertainty_but_no_other_hypotheses(country):
    method = trials.method_of(load_dataset([country.data]), "=1+1")
    assert method.settings == {"fertility_method": "constant", "migration_window": "1"}
    assert method.uncertainty == {"tfr_sd": 0.07}
    assert method.has_hypotheses


@pytest.mark.parametrize(
    ("possible", "chosen"),
    [
        (range(1971, 2024), [1981, 1989, 1996, 2004, 2011, 2019]),
        (range(2021, 2024), [2022, 2023]),
        ([2014], [2014]),
    ],
)
def test_base_years_have_history_behind_them_and_years_ahead(possible, chosen):
    assert trials.spread_out(possible, 2024) == chosen


def test_censuses_are_scored_at_the_distances_that_they_have():
    assert trials.distances([], [2002], [1991, 2002, 2011]) == [9]
    assert trials.distances([], [2000], range(1990, 2013)) == [1, 5, 10]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"scenario": "bsae"}, "no scenario 'bsae'.*Did you mean 'base'"),
        ({"base_years": [2021]}, "cannot start in 2021.*2019-2021"),
        ({"base_years": [2019]}, "cannot start in 2019.*another --base-year"),
        ({"years_ahead": [7]}, "7 years after it.*--ahead can be 1"),
    ],
)
def test_what_the_data_cannot_score_is_refused_before_any_build(country, options, message):
    with pytest.raises(UserError, match=message):
        run(country, **options)
    assert not country.warehouse.exists()


def test_a_warehouse_of_projections_is_not_overwritten(country, builtin_warehouse):
    with pytest.raises(UserError, match="a file of their own"):
        run(country, builtin_warehouse)


def test_the_scores_of_a_hit_and_a_miss():
    cases = """
        select 'm' as method, 5 as years_ahead, 'tfr' as indicator, *
        from (values (110, 100, 95, 115, 90, 120), (180, 200, 170, 190, 150, 210))
            as t (projected, observed, lower_80, upper_80, lower_95, upper_95)
    """
    [(*_, starts, error, bias, in_80, in_95, score)] = duckdb.sql(scores.summary(cases)).fetchall()
    assert (starts, error, bias, in_80, in_95) == pytest.approx((2, 10, 0, 50, 100))
    assert score == pytest.approx((20 + (20 + 10 * 10) / 2) / 2)


def test_the_command_scores_the_forecast_beside_constant_rates(country):
    country.add_year()
    country.write()
    arguments = "backtest", "--data", country.data, "--warehouse", country.warehouse
    result = cohortes(*arguments, "--trajectories", 50, "--cases", "--format", "csv")
    assert result.returncode == 0, result.stderr

    built = rows(country.warehouse, "select scenario from scenarios where scenario != 'observed'")
    methods, years = ("forecast", "constant"), (2020, 2021)
    assert set(built) == {(f"backtest_{name}_{year}",) for name in methods for year in years}
    cases = {
        (row["method"], row["base_year"], row["years_ahead"], row["indicator"]): row
        for row in csv.DictReader(io.StringIO(result.stdout))
    }
    figure = "select {} from indicators where scenario = ? and year = ?"
    for indicator, year in (("population", 2022), ("tfr", 2021)):
        case, sql = cases["forecast", "2020", "2", indicator], figure.format(indicator)
        assert float(case["observed"]) == value(country.warehouse, sql, "observed", year)
        projected = value(country.warehouse, sql, "backtest_forecast_2020", year)
        assert float(case["lower_95"]) < float(case["projected"]) == projected
