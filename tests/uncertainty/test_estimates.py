"""The SQL that estimates the time-series model, on histories whose parameters are known."""

import duckdb
import numpy as np
import pyarrow as pa
import pytest
from models.sql import run_models
from pooled_parameters import SEED
from pooling import spread
from pooling.history import History
from support import ROOT
from uncertainty import made_up

from cohortes.engine import deviations
from cohortes.engine.walks import Walk
from cohortes.modelling.simulation import process
from cohortes.modelling.tables import RefusalError

MODELS = (
    *("simulated_runs", "drivers", "driver_history", "driver_shocks", "driver_estimates"),
    *("pooled_history", "pooled_walks", "model_parameters", "uncertainty_hypotheses"),
    "uncertainty_parameters",
)
LEVELS = np.array([0.4, 80, 12, -0.5])
PERSISTENCE = np.array([0.9, 0.95, 0.7, 0.6])
INPUTS = f"""
    create table known_parameters as from '{ROOT}/seeds/reference/known_parameters.csv';
    create table pooled_parameters as from '{SEED}';
    create table runs as
    select
        base_year::varchar as scenario, base_year, null::integer as regional_horizon,
        base_year + 5 as horizon, 'constant' as fertility_method, 'constant' as mortality_method,
        'flows' as immigration_method, 1 as trajectories, null::integer as life_expectancy_since,
        []::integer[] as excluded_mortality_years
    from base_years;
    create table scenario_lineage as
    select scenario, scenario as ancestor, 0 as depth, null::integer as restarted_in from runs;
    create table resolved_settings as
    from runs, (
        values ('uncertainty_window', '40'), ('regional_trajectories', '0'),
        ('migration_breaks', null)
    ) as settings (setting, value);
    create table input_hypotheses (
        scenario varchar, parameter varchar, year integer, value double, operation varchar,
        sex varchar, birthplace varchar, source varchar, assumed boolean
    );
    create table observed_cohorts as
    select
        year, 'nation' as level, 30 as age_at_start, 0 as births, 0 as deaths, 1 as exposure,
        exp(immigration) as immigration, exp(emigration) as emigration
    from history;
    create table observed_series as
    select
        year, unnest(['tfr', 'life_expectancy', 'net_migration']) as series,
        unnest([exp(tfr), life_expectancy, 5 * (immigration - 12) - 5 * emigration]) as level,
        0 as noise
    from history;
    create table source_fit as
    select unnest(['immigration', 'emigration']) as grid, 'old' as source, year, 1 as rows_used
    from history;
"""


def past(years, seed=0):
    """A history by year and driver, from the year 0."""
    x = made_up.autoregression(np.random.default_rng(seed), years + 50, 1, persistence=PERSISTENCE)
    return x[50:, 0] + LEVELS


def estimate(history, *edits, base_years=None):
    """`uncertainty_parameters` by base year and parameter, after `edits` to the inputs."""
    base_years = base_years or [len(history)]
    columns = dict(zip(deviations.DRIVERS, history.T, strict=True))
    with duckdb.connect() as connection:
        connection.register("history", pa.table({"year": range(len(history)), **columns}))
        connection.register("base_years", pa.table({"base_year": base_years}))
        connection.execute(";".join([INPUTS, *edits]))
        run_models(connection, *MODELS)
        found = connection.table("uncertainty_parameters").to_arrow_table().to_pylist()
    by_year = {year: {} for year in base_years}
    for row in found:
        by_year[int(row["scenario"])][row["parameter"]] = row
    return by_year if len(base_years) > 1 else by_year[base_years[0]]


def values(rows):
    return {name: row["value"] for name, row in rows.items()}


def setting(name, value):
    return f"update resolved_settings set value = '{value}' where setting = '{name}'"


def hypothesis(parameter, value, year=40, operation="set", scenario="40"):
    return (
        "insert into input_hypotheses (scenario, parameter, year, value, operation) "
        f"values ('{scenario}', '{parameter}', {year}, {value}, '{operation}')"
    )


def origins(rows, origin):
    return {name for name, row in rows.items() if row["origin"] == origin}


def test_a_long_history_gives_back_its_parameters():
    rows = estimate(past(8000), setting("uncertainty_window", 8000))
    own = {name: row["estimate"] for name, row in rows.items() if row["estimate"] is not None}
    fitted = process(own, "long")
    walks = fitted.walks.values()
    np.testing.assert_allclose([walk.persistence for walk in walks], PERSISTENCE, atol=0.025)
    np.testing.assert_allclose([walk.sd for walk in walks], made_up.SD, rtol=0.025)
    np.testing.assert_allclose(fitted.root @ fitted.root.T, made_up.CORRELATION, atol=0.05)


@pytest.mark.parametrize("driver", ["tfr", "life_expectancy", "net_migration"])
def test_an_unquiet_past_widens_the_intervals_but_less_than_in_proportion(driver):
    calm, unquiet = past(40), past(40)
    unquiet[:-1] += 2 * (calm[:-1] - calm.mean(axis=0))
    one, other = (estimate(history)[f"{driver}_sd"] for history in (calm, unquiet))
    assert 1.1 < other["value"] / one["value"] < other["estimate"] / one["estimate"]


def test_the_models_scale_the_sd_as_the_seed_was_fitted():
    history = past(30)
    pooled = {row[1]: row[2] for row in duckdb.read_csv(SEED).fetchall() if row[0] == "tfr"}
    cases = History(np.array(["X"]), np.arange(30), {"tfr": np.exp(history[None, :, 0])})
    own_sd, excess = spread.own_sd(cases, "tfr")[0, -1], history[-1, 0] - pooled["usual_trait"]
    unrest = own_sd / pooled["usual_own_sd"] / np.exp(pooled["own_slope"] * excess)
    sd = pooled["sd"] * np.exp(pooled["sd_slope"] * excess) * unrest ** pooled["own_weight"]
    row = estimate(history)["tfr_sd"]
    assert (row["estimate"], row["value"]) == pytest.approx((own_sd, sd), abs=2e-6)


def test_nothing_from_the_base_year_on_is_used():
    history = past(60)
    assert estimate(history, base_years=[30]) == estimate(history[:30])


def test_ten_yearly_changes_are_enough_and_nine_are_not():
    assert "default" not in {row["origin"] for row in estimate(past(11)).values()}
    short = estimate(past(10))
    assert {row["origin"] for row in short.values()} == {"default", "pooled"}
    assert all(row["value"] == row["default_value"] for row in short.values())


def test_a_series_that_never_moved_takes_the_default():
    history = past(40)
    history[:, 2] = 12
    rows = estimate(history)
    assert origins(rows, "default") == {name for name in rows if "immigration" in name}


def test_runaway_migration_is_held_at_its_limit():
    history = past(40)
    history[:, 2] += 0.3 * np.arange(40)
    row = estimate(history)["immigration_persistence"]
    assert (row["origin"], row["value"]) == ("bounded", 0.9)
    assert row["estimate"] > 1


@pytest.mark.parametrize(
    "marker",
    ["update source_fit set source = 'new' where year >= 30", setting("migration_breaks", 30)],
    ids=["by source", "by setting"],
)
def test_the_jump_at_a_break_is_not_a_shock(marker):
    smooth, broken = past(40), past(40)
    broken[30:, 2:] += 2
    one, other = (values(estimate(history, marker)) for history in (smooth, broken))
    assert other == pytest.approx(one)
    unmarked, marked = (estimate(broken, *edits)["emigration_sd"] for edits in ([], [marker]))
    assert unmarked["value"] > 2 * marked["value"]
    assert (unmarked["years_used"], marked["years_used"]) == (39, 38)


def test_excluded_mortality_years_are_not_shocks():
    excluded = "update runs set excluded_mortality_years = [36, 37], life_expectancy_since = 5"
    pandemic = past(40)
    pandemic[[2, 36, 37], 1] -= 3
    rows = estimate(pandemic, excluded)
    assert values(rows) == pytest.approx(values(estimate(past(40), excluded)))
    assert (rows["life_expectancy_sd"]["years_used"], rows["tfr_sd"]["years_used"]) == (31, 39)


def test_the_nearest_hypothesis_overrides():
    rows = estimate(
        past(40),
        "insert into scenario_lineage values ('40', 'parent', 1, null)",
        hypothesis("tfr_sd", 0.5),
        hypothesis("tfr_sd", 0.4, scenario="parent"),
        hypothesis("emigration_persistence", 1, scenario="parent"),
    )
    overridden = {
        name: (row["value"], row["defined_in"])
        for name, row in rows.items()
        if row["origin"] == "overridden"
    }
    assert overridden == {"tfr_sd": (0.5, "40"), "emigration_persistence": (1, "parent")}


def test_a_stated_sd_and_persistence_make_a_plain_autoregression():
    rows = estimate(past(40), hypothesis("tfr_sd", 0.05), hypothesis("tfr_persistence", 0.7))
    assert process(values(rows), "40").walks["tfr"] == Walk(0.05, 0.7)
    rows = estimate(past(40), hypothesis("tfr_sd", 0.05), hypothesis("tfr_tails", 0.2))
    assert origins(rows, "implied") == {"tfr_sd_spread"}


def test_a_hypothesis_on_a_gross_flow_frees_the_net_unless_that_has_one_too():
    gross, net = hypothesis("immigration_sd", 0.1), hypothesis("net_migration_sd", 1)
    assert "net_migration" in process(values(estimate(past(40))), "40").walks
    assert "net_migration" not in process(values(estimate(past(40), gross)), "40").walks
    assert process(values(estimate(past(40), gross, net)), "40").walks["net_migration"].sd == 1


@pytest.mark.parametrize(
    ("edits", "message"),
    [
        ([hypothesis("tfr_sd", 2, operation="multiply")], "keep one row"),
        ([hypothesis("tfr_sd", 0.1), hypothesis("tfr_sd", 0.2, year=50)], "keep one row"),
        ([setting("regional_trajectories", 5)], "Give it a regional_horizon"),
    ],
)
def test_what_cannot_be_meant_is_refused(edits, message):
    with pytest.raises(duckdb.InvalidInputException, match=f'Scenario "40".*{message}'):
        estimate(past(40), *edits)


def test_correlations_that_contradict_one_another_are_refused():
    pairs = {"tfr_immigration": 0.9, "tfr_emigration": 0.9, "immigration_emigration": -0.9}
    edits = [hypothesis(f"{pair}_correlation", value) for pair, value in pairs.items()]
    with pytest.raises(RefusalError, match="cannot all hold at once"):
        process(values(estimate(past(40), *edits)), "40")
