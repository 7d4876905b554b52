"""The unit's own path carried on: straight, power law, exponential or flat-then-rising, as its readings favour."""

import numpy as np

from analytics.arrays import FloatArray
from analytics.degradation import shapes
from analytics.degradation.cases import Cases
from analytics.degradation.models.opinion import Opinion
from analytics.degradation.path_fit import PathFit
from analytics.degradation.peers import Peers
from analytics.degradation.quantiles import invert, student_probability


def passed_probability(fit: PathFit, level: FloatArray, spans_ahead: FloatArray) -> FloatArray:
    """Student's law of (path − limit) / its standard error, averaged over the shapes."""
    further = shapes.rise(1 + spans_ahead) - 1

    def column(by_shape: FloatArray) -> FloatArray:
        return by_shape.T[:, :, None]

    variance = column(fit.level_variance) + column(fit.wander) * spans_ahead
    variance += further * (2 * column(fit.covariance) + further * column(fit.climb_variance))
    score = (column(level) + column(fit.climb) * further) / np.sqrt(np.maximum(variance, 1e-250))
    return (column(fit.weight) * student_probability(score.clip(-1e9, 1e9), fit.freedom[:, None])).sum(axis=0)


def forecast(cases: Cases, peers: Peers) -> Opinion:
    fit, span = cases.fit, cases.blocks.span
    level = fit.level - (fit.mean(fit.level) + cases.distance)[:, None]
    already = np.minimum(passed_probability(fit, level, np.zeros((len(cases), 1))), 0.5)

    def probability(ahead: FloatArray) -> FloatArray:
        return (passed_probability(fit, level, ahead / span[:, None]) - already) / (1 - already)

    return Opinion(invert(probability, span), np.clip((cases.blocks.readings - 2) / 4, 0.0, 1.0))
