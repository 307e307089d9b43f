"""The SQL that estimates the time-series model, on histories whose parameters are known."""

import duckdb
import jinja2
import numpy as np
import pyarrow as pa
import pytest
from support import ROOT
from uncertainty import made_up

from cohortes.engine import deviations, intervals
from cohortes.modelling.simulation import process
from cohortes.modelling.tables import RefusalError

MODELS = [
    "uncertainty/simulated_runs",
    "uncertainty/drivers",
    "uncertainty/driver_history",
    "uncertainty/driver_shocks",
    "uncertainty/driver_estimates",
    "uncertainty/uncertainty_hypotheses",
    "marts/uncertainty/uncertainty_parameters",
]
LEVELS = np.array([0.4, 80, 12, -0.5])
PERSISTENCE = np.array([0.9, 0.95, 0.7, 0.6])
INPUTS = f"""
    create table known_parameters as from '{ROOT}/seeds/reference/known_parameters.csv';
    create table runs as
    select
        base_year::varchar as scenario, base_year, null::integer as regional_horizon,
        1 as trajectories, null::integer as life_expectancy_since,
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
    create table indicators as
    select
        'observed' as scenario, year, exp(tfr) as tfr, life_expectancy + 3 as e0_female,
        life_expectancy - 3 as e0_male, exp(immigration) as immigration,
        exp(emigration) as emigration_index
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
    macros = (ROOT / "macros" / "warehouse" / "refuse.sql").read_text()
    columns = dict(zip(deviations.DRIVERS, history.T, strict=True))
    with duckdb.connect() as connection:
        connection.register("history", pa.table({"year": range(len(history)), **columns}))
        connection.register("base_years", pa.table({"base_year": base_years}))
        connection.execute(";".join([INPUTS, *edits]))
        for model in MODELS:
            template = jinja2.Template(macros + (ROOT / "models" / f"{model}.sql").read_text())
            connection.execute(f"create table {model.split('/')[-1]} as {template.render(ref=str)}")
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


def test_a_long_history_gives_back_its_parameters():
    rows = estimate(past(8000), setting("uncertainty_window", 8000))
    assert {row["origin"] for row in rows.values()} == {"estimated"}
    fitted = process(values(rows), "long")
    np.testing.assert_allclose(fitted.persistence, PERSISTENCE, atol=0.025)
    covariance = fitted.loadings @ fitted.loadings.T
    np.testing.assert_allclose(
        covariance / np.outer(made_up.SD, made_up.SD), made_up.CORRELATION, atol=0.05
    )


def test_intervals_estimated_from_40_years_cover_about_80_percent():
    """The whole chain, 500 times: draw a past, estimate from it, and see where the future falls."""
    history, ahead = past(25_000), 5
    by_year = estimate(history, base_years=list(range(40, len(history), 50)))
    inside = []
    for base_year, rows in by_year.items():
        expected = LEVELS + PERSISTENCE**ahead * (history[base_year - 1] - LEVELS)
        strayed = history[base_year - 1 + ahead] - expected
        # The scenario is the mean of a level, which lies above the mean of its logarithm.
        variance = made_up.SD**2 * (1 - PERSISTENCE ** (2 * ahead)) / (1 - PERSISTENCE**2)
        future = np.where([True, False, True, True], np.exp(strayed - variance / 2), strayed)
        drawn = deviations.draw(process(values(rows), ""), base_year, range(200), ahead)
        bounds = intervals.quantiles(np.stack(list(vars(drawn).values()), axis=-1)[-1])
        inside.append((bounds["lower_80"] <= future) & (future <= bounds["upper_80"]))
    # Three standard errors of a share of 500.
    np.testing.assert_allclose(np.mean(inside, axis=0), 0.8, atol=0.054)


def test_nothing_from_the_base_year_on_is_used():
    history = past(60)
    assert estimate(history, base_years=[30]) == estimate(history[:30])


def test_ten_yearly_changes_are_enough_and_nine_are_not():
    assert "default" not in {row["origin"] for row in estimate(past(11)).values()}
    short = estimate(past(10))
    assert {row["origin"] for row in short.values()} == {"default"}
    assert all(row["value"] == row["default_value"] for row in short.values())


def test_a_series_that_never_moved_takes_the_default():
    history = past(40)
    history[:, 2] = 12
    rows = estimate(history)
    defaulted = {name for name, row in rows.items() if row["origin"] == "default"}
    assert defaulted == {name for name in rows if "immigration" in name}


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
    assert values(estimate(broken, marker)) == pytest.approx(values(estimate(smooth, marker)))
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
