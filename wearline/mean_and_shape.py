"""A life law as the two figures that a person can state: its mean and its Weibull shape."""

import math

from analytics.errors import require_positive
from analytics.life_law import LifeLaw
from analytics.lifetime.laws import Exponential, Weibull


def weibull_with_mean(mean: float, shape: float) -> Exponential | Weibull:
    require_positive("mean life", mean)
    require_positive("Weibull shape", shape)
    return Exponential(mean) if shape == 1 else Weibull(mean / Weibull(1.0, shape).mean_life(), shape)


def nearest_shape(law: LifeLaw) -> float:
    """The shape of the Weibull law with the same ratio between its 90 % and 10 % lives."""
    early, late = law.quantile([0.1, 0.9]).tolist()
    return math.log(math.log(0.1) / math.log(0.9)) / math.log(late / early) if early > 0 else 1.0
