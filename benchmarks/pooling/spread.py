"""How far outcomes fall from the central paths, and the walk that strays as far."""

import numpy as np

from cohortes.engine.walks import Normals, Walk
from pooling.history import AHEAD, changes, past_mean, past_sum
from pooling.paths import errors, fit, fit_path

ENOUGH_YEARS = 10
HIGH_LIFE_EXPECTANCY = 75  # errors grow as life expectancy falls below it
MATCHED_AHEAD = np.array([1, 2, 3, 5, 7, 10, 15, 20, 25, 30])
MATCHED_SHARES = (0.5, 0.8, 0.95)
FEWEST_CASES = 200
_WALK = {
    "sd": (1, 1e-4, 100),
    "persistence": (0.9, 0.5, 1),
    "momentum": (0.3, 0, 0.9),
    "drift": (0.15, 0.05, 1),
    "sd_spread": (0.3, 0.1, 1),
    "tails": (0.3, 0, 0.7),
}


def fit_spread(history, series):
    """The walk, and how a case's own traits scale its sd: see models/uncertainty/pooled_walks."""
    missed = np.abs(_errors_abroad(history, series))
    trait, own_sd = _trait(history, series), _own_sd(history, series)

    # The size of a case's errors, against all cases' at the same distances.
    reached = missed[..., _reached(missed)]
    relative = reached / np.nanmedian(reached, axis=(0, 1))
    known = ~np.isnan(relative[..., 4] + own_sd)
    size = np.log(np.nanmean(relative[known], axis=-1))
    usual_trait = trait[known].mean()
    slope = np.polyfit(trait[known], size, 1)[0]
    by_trait = slope * (trait - usual_trait)
    own = np.log(own_sd) - by_trait
    usual_own = own[known].mean()
    weight = np.polyfit(own[known], size - by_trait[known], 1)[0].clip(0, 1)

    scale = np.exp(by_trait + weight * np.nan_to_num(own - usual_own))
    return fit_walk(missed / scale[..., None], cumulated=series == "net_migration") | {
        "usual_trait": usual_trait,
        "trait_slope": slope,
        "usual_own_sd": np.exp(usual_own),
        "own_weight": weight,
    }


def fit_walk(missed, cumulated, shape=_WALK):
    """The walk whose simulated distances have the quantiles of `missed`, by years ahead."""
    columns = [ahead - 1 for ahead in MATCHED_AHEAD if _reached(missed)[ahead - 1]]
    wanted = np.nanquantile(missed[..., columns], MATCHED_SHARES, axis=(0, 1))
    normals = Normals.of(np.random.default_rng(0).standard_normal((columns[-1] + 2, 2, 6000)))

    def misfit(parameters):
        path = Walk(**parameters).path(normals)
        strayed = np.abs(path.cumsum(axis=0) if cumulated else path)[columns]
        return np.log(np.quantile(np.sort(strayed), MATCHED_SHARES, axis=1) / wanted).ravel()

    return fit(misfit, shape | {"sd": (wanted[1, 0], 1e-6, 1e3)}, loss="linear")


def _reached(missed):
    return (~np.isnan(missed)).sum(axis=(0, 1)) >= FEWEST_CASES


def _errors_abroad(history, series):
    """Each country's errors under a path fitted to the others, as a new country's would be."""
    found = np.empty((*history.series[series].shape, len(AHEAD)))
    for fold in history.folds(7):
        found[fold] = errors(history.only(fold), series, fit_path(history.only(~fold), series))
    return found


def _trait(history, series):
    """What foretells large errors, even from a single year."""
    values = history.series[series]
    if series == "net_migration":
        return np.log(1 + past_mean(np.abs(values)))
    return np.log(values) if series == "tfr" else np.minimum(values, HIGH_LIFE_EXPECTANCY)


def _own_sd(history, series):
    """The sd of the shocks that an AR(1) leaves in a case's own past, as driver_shocks fits it."""
    values = np.log(history.series[series]) if series == "tfr" else history.series[series]
    last = values - changes(values)
    this = last + changes(values)
    pairs = past_sum(1.0 * ~np.isnan(last))
    pairs[pairs < ENOUGH_YEARS] = np.nan

    def moment(one, other):
        return past_sum(one * other) - past_sum(one) * past_sum(other) / pairs

    slope = moment(this, last) / moment(last, last)
    kept = np.clip(slope + (1 + 3 * slope) / pairs, 0, 0.9 if series == "net_migration" else 1)
    squares = moment(this, this) - 2 * kept * moment(this, last) + kept**2 * moment(last, last)
    return np.sqrt(squares / (pairs - 2))
