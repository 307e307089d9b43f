"""The published tables, from real builds."""

import numpy as np
import pytest
from support import cohortes, rows, value
from uncertainty.cluster import loopback_cluster
from warehouse.country import Country

from cohortes.engine import deviations, intervals
from cohortes.errors import UserError
from cohortes.modelling.trajectories import load_simulation

AGE_GROUPS = {"0_15": (0, 15), "16_64": (16, 64), "65_plus": (65, 100), "80_plus": (80, 100)}
CALM = ("calm", "pooled", "scheduled")


@pytest.fixture(scope="module")
def country(tmp_path_factory):
    """Scenarios with no variance, the default one and far too much, simulated on a cluster."""
    country = Country(tmp_path_factory.mktemp("country"))
    country.tables["scenarios"] = [
        ["usual", "", 2021, 2029, 2024, ""],
        ["calm", "usual", "", "", 2024, ""],
        ["pooled", "calm", "", "", 2023, ""],
        ["wild", "usual", "", "", "", ""],
        ["plain", "usual", "", "", 2023, ""],
        ["scheduled", "calm", "", "", 2023, ""],
    ]
    country.tables["hypotheses"] = [
        ["usual", "tfr", "all", "all", 2026, 2.0],
        ["calm", "emigration", "all", "all", 2026, 4000],
        ["wild", "life_expectancy_sd", "all", "all", 2021, 5],
        *(["calm", f"{driver}_sd", "all", "all", 2021, 0] for driver in deviations.DRIVERS),
    ]
    country.tables["settings"] = [
        ["usual", "trajectories", 1200],
        ["usual", "regional_trajectories", 25],
        ["usual", "random_seed", 7],
        ["pooled", "by_birthplace", "false"],
        ["wild", "trajectories", 300],
        *(
            [scenario, setting, 3]
            for scenario in CALM
            for setting in ("trajectories", "regional_trajectories")
        ),
    ]
    country.tables["schedules"] = [
        ["scheduled", "naturalisation_rate", 2021, "XX", "all", "foreign", 0, "", 0.05],
        ["scheduled", "death_rate", 2021, "S", "all", "all", 0, 59, 0.004],
        ["scheduled", "death_rate", 2021, "S", "all", "all", 60, "", 0.07],
        ["scheduled", "fertility_rate", 2021, "E", "all", "all", 15, 49, 0.08],
    ]
    with loopback_cluster(workers=1) as cluster:
        country.build("--scheduler", cluster.scheduler_address)
        country.tasks_on_cluster = cluster.scheduler.n_tasks
    return country


def assert_published(warehouse, scenario, trajectories):
    """The table holds, bit for bit, the quantiles of trajectories that are run here and now."""
    sample = load_simulation(warehouse, scenario)(range(trajectories))
    published = rows(
        warehouse,
        f"select indicator, list([{', '.join(intervals.QUANTILES)}] order by year) "
        "from prediction_intervals where scenario = ? group by all",
        scenario,
    )
    assert dict(published) == {
        name: np.concatenate(list(intervals.quantiles(values).values())).T.tolist()
        for name, values in sample.indicators.items()
    }
    return sample


@pytest.mark.parametrize("prefix", ["", "regional_", "group_"])
def test_zero_variance_gives_the_deterministic_run(country, prefix):
    keys = "scenario, year, region" if prefix else "scenario, year"
    compared = rows(
        country.warehouse,
        f"""
        select indicator, figure, median, lower_95, upper_95
        from {prefix}prediction_intervals
        left join (
            unpivot (select {keys}, columns(* exclude ({keys}))::varchar from {prefix}indicators)
            on columns(* exclude ({keys})) into name indicator value figure
        ) using ({keys}, indicator)
        where scenario in {CALM} and indicator not like 'population\\_%' escape '\\'
        """,
    )
    assert {"population", "deaths", "ageing_index", "total_growth"} <= {row[0] for row in compared}
    for indicator, figure, *bounds in compared:
        assert bounds == pytest.approx([float(figure)] * 3, rel=1e-9, abs=1e-6), indicator


@pytest.mark.parametrize(("group", "ages"), AGE_GROUPS.items())
def test_age_groups_are_those_of_the_population_table(country, group, ages):
    medians = "select median from prediction_intervals where indicator = ? and scenario = 'calm'"
    people = (
        "select sum(population) from population where age between ? and ? and scenario = 'calm'"
    )
    np.testing.assert_allclose(
        rows(country.warehouse, f"{medians} order by year", f"population_{group}"),
        rows(country.warehouse, f"{people} group by year order by year", *ages),
    )


def test_a_cluster_gives_what_one_process_gives(country):
    assert country.tasks_on_cluster > 0
    assert_published(country.warehouse, "usual", 1200)


def test_single_trajectories_are_stored_for_probabilities(country):
    sample = load_simulation(country.warehouse, "usual")(range(1000)).indicators
    stored = "select population, births from trajectories where scenario = 'usual' and year = 2028"
    np.testing.assert_allclose(
        rows(country.warehouse, f"{stored} order by trajectory"),
        np.stack([sample[name][:, 0, 2028 - 2021] for name in ("population", "births")], axis=1),
        rtol=1e-6,
    )


def test_a_regional_trajectory_adds_up_to_the_national_one_of_its_number(country):
    pairs = rows(
        country.warehouse,
        """
        select sum(regions.population), any_value(nation.population)
        from regional_trajectories as regions
        inner join trajectories as nation using (scenario, trajectory, year)
        where scenario = 'usual' and year = 2024 and region in ('G', 'I')
        group by trajectory
        """,
    )
    assert len(pairs) == 25
    np.testing.assert_allclose(*np.transpose(pairs), rtol=1e-6)


def test_only_the_scenarios_that_ask_are_simulated(country):
    drawn = rows(country.warehouse, "select scenario, level, trajectories from simulations")
    assert set(drawn) == {
        *((name, level, 3) for name in CALM for level in ("nation", "region")),
        ("usual", "nation", 1200),
        ("usual", "region", 25),
        ("wild", "nation", 300),
    }
    with pytest.raises(UserError, match='no scenario "plain" with trajectories'):
        load_simulation(country.warehouse, "plain")


def test_every_region_and_group_has_a_range(country):
    ranges = rows(
        country.warehouse,
        """
        select region, lower_95 < lower_80 and lower_80 < median and median < upper_80
        from (from regional_prediction_intervals union all from group_prediction_intervals)
        where scenario = 'usual' and indicator = 'population' and year = 2024
        """,
    )
    assert sorted(ranges) == [(region, True) for region in "EGINS"]


def test_impossible_trajectories_are_counted_and_announced(country):
    impossible = assert_published(country.warehouse, "wild", 300).impossible
    counted = "select impossible from simulations where scenario = 'wild'"
    assert value(country.warehouse, counted) == impossible > 3
    noted = "select severity from data_quality where starts_with(message, ?)"
    message = f"{impossible} of 300 national trajectories were impossible"
    assert value(country.warehouse, noted, message) == "warning"


def test_overrides_are_listed_with_the_hypotheses(country):
    listed = "select defined_in from hypotheses where scenario = 'pooled' and parameter = 'tfr_sd'"
    assert value(country.warehouse, listed) == "calm"


def test_the_built_in_central_has_1000_trajectories_around_it(builtin_warehouse):
    sample = assert_published(builtin_warehouse, "central", 1000)
    assert sample.impossible == 0
    final = sample.indicators["population"][:, 0, -1]
    central = "select population from indicators where scenario = 'central' and year = 2074"
    # Three standard errors of a share of 1,000.
    assert (final > value(builtin_warehouse, central)).mean() == pytest.approx(0.5, abs=0.047)


def test_the_built_in_dataset_says_what_rests_on_defaults(builtin_warehouse):
    listed = "select parameter, origin from uncertainty_parameters where scenario = 'central'"
    origins = dict(rows(builtin_warehouse, listed))
    assert (origins["life_expectancy_sd"], origins["immigration_sd"]) == ("estimated", "default")
    noted = "select series from data_quality where message like '%intervals rest on a default%'"
    assert {f"{series}_sd" for (series,) in rows(builtin_warehouse, noted)} == {
        name for name, origin in origins.items() if name.endswith("_sd") and origin == "default"
    }


def test_spains_break_and_pandemic_are_left_out(spain_warehouse):
    listed = "select parameter, years_used from uncertainty_parameters where scenario = 'central'"
    used = dict(rows(spain_warehouse, listed))
    assert used["net_migration_sd"] == len(range(2003, 2024))
    assert used["immigration_sd"] == used["emigration_sd"] == len(range(2009, 2024)) - 1
    assert used["life_expectancy_sd"] == len(range(1992, 2024)) - 3


def test_workers_and_a_scheduler_exclude_each_other(tmp_path):
    result = cohortes("build", "--workers", 2, "--scheduler", "unused", cwd=tmp_path)
    assert result.returncode == 2
    assert "not both" in result.stderr
