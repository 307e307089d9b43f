"""Inputs for the engine, with every flow at zero unless a test says otherwise."""

import numpy as np

from cohortes.engine import national, regional

CELLS = (1, 2, 2, 101)
ALL_NATIVE = np.zeros((1, 2, 2, 2))
ALL_NATIVE[..., 0] = 0.5


def assumptions(
    mortality=0.0,
    immigration=0.0,
    calendar=1 / 101,
    index=0.0,
    emigrants=np.nan,
    fertility=0.0,
    **rest,
):
    groups = np.zeros(CELLS[:-1])
    pooled_index = rest.get("pooled_index", np.nan)
    pooled = np.array([not np.isnan(pooled_index)])
    return national.Assumptions(
        mortality_rate=np.zeros(CELLS) + mortality,
        immigration=np.zeros(CELLS) + immigration,
        emigration=national.Emigration(
            np.zeros(CELLS) + calendar,
            groups + index,
            groups + emigrants,
            groups + pooled_index,
            pooled,
            pooled,
        ),
        fertility_by_age=np.zeros((1, 2, 101)) + fertility,
        overall_tfr=np.array([rest.get("tfr", np.nan)]),
        overall_mean_age=np.array([rest.get("mean_age", np.nan)]),
        birth_shares=ALL_NATIVE,
    )


def random_nation(rng, **rest):
    fertility = np.zeros((2, 101))
    fertility[:, 15:50] = rng.uniform(0, 0.1, (2, 35))
    given = {
        "mortality": rng.uniform(0, 0.1, CELLS),
        "immigration": rng.uniform(0, 50, CELLS),
        "calendar": rng.dirichlet(np.ones(101), CELLS[:-1]),
        "index": rng.uniform(0.1, 2, CELLS[:-1]),
        "fertility": fertility,
    }
    return rng.uniform(100, 1000, CELLS), assumptions(**given | rest)


def regional_assumptions(year, shares, mortality=1.0, emigration=1.0, fertility=1.0):
    """Regions under a national `year`, their rates being the nation's times the given ratios."""
    given, ones = year.assumptions, np.ones(shares.shape[-1])
    return regional.Assumptions(
        mortality=regional.Risk(
            given.mortality_rate[0, ..., None] * mortality * ones, year.deaths[0]
        ),
        emigration=regional.Risk(
            year.emigration_rate[0, ..., None] * emigration * ones, year.emigration[0]
        ),
        immigration=given.immigration[0, ..., None] * shares,
        fertility_by_age=year.fertility_by_age[0, ..., None] * fertility * ones,
        national_births=year.births[0],
        birth_shares=given.birth_shares[0],
    )
