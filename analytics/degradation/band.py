"""The picture of a forecast: the fit so far, then a fan that meets the limit at the forecast's quantiles."""

import numpy as np

from analytics.arrays import FloatArray
from analytics.degradation import shapes
from analytics.degradation.cases import Cases
from analytics.degradation.quantiles import P10, P50, P90, SCORES, interpolate_rows

PAST = 20
_BEHIND = 1 - np.linspace(1, 0, PAST) ** 1.5
_RISES = shapes.rise(_BEHIND) - 1
_AHEAD = np.linspace(0, 1, 7)[1:]


def bands(cases: Cases, quantiles: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Ages (case, point) and gaps (case, low | middle | high, point). The first `PAST` points are the fit."""
    fit, blocks = cases.fit, cases.blocks
    level = cases.level[:, None]
    # The path is pinned to the level now, and the pin fades toward the first reading.
    path = level + (fit.weight * fit.climb) @ _RISES
    path += (1 - _BEHIND) * _misfit(cases, path)[:, None]
    variance = fit.mean(fit.level_variance)[:, None] + 2 * (fit.weight * fit.covariance) @ _RISES
    margin = SCORES[P90] * np.sqrt(np.maximum(variance + (fit.weight * fit.climb_variance) @ _RISES**2, 0.0))
    past = path[:, None] + margin[:, None] * np.array([-1.0, 0.0, 1.0])[:, None]

    arrivals = quantiles[:, [P90, P50, P10]]
    reach = 3 * np.where(
        np.isfinite(arrivals[:, 1]), np.minimum(arrivals[:, 1], 2 * blocks.span), blocks.span / 3
    )
    stops = np.minimum(arrivals[:, ::-1], reach[:, None])
    begins = np.column_stack([np.zeros(len(cases)), stops[:, :-1]])
    ahead = (begins[..., None] + (stops - begins)[..., None] * _AHEAD).reshape(len(cases), -1)
    # Leave at today's rate where that arrives too late, and bend upward to arrive on time.
    now = np.minimum(past[:, :, -1:], -0.5 * cases.distance[:, None, None])
    straight = np.clip(cases.rate * np.minimum(arrivals[:, 1], reach) / cases.distance, 0.0, 1.0)[
        :, None, None
    ]
    time = ahead[:, None] / arrivals[..., None]
    future = now * (1 - np.minimum(straight * time + (1 - straight) * time**2, 1.15))
    ages = np.column_stack(
        [blocks.first_age[:, None] + blocks.span[:, None] * _BEHIND, cases.age[:, None] + ahead]
    )
    return ages, np.concatenate([past, future], axis=2)


def _misfit(cases: Cases, path: FloatArray) -> FloatArray:
    """The correction at the first reading that brings the path closest to the readings."""
    blocks = cases.blocks
    time = (blocks.ages - blocks.first_age[:, None]) / blocks.span[:, None]
    fitted = interpolate_rows(time, np.broadcast_to(_BEHIND, path.shape), path)
    lever = (1 - time) * blocks.counts
    return ((blocks.gaps - fitted) * lever).sum(axis=1) / np.maximum((lever * (1 - time)).sum(axis=1), 1e-9)
