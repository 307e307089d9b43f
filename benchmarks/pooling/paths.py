"""The central paths: the formulas of models/forecast in NumPy, and the fit of their parameters.

They are fitted to the errors of forecasts 1 to 30 years ahead, not to single steps, under a loss
that is nearly the absolute error, so that no one country or crisis decides.
"""

import numpy as np
from scipy.optimize import least_squares

from pooling.history import AHEAD, WINDOW, changes, outcomes, past_mean, past_sum

SUDDEN_YEARS = 3  # within which a sudden fall still counts as passing
FRONTIER_YEAR = 2000
ONSET_WIDTH = 0.6
SEASONED_YEARS = 10  # of history, before a case says much about a long-run mean

# Parameters to fit, as (start, lowest, highest), and those that are fixed.
_OWN_TREND = {"memory": (0.7, 0, 1), "weight": (0.8, 0, 2), "fade": (0.85, 0, 0.93)}
_LEVELS = {
    "tfr": {"pace": (0.3, 0, 1), "anchor": (1.5, 1, 3), "width": 6, "onset": (6.5, 5.5, 9)},
    # It falls early in the transition and rises after it, so its level foretells nothing.
    "mean_age_childbearing": {"pace": 0, "anchor": 30, "width": 1},
    "life_expectancy": {
        "gain": (0.4, 0, 1),
        "pace": (0.2, 0, 1),
        "anchor": (65, 50, 85),
        "width": 12,
        "rebound": (0.5, 0, 1),
    },
    "life_expectancy_gap": {"pace": (0.1, 0, 1), "anchor": (4, 0, 9), "width": 5},
    "natural_growth": {"pace": (0.2, 0, 1), "anchor": (0, -10, 10), "width": 10},
}
# Migration to rich countries rose throughout these years. Left free, `high` and `fade` would carry
# that on for ever. `high` is bounded at about what those countries have had since 2000.
_MIGRATION = {
    "low": (-1, -9, 9),
    "high": (4, 0, 5),
    "anchor": (75, 60, 85),
    "width": 4,
    "weight": (0.7, 0, 1),
    "prior_years": 5,  # about as long as a boom or a slump lasts
    "fade": 0.985,
    "surge": (20, 1, 1000),
}


def level_path(levels, p):
    """A level moves as others did at that level, and by a fading share of its own recent lead."""

    def usual_change(level):
        begun = 1 / (1 + np.exp((level - p.get("onset", np.inf)) / ONSET_WIDTH))
        return begun * (p["gain"] + p["pace"] * np.tanh((p["anchor"] - level) / p["width"]))

    surprise = changes(levels) - usual_change(levels - changes(levels))
    ordinary = np.clip(surprise, -p["limit"], p["limit"])
    lead = p["weight"] * past_mean(ordinary, p["memory"], prior_years=0.5, window=WINDOW - 1)
    fall = np.minimum(past_sum(surprise - ordinary, window=SUDDEN_YEARS), 0)
    level, path = levels - p["rebound"] * fall, []
    for ahead in AHEAD:
        level = level + usual_change(level) + lead * p["fade"] ** ahead
        path.append(level)
    return np.stack(path, axis=-1)


def usual_rate(history, p):
    """Net migration where life expectancy, against that of its day, is as high as the case's."""
    standing = history.series["life_expectancy"] - p["frontier"] * (history.years - FRONTIER_YEAR)
    rise = (1 + np.tanh((standing - p["anchor"]) / p["width"])) / 2
    return p["low"] + (p["high"] - p["low"]) * rise


def migration_path(history, p):
    """The rate returns to a long-run mean, and the faster the further it is from it."""
    rates, usual = history.series["net_migration"], usual_rate(history, p)[..., None]
    years = past_sum(np.ones_like(rates))[..., None]
    trust = p["weight"] * years / (years + p["prior_years"]) * p["fade"] ** AHEAD
    mean = usual + trust * (past_mean(rates)[..., None] - usual)
    excess = rates[..., None] - mean
    return mean + excess / (1 + np.abs(excess) * AHEAD / p["surge"])


def errors(history, series, p):
    """Outcome less forecast: in logarithms for the TFR, and cumulated for net migration."""
    values = history.series[series]
    if series == "net_migration":
        return (outcomes(values) - migration_path(history, p)).cumsum(axis=-1)
    if series == "tfr":
        return np.log(outcomes(values) / np.maximum(level_path(values, p), 0.1))
    return outcomes(values) - level_path(values, p)


def fit_path(history, series):
    values = history.series[series]
    steps = np.abs(changes(np.log(values) if series == "tfr" else values))
    if series == "net_migration":
        frontier = np.polyfit(history.years, history.series["life_expectancy"].max(axis=0), 1)[0]
        # A country of large swings would otherwise outweigh all the others.
        scale = (1 + past_mean(steps)[..., None] / 2) * AHEAD**0.85
        return fit(
            lambda p: (errors(history, series, p) / scale)[:, SEASONED_YEARS:],
            _MIGRATION | {"frontier": frontier},
        )
    fixed = {"gain": 0, "rebound": 0, "limit": np.nanquantile(np.abs(changes(values)), 0.95)}
    scale = np.nanmean(steps) * AHEAD**0.65
    return fit(lambda p: errors(history, series, p) / scale, fixed | _OWN_TREND | _LEVELS[series])


def fit(misfit, parameters, loss="soft_l1"):
    """Fill in the parameters that are given as (start, lowest, highest)."""
    free = {name: given for name, given in parameters.items() if isinstance(given, tuple)}
    start, *bounds = zip(*free.values(), strict=True)

    def filled(values):
        return parameters | dict(zip(free, values, strict=True))

    def residuals(values):
        found = misfit(filled(values))
        return found[~np.isnan(found)]

    options = {"loss": loss, "f_scale": 0.3, "x_scale": "jac", "ftol": 1e-4}
    return filled(least_squares(residuals, start, bounds=bounds, **options).x)
