"""Counts what was cut short without pretending to know how it would have ended."""

import numpy as np

from analytics.arrays import BoolArray, FloatArray


def shares_of_endings(reached: FloatArray, ended: BoolArray, weights: FloatArray) -> FloatArray:
    """Kaplan–Meier: each case that was cut short hands its weight to those that got further.

    The shares add up to 1. If the furthest case was itself cut short, it keeps what is left.
    """
    order = np.lexsort((~ended, reached))
    weight = weights[order]
    hazard = weight * ended[order] / np.cumsum(weight[::-1])[::-1]
    hazard[-1] = 1.0
    shares = np.empty(len(order))
    shares[order] = hazard * np.cumprod(np.append(1.0, 1 - hazard[:-1]))
    return shares
