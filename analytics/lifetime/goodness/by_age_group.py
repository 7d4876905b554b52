"""Resamples of a life table: for many units, and for units inspected at common ages.

Failures are drawn group by group from the units then at risk. Entries stay as they were, and the same
share of the survivors is withdrawn. The cost does not depend on the number of units. The real sample is
grouped and refitted in the same way, so like is compared with like.
"""

import numpy as np

from analytics.arrays import FloatArray
from analytics.errors import CannotTell
from analytics.lifetime.curves.kaplan_meier import failures_at
from analytics.lifetime.fitting.fit import Fit
from analytics.lifetime.goodness.refit import refit
from analytics.lifetime.goodness.weights import gap_weights
from analytics.lifetime.laws import NamedLaw
from analytics.lifetime.likelihood import Rows, log_failure_chance, weighted_sum
from analytics.lifetime.pooling import group_totals
from analytics.lifetime.sample import LifeSample

_GROUPS = 40


def even_edges(lives: LifeSample, law: NamedLaw) -> FloatArray:
    """Groups that the law makes equally likely. Rounded ages get edges halfway between possible values."""
    first, last = float(lives.entry.min()), lives.oldest
    spent, whole = law.cumulative_hazard([first, last])
    inner = law.age_at(spent - np.log1p(np.linspace(0, 1, _GROUPS + 1)[1:-1] * np.expm1(spent - whole)))
    ages = np.unique(lives.upper[lives.failed])
    gaps = np.diff(ages)
    gaps = gaps[gaps > 1e-9 * last]
    if gaps.size and len(ages) < 0.8 * lives.failures:
        inner = ages[0] + (np.floor((inner - ages[0]) / gaps.min()) + 0.5) * gaps.min()
    return np.unique([first, *inner[(inner > first) & (inner < last)], last])


def inspection_edges(lives: LifeSample) -> FloatArray | None:
    """The ages at which all units were inspected, if the intervals show that there were such."""
    lower, upper = lives.lower[lives.failed], lives.upper[lives.failed]
    edges = np.union1d(lower, upper)
    filled = len(np.unique(upper))
    one_cell_each = (edges.searchsorted(upper) - edges.searchsorted(lower) == 1).all()
    if not one_cell_each or len(edges) - 1 > 1.4 * filled:
        return None
    edges = np.union1d(edges, [lives.entry.min(), lives.oldest])
    return edges[np.unique(np.linspace(0, len(edges) - 1, _GROUPS + 1).round().astype(int))]


def resampled_gaps(
    lives: LifeSample, fit: Fit, edges: FloatArray, resamples: int, random: np.random.Generator
) -> tuple[float, FloatArray]:
    """D of the grouped sample, and of each resample."""
    if len(edges) - 1 <= fit.family.size:
        raise CannotTell("There are so few distinct ages that a law of this kind can match any result.")
    failures = failures_at(lives, edges[1:])
    running = ~lives.failed
    arrivals = _shared_between_edges(fit.law, edges, lives.entry, lives.count)
    withdrawals = _shared_between_edges(fit.law, edges, lives.lower[running], lives.count[running])
    watched = np.maximum(np.cumsum(arrivals - withdrawals) - np.cumsum(failures) + failures, failures)
    edges = np.where(edges > 0, edges, -np.inf)
    with np.errstate(all="ignore"):
        point, observed = _refitted_gaps(fit, fit.point, edges, watched[None], failures[None])
        chances = -np.expm1(-np.diff(fit.family.laws_at(fit.pivot, point).cumulative_hazard(edges)[0]))
        if not (np.isfinite(observed[0]) and np.isfinite(chances).all()):
            raise CannotTell("The law cannot be fitted to the lives once they are grouped by age.")
        staying = np.where(withdrawals > 1e-9, watched / (watched + withdrawals), 1.0)
        drawn_watched, drawn_failures = _draw(chances, arrivals, staying, resamples, random)
        gaps = _refitted_gaps(fit, point[0], edges, drawn_watched, drawn_failures)[1]
    return float(observed[0]), np.where(drawn_failures.sum(axis=1) >= fit.family.size + 2, gaps, np.nan)


def _shared_between_edges(
    law: NamedLaw, edges: FloatArray, ages: FloatArray, counts: FloatArray
) -> FloatArray:
    """An age inside a group counts partly at either edge, by how much of the group's hazard it has passed."""
    hazards = law.cumulative_hazard(edges)
    group = np.minimum(edges.searchsorted(ages, side="right"), len(edges) - 1) - 1
    passed = (law.cumulative_hazard(ages) - hazards[group]) / np.maximum(np.diff(hazards), 1e-300)[group]
    late = counts * np.clip(passed, 0, 1)
    return (group_totals(group, counts - late, len(edges)) + group_totals(group + 1, late, len(edges)))[:-1]


def _draw(
    chances: FloatArray,
    arrivals: FloatArray,
    staying: FloatArray,
    resamples: int,
    random: np.random.Generator,
) -> tuple[FloatArray, FloatArray]:
    watched, failures = np.zeros((2, resamples, len(chances)))
    left = np.zeros(resamples)
    for group, chance in enumerate(chances):
        left = np.floor((left + arrivals[group]) * staying[group] + random.random(resamples))
        watched[:, group], failures[:, group] = left, random.binomial(left.astype(np.int64), chance)
        left = left - failures[:, group]
    return watched, failures


def _refitted_gaps(
    fit: Fit, start: FloatArray, edges: FloatArray, watched: FloatArray, failures: FloatArray
) -> tuple[FloatArray, FloatArray]:
    survivors = watched - failures

    def loglik(laws: NamedLaw, rows: Rows) -> FloatArray:
        hazards = np.diff(laws.cumulative_hazard(edges))
        return weighted_sum(log_failure_chance(hazards), failures[rows]) - weighted_sum(
            hazards, survivors[rows]
        )

    points = refit(fit, loglik, len(watched), start)
    hazards = fit.family.laws_at(fit.pivot, points).cumulative_hazard(edges)
    observed = np.cumprod(np.where(watched > 0, survivors / watched, 1.0), axis=1)
    gaps = np.abs(observed - np.exp(hazards[:, :1] - hazards[:, 1:]))
    before = np.hstack([np.ones((len(watched), 1)), observed[:, :-1]])
    weights = gap_weights(watched, before, watched.max(axis=1, keepdims=True))
    return points, np.where(watched > 0, gaps * weights, 0.0).max(axis=1)
