"""The result that every interval model gives, and the search that finds it."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from analytics.arrays import FloatArray, as_floats
from analytics.errors import CannotTell

BAND = 0.05
Parts = Callable[[FloatArray], dict[str, FloatArray]]

_CURVE_POINTS = 160


@dataclass(frozen=True, eq=False)
class Tradeoff:
    """Cost per unit time against the interval. Where durations stand for costs, it is downtime.

    `interval` is None when running to failure is best; `cost_rate` is then `run_to_failure`, and there is no
    `band`. The band holds the intervals around the optimum that cost at most 5 % more. Its upper end is
    infinite when running to failure is that close too.
    """

    interval: float | None
    cost_rate: float
    band: tuple[float, float] | None
    run_to_failure: float
    typical_interval: float
    parts_at: Parts = field(repr=False)

    def rates_at(self, intervals: ArrayLike) -> FloatArray:
        return _total(self.parts_at, intervals)

    def rate_at(self, interval: float | None) -> float:
        return self.run_to_failure if interval is None else float(self.rates_at([interval])[0])

    def saving_over(self, interval: float | None) -> float:
        """What the optimum saves per unit time against another interval, or (None) running to failure."""
        return max(self.rate_at(interval) - self.cost_rate, 0.0)

    def curve(self, *reaching: float | None) -> "Curve":
        """The stretch worth drawing, widened if need be to take in other intervals."""
        centre = self.interval or self.typical_interval
        marked = [centre, *filter(None, reaching), *(end for end in self.band or () if end < 6 * centre)]
        intervals = np.geomspace(
            min(centre / 6, 0.8 * min(marked)), max(3 * centre, 1.15 * max(marked)), _CURVE_POINTS
        )
        intervals = np.union1d(intervals, marked)
        return Curve(intervals, self.parts_at(intervals))


@dataclass(frozen=True, eq=False)
class Curve:
    intervals: FloatArray
    parts: dict[str, FloatArray]

    @property
    def total(self) -> FloatArray:
        return np.sum(list(self.parts.values()), axis=0)


def find_tradeoff(
    parts_at: Parts,
    candidates: FloatArray,
    run_to_failure: float,
    typical_interval: float,
    accuracy: float = 1e-7,
) -> Tradeoff:
    """Scan the rising `candidates`, then close in on the best, so that a curve with several dips is safe.

    A saving smaller than the relative `accuracy` of the curve is no saving.
    """
    rates = _total(parts_at, candidates)
    best = int(np.argmin(rates))
    if best == len(candidates) - 1 or rates[best] >= run_to_failure * (1 - accuracy):
        return Tradeoff(None, run_to_failure, None, run_to_failure, typical_interval, parts_at)
    if best == 0:
        raise CannotTell(
            "There is no best interval: the cost keeps falling as the interval shrinks to nothing. "
            "Check that the planned work carries its full cost, lost output included."
        )
    interval, rate = lowest_point(lambda at: _total(parts_at, at), candidates[best - 1], candidates[best + 1])
    ceiling = rate * (1 + BAND)
    shorter = last_within(
        parts_at, interval, candidates[(candidates < interval) & (rates > ceiling)][::-1], ceiling
    )
    longer = last_within(parts_at, interval, candidates[(candidates > interval) & (rates > ceiling)], ceiling)
    band = (shorter or float(candidates[0]), longer or np.inf)
    return Tradeoff(interval, rate, band, run_to_failure, typical_interval, parts_at)


def lowest_point(
    function: Callable[[FloatArray], FloatArray], low: float, high: float
) -> tuple[float, float]:
    """Zooming grids: a few array calls, where a scalar search would make dozens of calls."""
    for _ in range(4):
        points = np.linspace(low, high, 41)
        values = function(points)
        best = int(np.argmin(values))
        low, high = points[max(best - 1, 0)], points[min(best + 1, 40)]
    return float(points[best]), float(values[best])


def last_within(parts_at: Parts, optimum: float, dearer: FloatArray, ceiling: float) -> float | None:
    """Going from the optimum towards the first of the `dearer` intervals, the last within the ceiling."""
    if not len(dearer):
        return None
    inside, outside = optimum, float(dearer[0])
    for _ in range(4):
        points = np.linspace(inside, outside, 33)
        first_outside = int(np.argmax(np.append(_total(parts_at, points[1:-1]) > ceiling, True))) + 1
        inside, outside = points[first_outside - 1], points[first_outside]
    return float(inside)


def _total(parts_at: Parts, intervals: ArrayLike) -> FloatArray:
    return np.sum(list(parts_at(as_floats(intervals)).values()), axis=0)
