"""From trajectories to prediction intervals."""

from collections.abc import Iterable

import numpy as np

from cohortes.engine.axes import Array
from cohortes.engine.simulation import Sample

QUANTILES = {"median": 0.5, "lower_80": 0.1, "upper_80": 0.9, "lower_95": 0.025, "upper_95": 0.975}


def gather(samples: Iterable[Sample], trajectories: int) -> Sample:
    """Put samples together as they arrive, so that the indicators are in memory only once."""
    kept: dict[str, Array] = {}
    filled = impossible = 0
    for sample in samples:
        impossible += sample.impossible
        size = 0
        for name, values in sample.indicators.items():
            if name not in kept:
                kept[name] = np.empty((trajectories, *values.shape[1:]))
            size = len(values)
            kept[name][filled : filled + size] = values
        filled += size
    return Sample({name: values[:filled] for name, values in kept.items()}, impossible)


def quantiles(values: Array) -> dict[str, Array]:
    """Over the trajectories of one indicator. NaN where any of them leaves it undefined."""
    # Sorting first is quicker than the selection that `quantile` would make on its own.
    bounds = np.quantile(np.sort(values, axis=0), list(QUANTILES.values()), axis=0)
    return dict(zip(QUANTILES, bounds, strict=True))
