"""Resamples of units that were each inspected once, and found failed or sound."""

import numpy as np
from scipy.optimize import isotonic_regression

from analytics.arrays import FloatArray
from analytics.errors import CannotTell
from analytics.lifetime.fitting.fit import Fit
from analytics.lifetime.goodness.refit import refit
from analytics.lifetime.laws import NamedLaw
from analytics.lifetime.likelihood import Rows, log_failure_chance, weighted_sum
from analytics.lifetime.pooling import group_totals
from analytics.lifetime.sample import LifeSample

_MOST_AGES = 200


def applies(lives: LifeSample) -> bool:
    return not lives.lower[lives.failed].any() and not lives.entry.any()


def resampled_gaps(
    lives: LifeSample, fit: Fit, resamples: int, random: np.random.Generator
) -> tuple[float, FloatArray]:
    """D at the inspection ages, of the sample and of each resample."""
    ages, units, found = _inspections(lives)
    if len(ages) <= fit.family.size:
        raise CannotTell("There are so few inspection ages that a law of this kind can match any result.")
    drawn = random.binomial(units.astype(np.int64), fit.law.failure_probability(ages), (resamples, len(ages)))
    failures = np.vstack([found, drawn])
    sound = units - failures

    def loglik(laws: NamedLaw, rows: Rows) -> FloatArray:
        hazards = laws.cumulative_hazard(ages)
        return weighted_sum(log_failure_chance(hazards), failures[rows]) - weighted_sum(hazards, sound[rows])

    with np.errstate(all="ignore"):
        fitted = fit.family.laws_at(fit.pivot, refit(fit, loglik, len(failures))).failure_probability(ages)
    observed = np.array([isotonic_regression(shares, weights=units).x for shares in failures / units])
    gaps = np.abs(observed - fitted).max(axis=1)
    return float(gaps[0]), gaps[1:]


def _inspections(lives: LifeSample) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The ages, the units inspected and those found failed. Very many ages are pooled with neighbours."""
    each = np.where(lives.failed, lives.upper, lives.lower)
    ages, group = np.unique(each, return_inverse=True)
    if len(ages) > _MOST_AGES:
        group = group * (_MOST_AGES // 4) // len(ages)
    units = group_totals(group, lives.count)
    return (
        group_totals(group, lives.count * each) / units,
        units,
        group_totals(group, lives.count * lives.failed),
    )
