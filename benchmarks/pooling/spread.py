"""How far outcomes fall from the central paths, and the walk that strays as far."""

from dataclasses import fields

import numpy as np

from cohortes.engine.walks import Normals, Walk
from pooling.history import AHEAD, changes, past_mean, past_sum
from pooling.paths import errors, fit, fit_path

ENOUGH_YEARS = 10
HIGH_LIFE_EXPECTANCY = 75  # errors grow as life expectancy falls below it
MATCHED_AHEAD = np.array([1, 2, 3, 5, 7, 10, 15, 20, 25, 30])
MATCHED_SHARES = (0.5, 0.8, 0.95)
MATCHED_WEIGHTS = (0.5, 1, 0.5)
FEWEST_CASES = 200
CALMEST = 0.25
NEAR_YEARS = 10
TRAIT_GROUPS = 4
DRAWS = 2000
_WALK = {
    "persistence": (0.9, 0.5, 1),
    "momentum": (0.3, 0, 0.9),
    "drift": (0.15, 0.05, 1),
    "sd_spread": (0.3, 0.1, 1),
    "tails": (0.3, 0, 0.7),
    "sd_slope": (0, -2, 2),
    "drift_slope": (0, -2, 2),
}


def fit_spread(history, series):
    """The walk, and how a case's own past scales it: see models/uncertainty/pooled_walks.sql."""
    missed = np.abs(_errors_abroad(history, series))
    trait, own = trait_of(history, series), own_sd(history, series)
    usual_trait = trait.mean()
    trait = trait - usual_trait

    # What a case's own sd, beyond what its trait gives, says about the size of its errors.
    near = missed[..., :NEAR_YEARS] / np.nanmedian(missed[..., :NEAR_YEARS], axis=(0, 1))
    known = ~np.isnan(near[..., -1] + own)
    own_slope, usual_own = np.polyfit(trait[known], np.log(own[known]), 1)
    unrest = np.nan_to_num(np.log(own) - usual_own - own_slope * trait).clip(np.log(CALMEST))
    weight = np.polyfit(unrest[known], np.log(near[known].mean(axis=-1)), 1)[0].clip(0, 1)

    missed /= np.exp(weight * unrest)[..., None]
    return fit_walk(missed, trait, cumulated=series == "net_migration") | {
        "usual_trait": usual_trait,
        "usual_own_sd": np.exp(usual_own),
        "own_slope": own_slope,
        "own_weight": weight,
    }


def fit_sex_contrast(history):
    """The share by which men's life expectancy misses by more than the sexes' mean."""
    mean, gap = (
        errors(history, series, fit_path(history, series))
        for series in ("life_expectancy", "life_expectancy_gap")
    )
    women, men = (np.nanquantile(np.abs(mean + half * gap), 0.8) for half in (0.5, -0.5))
    return {"sex_contrast": (men - women) / (men + women)}


def fit_walk(missed, trait, cumulated, shape=_WALK, groups=TRAIT_GROUPS):
    """The walk whose distances have the quantiles of `missed`, by years ahead and size of trait."""
    reached = (~np.isnan(missed)).sum(axis=(0, 1)) >= FEWEST_CASES
    columns = [ahead - 1 for ahead in MATCHED_AHEAD if reached[ahead - 1]]
    groups = np.array_split(np.argsort(trait, axis=None), groups)
    missed = missed.reshape(trait.size, -1)[:, columns]
    wanted = np.stack([np.nanquantile(missed[group], MATCHED_SHARES, axis=0) for group in groups])

    random = np.random.default_rng(0)
    traits = np.stack([random.choice(trait.ravel()[group], DRAWS) for group in groups])
    normals = Normals.of(random.standard_normal((columns[-1] + 2, 2, *traits.shape)))

    def misfit(p):
        names = (field.name for field in fields(Walk))
        walk = Walk(*(p[name] * np.exp(p.get(f"{name}_slope", 0) * traits) for name in names))
        path = walk.path(normals)
        strayed = np.sort(np.abs(path.cumsum(axis=0) if cumulated else path)[columns])
        # Each quantile is the mean of its neighbours, which makes it smooth in the parameters.
        ranks = (DRAWS * np.array(MATCHED_SHARES)).astype(int)[:, None] + np.arange(-15, 16)
        found = strayed[..., ranks].mean(axis=-1).transpose(1, 2, 0)
        return (np.log(found / wanted) * np.array(MATCHED_WEIGHTS)[:, None]).ravel()

    return fit(misfit, shape | {"sd": (wanted[:, 1, 0].mean(), 1e-6, 1e3)}, loss="linear")


def _errors_abroad(history, series):
    """Each country's errors under a path fitted to the others, as a new country's would be."""
    found = np.empty((*history.series[series].shape, len(AHEAD)))
    for fold in history.folds(7):
        found[fold] = errors(history.only(fold), series, fit_path(history.only(~fold), series))
    return found


def trait_of(history, series):
    """What foretells large errors, even from a single year."""
    values = history.series[series]
    if series == "net_migration":
        return np.log(1 + past_mean(np.abs(values)))
    return np.log(values) if series == "tfr" else np.minimum(values, HIGH_LIFE_EXPECTANCY)


def own_sd(history, series):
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
