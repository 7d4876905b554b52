"""The observed survival curve: Kaplan–Meier, or Turnbull where failures are known only to intervals."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from analytics.arrays import FloatArray, as_floats
from analytics.errors import CannotTell, require_uncertain
from analytics.lifetime.curves.kaplan_meier import kaplan_meier
from analytics.lifetime.curves.turnbull import turnbull
from analytics.lifetime.sample import LifeSample


@dataclass(frozen=True, eq=False)
class SurvivalCurve:
    """Each step falls somewhere from `starts` to `ends`, down to `survival`.

    With late entry, the curve is that of units which reached `first_age`.
    """

    starts: FloatArray
    ends: FloatArray
    survival: FloatArray
    variance: FloatArray  # of ln survival; NaN where unknown
    first_age: float
    last_age: float
    method: str

    @property
    def before(self) -> FloatArray:
        """Survival just before each step."""
        return np.concatenate([[1.0], self.survival])[:-1]

    def at(self, ages: ArrayLike) -> FloatArray:
        """A step that spans an interval is spread evenly over it."""
        ages = as_floats(ages)
        done = self.ends.searchsorted(ages, side="right")
        levels = np.concatenate([[1.0], self.survival, self.survival[-1:] if len(self.ends) else [1.0]])
        start, end = np.append(self.starts, np.inf)[done], np.append(self.ends, np.inf)[done]
        with np.errstate(all="ignore"):
            share = np.where(ages > start, (ages - start) / (end - start), 0.0)
        return levels[done] + share * (levels[done + 1] - levels[done])

    def bounds(self, confidence: float = 0.9) -> tuple[FloatArray, FloatArray]:
        """Pointwise, on the log-log scale, which keeps them between 0 and 1."""
        require_uncertain("confidence", confidence)
        with np.errstate(all="ignore"):
            factor = np.exp(ndtri((1 + confidence) / 2) * np.sqrt(self.variance) / -np.log(self.survival))
            return self.survival**factor, self.survival ** (1 / factor)


def survival_curve(lives: LifeSample) -> SurvivalCurve:
    if not lives.units:
        raise CannotTell("No unit has run yet.")
    watched = float(lives.entry.min()), lives.oldest
    if lives.in_interval.any():
        return SurvivalCurve(*turnbull(lives), *watched, "Turnbull")
    ages, survival, variance = kaplan_meier(lives)
    return SurvivalCurve(ages, ages, survival, variance, *watched, "Kaplan–Meier")
