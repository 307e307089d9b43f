"""How one quantity strays from a scenario's path, from x = 0 in the last observed year.

    push(t) = momentum * push(t - 1) + shock(t)
    x(t) = persistence * x(t - 1) + push(t) + bias

The bias, and the size of the shocks, are drawn once for each trajectory: they stand for what is
not known about the model's parameters. With only `sd` and `persistence`, x is a normal AR(1).
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cohortes.engine.axes import Array


class Normals(NamedTuple):
    """Independent standard normals. The first two have an axis of years before the others'."""

    shock: Array
    tail: Array
    bias: Array
    size: Array

    @classmethod
    def of(cls, block: Array) -> "Normals":
        """From a block of `years + 1` by 2, so that a longer horizon only adds to its end."""
        return cls(block[1:, 0], block[1:, 1], block[0, 0], block[0, 1])


@dataclass(frozen=True)
class Walk:
    sd: float
    persistence: float
    momentum: float = 0.0
    drift: float = 0.0  # standard deviation of the bias, as a multiple of `sd`
    sd_spread: float = 0.0  # standard deviation of the logarithm of `sd` across trajectories
    tails: float = 0.0  # the same across years, which makes the shocks heavy-tailed

    def path(self, normals: Normals) -> Array:
        """`x`, by year and whatever other axes the normals have."""
        shocks = normals.shock * np.exp(self.tails * (normals.tail - self.tails))
        sd = self.sd * np.exp(self.sd_spread * normals.size)
        return np.asarray(sd * self._carry(shocks, self.drift * normals.bias))

    def factor(self, normals: Normals) -> Array:
        """`exp(x)`, less half the variance of the AR(1), for which its mean is then 1."""
        x = self.path(normals)
        variance = self.sd**2 * (self.persistence ** (2.0 * np.arange(len(x)))).cumsum()
        return np.asarray(np.exp(x.T - variance / 2).T)

    def _carry(self, shocks: Array, bias: Array) -> Array:
        path = np.empty_like(shocks)
        push = x = np.zeros_like(bias)
        for year, shock in enumerate(shocks):
            push = self.momentum * push + shock
            path[year] = x = self.persistence * x + push + bias
        return path
