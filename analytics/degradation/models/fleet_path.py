"""Random-effects paths: each life is an exponential curve from a starting level to a failure level.

The two levels, the bend and the logarithm of the life are jointly normal over the finished
lives. That is the prior; the unit's readings then say which lengths of life are still likely.
"""

from dataclasses import dataclass

import numpy as np

from analytics.arrays import FloatArray, IntArray
from analytics.degradation.cases import Cases, take
from analytics.degradation.models.opinion import Opinion, no_opinion
from analytics.degradation.peers import Peers
from analytics.degradation.quantiles import LEVELS, blur, interpolate_rows

_LEAST_LIVES = 6
_MOST_MISFIT = 0.12  # of the way to the limit; beyond it the fleet's paths are not of this shape
_BENDS = np.arange(-3.9, 14, 0.25)
_BEND_SCORES = np.linspace(-2.1, 2.1, 7)
_EDGES = np.linspace(0, 1, 29) ** 2
_LEAST_SD = np.array([0.01, 0.01, 0.1, 0.02])


@dataclass(frozen=True, eq=False)
class _Fitted:
    """Levels are shares of `room`. A block's variance is `scatter / readings + misfit`."""

    lives: IntArray
    effects: FloatArray  # start, end, bend and log life of each
    room: float
    scatter: float
    misfit: float


def forecast(cases: Cases, peers: Peers) -> Opinion:
    fitted = _fit_lives(peers)
    if fitted is None:
        return no_opinion(len(cases))
    mean, covariance = _prior(fitted, cases.life)
    longest = np.exp(mean[:, 3] + 4 * np.sqrt(covariance[:, 3, 3]))
    edges = np.maximum(longest - cases.age, 0.5 * cases.age)[:, None] * _EDGES
    lives = cases.age[:, None] + (edges[:, 1:] + edges[:, :-1]) / 2
    score = _log_posterior(cases, fitted, mean, covariance, lives)
    mass = np.exp(score - score.max(axis=(1, 2), keepdims=True)).sum(axis=1) * np.diff(edges, axis=1) / lives
    below = np.column_stack([np.zeros(len(cases)), np.cumsum(mass, axis=1) / mass.sum(axis=1, keepdims=True)])
    quantiles = blur(
        interpolate_rows(LEVELS[None], below, edges) + 1e-9 * edges[:, -1:], np.full(len(cases), 0.05)
    )
    # Only finished lives are fitted, and they are the short ones while many others have outlasted them.
    outlasted = (~peers.finished & (peers.ends > peers.typical_life)).sum()
    familiar = 1 / (1 + (cases.age / longest) ** 8)
    return Opinion(quantiles, familiar * (peers.finished.sum() / (peers.finished.sum() + outlasted)) ** 2)


def _curve(bend: FloatArray, used: FloatArray) -> FloatArray:
    bend = np.where(np.abs(bend) < 0.01, 0.01, bend)
    curve = np.exp(bend * used)
    curve -= 1
    curve /= np.expm1(bend)
    return curve


def _fit_lives(peers: Peers) -> _Fitted | None:
    whole = take(peers.whole, peers.finished[peers.whole.life] & (peers.whole.blocks.readings >= 6))
    if len(whole) < _LEAST_LIVES:
        return None
    room, lengths = max(float(np.abs(whole.start).mean()), 1e-100), peers.ends[whole.life]
    counts, gaps = whole.blocks.counts, whole.blocks.gaps / room
    curves = _curve(_BENDS[:, None, None], np.minimum(whole.blocks.ages / lengths[:, None], 1.2))
    weights = counts / whole.blocks.readings[:, None]
    mean_curve, mean_gap = (weights * curves).sum(axis=2), (weights * gaps).sum(axis=1)
    curves, gaps = curves - mean_curve[..., None], gaps - mean_gap[:, None]
    shared = (weights * curves * gaps).sum(axis=2)
    rises = shared / np.maximum((weights * curves**2).sum(axis=2), 1e-12)
    best = (rises * shared).argmax(axis=0), np.arange(len(whole))
    starts = mean_gap - rises[best] * mean_curve[best]

    residuals = (gaps - rises[best][:, None] * curves[best]) * np.sqrt(counts)
    freedom = (counts > 0).sum() - 3 * len(whole)
    scatter = float((residuals**2).sum() / freedom)
    shared_error = np.clip(
        (residuals[:, 1:] * residuals[:, :-1]).sum() / (freedom * scatter + 1e-100) + 0.1, 0.0, 0.9
    )
    misfit = scatter * shared_error / counts[counts > 0].mean()
    if misfit > _MOST_MISFIT**2:
        return None
    effects = np.column_stack([starts, starts + rises[best], _BENDS[best[0]], np.log(lengths)])
    return _Fitted(whole.life, effects, room, scatter, float(misfit * 2 / (1 - shared_error)) + 1e-5)


def _prior(fitted: _Fitted, life: IntArray) -> tuple[FloatArray, FloatArray]:
    """For each case, from the other lives. Few lives give a wider prior with weaker ties between the effects."""
    others = fitted.lives != life[:, None]
    count = others.sum(axis=1)[:, None, None]
    mean = others @ fitted.effects / count[:, 0]
    apart = (fitted.effects - mean[:, None]) * others[..., None]
    covariance = apart.transpose(0, 2, 1) @ apart / (count - 3) * (1 + 1 / count)
    ties = np.where(np.eye(4, dtype=bool), 1.0, count / (count + 3))
    return mean, covariance * ties + np.diag(_LEAST_SD**2)


def _log_posterior(
    cases: Cases, fitted: _Fitted, mean: FloatArray, covariance: FloatArray, lives: FloatArray
) -> FloatArray:
    """Over (case, bend, life), with the two levels integrated out."""

    def each(by_case: FloatArray) -> FloatArray:
        return by_case[:, None, None]

    life_off = np.log(lives)[:, None] - each(mean[:, 3])
    tie = covariance[:, 2, 3] / covariance[:, 3, 3]
    bend_sd = np.sqrt(covariance[:, 2, 2] - tie * covariance[:, 2, 3])
    bend_off = each(tie) * life_off + each(bend_sd) * _BEND_SCORES[:, None]
    pull = covariance[:, :2, 2:] @ np.linalg.inv(covariance[:, 2:, 2:])
    start, end = (
        each(mean[:, at]) + each(pull[:, at, 0]) * bend_off + each(pull[:, at, 1]) * life_off for at in (0, 1)
    )
    precision = np.linalg.inv(covariance[:, :2, :2] - pull @ covariance[:, 2:, :2])

    blocks = cases.blocks
    weights, gaps = (
        blocks.counts / (fitted.scatter + fitted.misfit * blocks.counts),
        blocks.gaps / fitted.room,
    )
    bend = np.clip(each(mean[:, 2]) + bend_off, -10, 30)
    curve = _curve(bend[..., None], (blocks.ages[:, None] / lives[..., None])[:, None]).reshape(
        len(cases), -1, gaps.shape[1]
    )
    sum_c, sum_cy = (
        (curve @ np.stack([weights, weights * gaps], axis=2)).transpose(2, 0, 1).reshape(2, *bend.shape)
    )
    sum_cc = (np.square(curve, out=curve) @ weights[..., None]).reshape(bend.shape)
    sum_1, sum_y = each(weights.sum(axis=1)), each((weights * gaps).sum(axis=1))

    # Normal equations in the columns 1 − curve and curve, with the prior added.
    first = sum_1 - 2 * sum_c + sum_cc + each(precision[:, 0, 0])
    cross = sum_c - sum_cc + each(precision[:, 0, 1])
    second = sum_cc + each(precision[:, 1, 1])
    to_start = each(precision[:, 0, 0]) * start + each(precision[:, 0, 1]) * end
    to_end = each(precision[:, 0, 1]) * start + each(precision[:, 1, 1]) * end
    right_start, right_end = sum_y - sum_cy + to_start, sum_cy + to_end
    volume = np.maximum(first * second - cross**2, 1e-100)
    explained = (
        second * right_start**2 - 2 * cross * right_start * right_end + first * right_end**2
    ) / volume
    prior = life_off**2 / each(covariance[:, 3, 3]) + _BEND_SCORES[:, None] ** 2
    return 0.5 * (explained - start * to_start - end * to_end - np.log(volume) - prior)
