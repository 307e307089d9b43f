"""Simulations of a made-up population, which need no warehouse."""

from dataclasses import replace

import numpy as np

from cohortes.engine import regional
from cohortes.engine.deviations import Process
from cohortes.engine.mortality import LifeTable
from cohortes.engine.simulation import NationalSimulation, Rates, RegionalSimulation
from cohortes.engine.walks import Walk

AGE = np.arange(101)
SD = np.array([0.03, 0.25, 0.2, 0.15])
PERSISTENCE = np.array([0.95, 1.0, 0.8, 0.6])
CORRELATION = np.array(
    [[1, 0, 0.5, 0], [0, 1, 0, 0], [0.5, 0, 1, -0.6], [0, 0, -0.6, 1]], dtype=float
)
QX = np.minimum(0.0003 + np.array([[1.5e-5], [3e-5]]) * np.exp(AGE / 10), 1)
QX[:, -1] = 1
AX = np.where(AGE == 100, 2.0, np.full((2, 101), 0.5))
WALKS = {
    "tfr": Walk(0.02, 0.96, 0.4, 0.3, 0.2, 0.4),
    "net_migration": Walk(2, 0.85, 0, 0.2, 0.5, 0.6),
    "old_age": Walk(0.003, 0),
    "regional_tfr": Walk(0.02, 1),
    "regional_mortality": Walk(0.02, 1),
    "regional_migration": Walk(4, 0.8),
}


def nation(sd=SD, years=12, seed=0, emigration=0.004, walks=WALKS, size=1):
    """Of about 1.8 million people times `size`. With no `walks`, four plain autoregressions."""
    groups = np.array([[1, 0.2], [0.95, 0.25]])[None, :, :, None]
    young = np.exp(-(((AGE - 28) / 14) ** 2))
    mothers = np.where((AGE >= 15) & (AGE <= 49), np.exp(-(((AGE - 31) / 7) ** 2)), 0)
    rates = Rates(
        life_table=LifeTable.of(QX, AX),
        immigration=size * 100 * young * groups[:, :, ::-1],
        emigration_rate=emigration * young / groups,
        fertility_by_age=np.array([1.4, 1.8])[None, :, None] * mothers / mothers.sum(),
        birth_shares=np.tile([[0.49, 0], [0.51, 0]], (1, 2, 1, 1)),
    )
    stock = size * 10_000 * np.exp(-((AGE / 80) ** 5)) * groups
    process = Process.of(np.asarray(sd, dtype=float), PERSISTENCE, CORRELATION)
    if walks:
        process = replace(process, walks=process.walks | walks, chance=True)
    return NationalSimulation(stock, [rates] * years, process, seed)


def regions(sd=SD, **options):
    """Three regions, then the first two together, then all of them."""
    whole = nation(sd, years=4, **options)
    shares, moves = np.array([0.5, 0.3, 0.2]), 0.01 * (1 - np.eye(3)) * [1, 2, 3]
    calm = replace(whole, process=nation(0 * SD, walks=None).process)
    own = [
        regional.Assumptions(
            mortality=regional.Risk(
                year.assumptions.mortality_rate[0, ..., None] * [0.9, 1, 1.2], year.deaths[0]
            ),
            emigration=regional.Risk(
                year.emigration_rate[0, ..., None] * [1.3, 1, 0.6], year.emigration[0]
            ),
            immigration=year.assumptions.immigration[0, ..., None] * shares[::-1],
            fertility_by_age=year.fertility_by_age[0, ..., None] * [1, 1.1, 0.8],
            national_births=year.births[0],
            birth_shares=year.assumptions.birth_shares[0],
        )
        for year, *_ in calm.steps(calm.draw(range(1)))
    ]
    return RegionalSimulation(
        whole,
        whole.stock[0, ..., None] * shares,
        np.tile(moves, (2, 2, 101, 1, 1)),
        own,
        [[0], [1], [2], [0, 1], [0, 1, 2]],
    )


def autoregression(random, years, paths, sd=SD, persistence=PERSISTENCE):
    """Paths of the model by year, path and driver, drawn without the product's code."""
    covariance = CORRELATION * np.outer(sd, sd)
    x = random.multivariate_normal(np.zeros(4), covariance, (years, paths))
    for year in range(1, years):
        x[year] += persistence * x[year - 1]
    return x


def assert_identical(one, other):
    assert one.impossible == other.impossible
    assert one.indicators.keys() == other.indicators.keys()
    assert one.indicators
    for name, values in one.indicators.items():
        np.testing.assert_array_equal(values, other.indicators[name], name, strict=True)
