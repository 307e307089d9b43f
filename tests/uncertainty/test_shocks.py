"""What the simulation adds to plain autoregressions: each kind of shock on its own."""

from dataclasses import replace

import numpy as np
import pytest
from uncertainty import made_up

from cohortes.engine.mortality import LifeTable
from cohortes.engine.walks import Normals, Walk

CALM = [0, 0, 0, 0]
TINY = 1e-9  # an sd that leaves nothing but chance


def paths(walk):
    return walk.path(Normals.of(np.random.default_rng(0).standard_normal((11, 2, 40_000))))


def kurtosis(values):
    return np.mean(values**4) / np.mean(values**2) ** 2


def test_momentum_repeats_a_share_of_each_shock():
    steps = np.diff(paths(Walk(1, 1, momentum=0.6)), axis=0)
    assert np.polyfit(steps[-2], steps[-1], 1)[0] == pytest.approx(0.6, abs=0.02)


def test_an_uncertain_drift_grows_with_the_years_and_shocks_with_their_root():
    variance = paths(Walk(2, 1, drift=0.5)).var(axis=1)
    years = np.arange(1, 11)
    np.testing.assert_allclose(variance, 4 * years + years**2, rtol=0.03)


def test_heavy_years_average_out_and_an_uncertain_sd_does_not():
    tails, spread = paths(Walk(1, 1, tails=0.4)), paths(Walk(1, 1, sd_spread=0.4))
    assert tails[0].std() == pytest.approx(1, abs=0.02)
    assert kurtosis(tails[0]) > 5 > 3.6 > kurtosis(tails[-1])
    assert kurtosis(spread[-1]) > 5


def test_a_boom_is_as_large_in_a_trough_as_at_a_peak():
    busy = made_up.nation(CALM, years=1, walks={"net_migration": Walk(5, 0.9)})
    [rates] = busy.years
    quiet = replace(busy, years=[replace(rates, immigration=rates.immigration / 50)])
    for simulation in (busy, quiet):
        kept = simulation(range(2000)).indicators
        rate = 1000 * kept["net_migration"][:, 0, 0] / kept["population"][:, 0, 0]
        assert rate.std() == pytest.approx(5, rel=0.05)
        assert min(kept["immigration"].min(), kept["emigration"].min()) > 0


def test_the_ages_of_migrants_stray_while_their_number_stays():
    kept = made_up.nation(CALM, years=1, walks={"old_age": Walk(0.01, 0)})(range(500)).indicators
    old = kept["population_65_plus"][:, 0, 1]
    assert old.std() / old.mean() == pytest.approx(0.01, rel=0.15)
    assert np.ptp(kept["immigration"]) < 1e-6


def test_a_closed_population_stays_closed():
    simulation = made_up.nation(years=2, emigration=0)
    closed = [replace(rates, immigration=0 * rates.immigration) for rates in simulation.years]
    kept = replace(simulation, years=closed)(range(20)).indicators
    assert not kept["immigration"].any()
    assert not kept["emigration"].any()


def test_an_exodus_empties_no_cohort():
    sample = made_up.nation(walks={"net_migration": Walk(40, 0.9, tails=0.7)})(range(200))
    assert sample.impossible == 0
    assert (
        sample.indicators["population"][..., -1].min()
        < sample.indicators["population"][0, 0, 0] / 2
    )


def test_the_oldest_may_die_out_where_mortality_is_high():
    simulation = made_up.nation([0, 3, 0, 0], years=5)
    table = LifeTable.of(1 - (1 - made_up.QX) ** 8, made_up.AX / [*[1] * 100, 4])
    years = [replace(rates, life_table=table) for rates in simulation.years]
    assert replace(simulation, years=years)(range(100)).impossible == 0


def test_a_village_has_the_chance_of_single_births_and_deaths():
    village = made_up.nation([TINY, TINY, 0, 0], years=1, walks={"tfr": Walk(TINY, 1)}, size=3e-4)
    sample = village(range(3000))
    assert sample.impossible == 0
    births, deaths = (sample.indicators[name].ravel() for name in ("births", "deaths"))
    assert births.var() == pytest.approx(births.mean(), rel=0.1)
    assert deaths.var() == pytest.approx(deaths.mean(), rel=0.3)
    assert np.mean(births == 0) == pytest.approx(np.exp(-births.mean()), abs=0.005)


@pytest.mark.parametrize(
    ("driver", "sd", "indicator", "spread"),
    [
        ("regional_tfr", 0.1, "births", 0.1),
        ("regional_mortality", 0.1, "deaths", 0.1),
        ("regional_migration", 10, "population", 0.01),
    ],
)
def test_a_region_strays_while_the_nation_is_certain(driver, sd, indicator, spread):
    simulation = made_up.regions(CALM, walks={driver: Walk(sd, 1)}, size=10)
    values = simulation(range(40)).indicators[indicator][..., int(indicator == "population")]
    smallest, nation = values[:, 2], values[:, -1]
    assert smallest.std() / smallest.mean() == pytest.approx(spread, rel=0.35)
    assert np.ptp(nation) < 1e-8 * nation[0]


def test_villages_as_regions_have_no_impossible_trajectories():
    sample = made_up.regions(size=1e-3)(range(30))
    assert sample.impossible == 0
    assert (sample.indicators["population_80_plus"] >= 0).all()
