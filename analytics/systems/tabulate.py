"""A table that stands in for a law whose every value costs an integral."""

from collections.abc import Callable

import numpy as np

from analytics.arrays import FloatArray
from analytics.life_law import TabulatedLaw

_DECADES = 7
_HALVINGS = 9


def tabulate(failure_probability: Callable[[FloatArray], FloatArray], typical_age: float) -> TabulatedLaw:
    """Halve each step until a straight line misses its middle by under 3e-5, or 0.3 % in the tails."""
    ages = np.concatenate([[0.0], typical_age * np.logspace(-_DECADES, _DECADES, 8 * _DECADES + 1)])
    values = failure_probability(ages)
    rough = np.arange(len(ages) - 1)
    for _ in range(_HALVINGS):
        middles = (ages[rough] + ages[rough + 1]) / 2
        found = failure_probability(middles)
        miss = np.abs(found - (values[rough] + values[rough + 1]) / 2)
        allowed = np.clip(3e-3 * np.minimum(found, values[-1] - found), 1e-10, 3e-5)
        placed = (rough + 1 + np.arange(len(rough)))[miss > allowed]
        ages, values = np.insert(ages, rough + 1, middles), np.insert(values, rough + 1, found)
        rough = np.sort(np.concatenate([placed - 1, placed]))
        if not len(rough):
            break
    return TabulatedLaw(ages, np.maximum.accumulate(np.clip(values, 0.0, 1.0)))
