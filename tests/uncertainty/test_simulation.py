"""The simulation itself, on a made-up population."""

import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from uncertainty import made_up
from uncertainty.made_up import CORRELATION, PERSISTENCE, SD, assert_identical

from cohortes.engine import deviations, intervals
from cohortes.engine.mortality import LifeTable
from cohortes.engine.simulation import NationalSimulation, split
from cohortes.modelling.simulation import sample_of
from cohortes.modelling.tables import RefusalError


def test_deviations_have_the_variance_persistence_and_correlation_asked_for():
    drawn = deviations.draw(made_up.nation(walks=None).process, 0, range(20_000), 6)
    factors = drawn.fertility_factor, drawn.immigration_factor, drawn.emigration_factor
    np.testing.assert_allclose(np.mean(factors, axis=-1), 1, atol=0.01)

    x = np.insert(np.log(factors), 1, drawn.life_expectancy_gain, axis=0)
    slopes = [np.polyfit(driver[4], driver[5], 1)[0] for driver in x]
    np.testing.assert_allclose(slopes, PERSISTENCE, atol=0.02)
    shocks = x[:, 5] - PERSISTENCE[:, None] * x[:, 4]
    np.testing.assert_allclose(shocks.std(axis=1), SD, rtol=0.02)
    np.testing.assert_allclose(np.corrcoef(shocks), CORRELATION, atol=0.025)


def test_a_correlation_of_one_is_allowed():
    process = deviations.Process.of(np.ones(4), np.ones(4), np.ones((4, 4)))
    drawn = deviations.draw(process, 0, range(5), 3)
    np.testing.assert_allclose(drawn.immigration_factor, drawn.emigration_factor, rtol=1e-6)


def test_life_expectancy_moves_by_the_gain_drawn():
    gains = np.concatenate([[0], np.linspace(-15, 15, 301)])
    rates, e0 = LifeTable.of(made_up.QX, made_up.AX).with_gain(gains)
    assert np.abs(e0 - e0[0] - gains[:, None]).max() < 0.001
    assert (np.diff(rates[1:], axis=0) < 0).all()


def test_men_may_stray_further_than_women():
    _, e0 = LifeTable.of(made_up.QX, made_up.AX).with_gain(np.array([0.0, 2.0]), contrast=0.25)
    np.testing.assert_allclose(e0[1] - e0[0], [1.5, 2.5], atol=0.001)


@pytest.mark.parametrize("batch_size", [1, 7, 64])
def test_the_batch_size_changes_no_bit(batch_size):
    simulation = made_up.nation()
    assert_identical(replace(simulation, batch_size=batch_size)(range(70)), simulation(range(70)))


def test_a_trajectory_depends_on_its_number_and_the_seed_alone():
    def population(numbers, **options):
        return made_up.nation(**options)(numbers).indicators["population"][:, 0, :6]

    first = population(range(10))
    assert len(np.unique(first[:, -1])) == 10
    np.testing.assert_array_equal(population(range(7, 9)), first[7:9])
    np.testing.assert_array_equal(population(range(10), years=5), first)
    assert not np.isin(population(range(10), seed=1)[:, -1], first).any()


def test_every_trajectory_balances():
    kept = made_up.nation()(range(50)).indicators
    np.testing.assert_allclose(np.diff(kept["population"]), kept["total_growth"], atol=1e-6)


def test_intervals_cover_futures_drawn_from_the_model():
    simulation = made_up.nation(walks=None)
    x = made_up.autoregression(np.random.default_rng(1), len(simulation.years), 2000)
    factors = np.exp(x) / np.exp(x).mean(axis=1, keepdims=True)

    class Futures(NationalSimulation):
        def draw(self, trajectories):
            part = np.s_[:, trajectories.start : trajectories.stop]
            tfr, _, immigration, emigration = np.moveaxis(factors[part], -1, 0)
            return deviations.Deviations(tfr, x[part][..., 1], immigration, emigration)

    futures = Futures(**vars(simulation))(range(2000)).indicators
    for name, values in simulation(range(2000)).indicators.items():
        bounds, future = intervals.quantiles(values[..., -1]), futures[name][..., -1]
        for level in (80, 95):
            inside = (bounds[f"lower_{level}"] <= future) & (future <= bounds[f"upper_{level}"])
            # Three standard errors of the difference between two samples of 2,000.
            margin = 3 * np.sqrt(2 * level * (100 - level) / 2000)
            assert 100 * inside.mean() == pytest.approx(level, abs=margin), name


def test_quantiles_are_not_sums_of_quantiles():
    kept = made_up.nation()(range(500)).indicators
    upper = {name: intervals.quantiles(values)["upper_95"][0, -1] for name, values in kept.items()}
    parts = ("population_0_15", "population_16_64", "population_65_plus")
    assert upper["population"] < sum(upper[name] for name in parts)


@pytest.mark.parametrize("sd", [[0, 0, 0, 2.5], [0, 6, 0, 0]], ids=["emigration", "e0"])
def test_impossible_trajectories_are_left_out_and_counted(sd):
    simulation = made_up.nation(sd, walks=None)
    sample = simulation(range(200))
    assert 0 < sample.impossible < 200
    for name in ("population_16_64", "centenarians", "deaths", "e0_male"):
        assert len(sample.indicators[name]) == 200 - sample.impossible
        assert (sample.indicators[name] >= 0).all()
    one_by_one = map(simulation, split(range(200), 1))
    assert_identical(intervals.gather(one_by_one, 200), sample)


def test_memory_grows_by_the_kept_indicators_alone():
    simulation = made_up.nation()

    def working_memory(count):
        tracemalloc.start()
        sample = intervals.gather(map(simulation, split(range(count), 200)), count)
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return peak - sum(values.nbytes for values in sample.indicators.values())

    assert working_memory(4000) < 1.1 * working_memory(400)


def test_regions_add_up_to_the_nation_in_every_trajectory():
    simulation = made_up.regions()
    regional, national = simulation(range(5)).indicators, simulation.nation(range(5)).indicators
    for name, values in regional.items():
        np.testing.assert_allclose(values[:, -1], national[name][:, 0], rtol=1e-8, err_msg=name)
    np.testing.assert_allclose(np.diff(regional["population"]), regional["total_growth"], atol=1e-4)


def test_impossible_regional_trajectories_are_counted_too():
    simulation = made_up.regions([0, 0, 0, 1], emigration=0.25, walks=None)
    sample = simulation(range(30))
    # A region that loses more than its share runs out of people before the nation does.
    assert sample.impossible > simulation.nation(range(30)).impossible > 0
    assert len(sample.indicators["population"]) == 30 - sample.impossible


def test_a_scenario_that_is_mostly_impossible_is_refused():
    run = {"scenario": "wild", "trajectories": 40}
    with pytest.raises(RefusalError, match=r'"wild" has \d+ impossible trajectories of 40'):
        sample_of(made_up.nation([0, 20, 0, 0]), run, "trajectories", 40)
