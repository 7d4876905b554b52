"""Forecasts travel as rows of quantiles at fixed probabilities, one row a case. Infinity is "never"."""

from collections.abc import Callable

import numpy as np
from scipy.special import ndtr, ndtri

from analytics.arrays import FloatArray
from analytics.life_law import TabulatedLaw

_TAIL = np.array([1e-4, 0.001, 0.0025, 0.005, 0.01, 0.02, 0.035, 0.05, 0.075])
LEVELS = np.concatenate(
    [_TAIL, [0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 0.995, 0.9999]]
)
SCORES = ndtri(LEVELS)
P10, P50, P90 = (int(at) for at in LEVELS.searchsorted([0.1, 0.5, 0.9]))

_COARSE = np.geomspace(1e-4, 100, 13)
_FINE = np.linspace(0, 1, 28)


def student_probability(value: FloatArray, freedom: FloatArray) -> FloatArray:
    """Student's law by Wallace's transformation, which is many times faster than the exact function."""
    score = (8 * freedom + 1) / (8 * freedom + 3) * np.sqrt(freedom * np.log1p(value**2 / freedom))
    return ndtr(np.copysign(score, value))


def student_scores(freedom: FloatArray) -> FloatArray:
    """Student's quantiles at `LEVELS`, one row for each number of degrees of freedom."""
    freedom = freedom[:, None]
    score = SCORES * (8 * freedom + 3) / (8 * freedom + 1)
    return np.copysign(np.sqrt(freedom * np.expm1(score**2 / freedom)), SCORES)


def interpolate_rows(at: FloatArray, known: FloatArray, values: FloatArray) -> FloatArray:
    """`np.interp` for each row. No row of `known` may fall."""
    after = (known[:, None, :] < at[..., None]).sum(axis=2).clip(1, known.shape[1] - 1)
    rows = np.arange(len(known))[:, None]
    left, right = known[rows, after - 1], known[rows, after]
    share = np.clip(at - left, 0, right - left) / np.where(right > left, right - left, 1.0)
    return values[rows, after - 1] * (1 - share) + values[rows, after] * share


def invert(probability: Callable[[FloatArray], FloatArray], scale: FloatArray) -> FloatArray:
    """Quantiles from each case's probability of failing within given times, sought around `scale`."""
    coarse = probability(scale[:, None] * _COARSE)
    first = np.maximum((coarse < LEVELS[0]).cumprod(axis=1).sum(axis=1) - 1, 0)
    last = np.minimum((coarse < LEVELS[-2]).cumprod(axis=1).sum(axis=1), len(_COARSE) - 1)
    low, high = np.log(scale * _COARSE[first]), np.log(scale * _COARSE[last])
    log_times = low[:, None] + (high - low)[:, None] * _FINE
    fine = np.maximum.accumulate(probability(np.exp(log_times)), axis=1)
    times = np.exp(interpolate_rows(SCORES[None], ndtri(fine.clip(1e-15, 1 - 1e-15)), log_times))
    return np.where(np.minimum(LEVELS, LEVELS[-2]) > fine[:, -1:], np.inf, times)


def blur(quantiles: FloatArray, log_sd: FloatArray) -> FloatArray:
    """Adds an independent doubt about the time scale, given as a standard deviation of its logarithm."""
    logs = np.log(quantiles)
    known = np.isfinite(logs[:, P50, None])
    middle = np.where(known, logs[:, P50, None], 0.0)
    offsets = np.where(SCORES == 0, 0.0, np.hypot(logs - middle, log_sd[:, None] * SCORES))
    return np.where(known, np.exp(middle + np.copysign(offsets, SCORES)), quantiles)


def as_law(quantiles: FloatArray) -> TabulatedLaw:
    """One row as a life law."""
    finite = int(quantiles.searchsorted(np.inf))
    ages, probabilities = np.zeros(finite + 1), np.zeros(finite + 1)
    ages[1:], probabilities[1:] = quantiles[:finite], LEVELS[:finite]
    if finite == len(LEVELS):
        probabilities[-1] = 1.0
    return TabulatedLaw(ages, probabilities)
