"""A few weighted ages that stand for very many, so that a large file fits as quickly as a small one."""

import numpy as np

from analytics.arrays import FloatArray, IntArray

_BINS = 256


def _narrow_bins(log_ages: FloatArray, bins: int) -> IntArray:
    """Bins that are narrow both in age and in the share of the ages that they hold."""
    ordered = np.unique(log_ages[np.isfinite(log_ages)])
    if not ordered.size:
        return np.zeros(len(log_ages), dtype=np.int64)
    edges = np.union1d(ordered[:: len(ordered) // bins + 1], np.linspace(ordered[0], ordered[-1], bins))
    return edges.searchsorted(log_ages, side="right")


def pooled_ages(ages: FloatArray, weights: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Equal ages become one. If many remain, two ages stand for each bin and keep its mean and spread."""
    ages, position = np.unique(ages, return_inverse=True)
    weights = group_totals(position, weights)
    if len(ages) <= 4 * _BINS:
        return ages, weights
    logs = np.log(ages)
    bins = np.unique(_narrow_bins(logs, _BINS), return_inverse=True)[1]
    totals = group_totals(bins, weights)
    means = group_totals(bins, weights * logs) / totals
    spreads = np.sqrt(group_totals(bins, weights * (logs - means[bins]) ** 2) / totals)
    return np.exp(np.concatenate([means - spreads, means + spreads])), np.tile(totals / 2, 2)


def pooled_intervals(
    lower: FloatArray, upper: FloatArray, weights: FloatArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Equal intervals become one. If many remain, two stand for each group of near neighbours."""
    pairs, position = np.unique(np.maximum(lower, 0) + 1j * upper, return_inverse=True)
    weights, lower, upper = group_totals(position, weights), pairs.real, pairs.imag
    if len(pairs) <= 16 * _BINS:
        return np.where(lower > 0, lower, -np.inf), upper, weights
    from_new = lower == 0
    logs = np.log([np.where(from_new, upper, lower), upper - lower])
    keys = (_narrow_bins(logs[0], 24) * 64 + _narrow_bins(logs[1], 12)) * 2 + from_new
    keys, bins = np.unique(keys, return_inverse=True)
    totals = group_totals(bins, weights)
    means = np.array([group_totals(bins, weights * row) for row in logs]) / totals
    offsets = logs - means[:, bins]
    # The Cholesky factor of each group's covariance gives four intervals with the same moments.
    start = np.sqrt(group_totals(bins, weights * offsets[0] ** 2) / totals)
    shared = group_totals(bins, weights * offsets[0] * offsets[1]) / totals / np.maximum(start, 1e-9)
    own = np.sqrt(np.maximum(group_totals(bins, weights * offsets[1] ** 2) / totals - shared**2, 0))
    first, second = np.array([[-1], [-1], [1], [1]]), np.array([[-1], [1], [-1], [1]])
    lower = np.where(keys % 2, 0.0, np.exp(means[0] + first * start)).ravel()
    widths = np.exp(means[1] + first * shared + second * own).ravel()
    return np.where(lower > 0, lower, -np.inf), lower + widths, np.tile(totals / 4, 4)


def group_totals(groups: IntArray, weights: FloatArray, size: int = 0) -> FloatArray:
    """The total weight of each group."""
    return np.bincount(groups, weights, size).astype(np.float64, copy=False)
