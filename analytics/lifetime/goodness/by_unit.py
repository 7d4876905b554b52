"""Resamples of a small sample, unit by unit (the conditional bootstrap of censored data)."""

import numpy as np

from analytics.arrays import BoolArray, FloatArray, as_floats
from analytics.lifetime.curves.kaplan_meier import kaplan_meier
from analytics.lifetime.fitting.fit import Fit
from analytics.lifetime.fitting.weibull_profile import WeibullProfile
from analytics.lifetime.goodness.refit import refit
from analytics.lifetime.goodness.weights import gap_weights
from analytics.lifetime.laws import NamedLaw, Weibull
from analytics.lifetime.likelihood import Likelihood
from analytics.lifetime.sample import LifeSample


def resampled_gaps(
    lives: LifeSample, fit: Fit, fewest_failures: int, resamples: int, random: np.random.Generator
) -> tuple[float, FloatArray]:
    """The weighted D of the sample, and of each resample that has, like it, enough failures to test."""
    order = np.lexsort((lives.entry, ~lives.failed, lives.lower))
    rows = np.repeat(order, lives.count[order].astype(int))
    entry = np.where(lives.entry[rows] > 0, lives.entry[rows], -np.inf)
    observed = float(_gaps(fit.law, lives.lower[rows][None], lives.failed[rows][None], np.sort(entry))[0])
    hazards = fit.law.cumulative_hazard(entry) + random.standard_exponential((resamples, len(rows)))
    ages = fit.law.age_at(hazards)
    if lives.failed.all():
        ages, failed = np.sort(ages, axis=1), np.ones(ages.shape, dtype=bool)
    else:
        ends = _ends_of_watch(lives.entry[rows], lives.lower[rows], lives.failed[rows], resamples, random)
        ages, failed = _in_order(np.minimum(ages, ends), ages <= ends)
        ages, failed = (values[failed.sum(axis=1) >= fewest_failures] for values in (ages, failed))
    if not len(ages):
        return observed, np.empty(0)
    with np.errstate(all="ignore"):
        return observed, _gaps(_refitted(fit, _likelihood(ages, failed, entry)), ages, failed, np.sort(entry))


def _ends_of_watch(
    entry: FloatArray, ages: FloatArray, failed: BoolArray, resamples: int, random: np.random.Generator
) -> FloatArray:
    """A suspended unit keeps its age. A failed one draws how much longer it would have been watched."""
    watched = ages - entry
    # Where both end together the failure came first, so that unit never faced the suspension.
    spans, still_watched, _ = kaplan_meier(LifeSample.of(watched * np.where(failed, 1 - 1e-9, 1), ~failed))
    so_far = np.concatenate([[1.0], still_watched])[spans.searchsorted(watched * (1 - 1e-9))]
    drawn = (-still_watched).searchsorted(-so_far * random.random((resamples, len(ages))))
    return np.where(failed, entry + np.append(spans, np.inf)[drawn], ages)


def _in_order(ages: FloatArray, failed: BoolArray) -> tuple[FloatArray, BoolArray]:
    order = np.argsort(ages, axis=1)
    return np.take_along_axis(ages, order, axis=1), np.take_along_axis(failed, order, axis=1)


def _likelihood(ages: FloatArray, failed: BoolArray, entry: FloatArray) -> Likelihood:
    entries, counts = np.unique(entry[entry > 0], return_counts=True)
    running, weights = _packed(ages, ~failed)
    return Likelihood(
        *_packed(ages, failed),
        np.hstack([running, np.tile(entries, (len(ages), 1))]),
        np.hstack([weights, np.tile(-counts, (len(ages), 1))]),
    )


def _packed(ages: FloatArray, chosen: BoolArray) -> tuple[FloatArray, FloatArray]:
    """The chosen ages of each row, moved to the front, with weight 0 on the padding."""
    order = np.argsort(~chosen, axis=1, kind="stable")[:, : chosen.sum(axis=1).max()]
    return np.take_along_axis(ages, order, axis=1), np.take_along_axis(chosen, order, axis=1).astype(float)


def _refitted(fit: Fit, likelihood: Likelihood) -> NamedLaw:
    if not isinstance(fit.law, Weibull):
        return fit.family.laws_at(fit.pivot, refit(fit, likelihood, len(likelihood.failures)))
    profile = WeibullProfile.of(likelihood)
    shapes = profile.best_shape(fit.law.shape)
    points = profile.point(shapes)
    points[:, 0] += shapes * (np.log(fit.pivot) - profile.log_pivot)
    return fit.family.laws_at(fit.pivot, points)


def _gaps(laws: NamedLaw, ages: FloatArray, failed: BoolArray, entry: FloatArray) -> FloatArray:
    entered = entry.searchsorted(ages) if entry[-1] > 0 else len(entry)
    watched = as_floats(entered - np.arange(len(entry)))
    after = np.cumprod(1 - failed / watched, axis=1)
    before = np.hstack([np.ones((len(ages), 1)), after[:, :-1]])
    fitted = np.exp(laws.cumulative_hazard(entry[0]) - laws.cumulative_hazard(ages))
    gaps = np.maximum(before - fitted, fitted - after)
    return (gaps * gap_weights(watched, before, len(entry))).max(axis=1)
