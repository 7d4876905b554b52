"""The ages at which a life law is worth looking at, and integrals over them."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from analytics.arrays import FloatArray, as_floats
from analytics.life_law import LifeLaw

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_TAIL = np.geomspace(1e-12, 0.02, 40)
_LEVELS = np.concatenate([_TAIL, np.linspace(0.04, 0.96, 47), 1 - _TAIL[::-1]])


def telling_ages(law: LifeLaw) -> FloatArray:
    """Rising ages above 0: even on a log scale for a wide law, crowded at the quantiles of a narrow one."""
    shortest = 1e-9 * law.typical_age
    quantiles = law.quantile(_LEVELS)
    quantiles = quantiles[np.isfinite(quantiles) & (quantiles > shortest)]
    longest = 2 * max(quantiles.max(initial=0.0), law.typical_age)
    return np.union1d(np.geomspace(shortest, longest, 200), quantiles)


def integrate(
    function: Callable[[FloatArray], FloatArray], starts: FloatArray, ends: FloatArray
) -> FloatArray:
    """Gauss–Legendre over many short panels at once."""
    half_widths = (ends - starts)[..., None] / 2
    points = starts[..., None] + half_widths * (_NODES + 1)
    return (half_widths * _WEIGHTS * function(points.ravel()).reshape(points.shape)).sum(axis=-1)


class TimeLived:
    """The mean time that a unit spends running, and failed, between new and any age."""

    def __init__(self, law: LifeLaw) -> None:
        self.law = law
        self.ages = telling_ages(law)
        self._edges = np.append(0.0, self.ages)
        self._running = self._accumulated(law.survival)
        self._failed = self._accumulated(law.failure_probability)

    def running(self, age: ArrayLike) -> FloatArray:
        """The integral of R."""
        return self._up_to(as_floats(age), self.law.survival, self._running)

    def failed(self, age: ArrayLike) -> FloatArray:
        """The integral of F. It is the age less `running`, but keeps its digits where F is tiny."""
        return self._up_to(as_floats(age), self.law.failure_probability, self._failed)

    def _accumulated(self, function: Callable[[FloatArray], FloatArray]) -> FloatArray:
        return np.append(0.0, np.cumsum(integrate(function, self._edges[:-1], self._edges[1:])))

    def _up_to(
        self, ages: FloatArray, function: Callable[[FloatArray], FloatArray], table: FloatArray
    ) -> FloatArray:
        panel = self._edges.searchsorted(ages, side="right") - 1
        return table[panel] + integrate(function, self._edges[panel], ages)
