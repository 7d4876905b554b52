"""Newton's method on many small problems at once, one a row. SciPy's optimisers take one at a time."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from analytics.arrays import BoolArray, FloatArray, IntArray

Objective = Callable[[FloatArray, IntArray], FloatArray]  # (points, which problems they belong to)

_DIFFERENCE = 5e-4
_LONGEST_STEP = 2.0
_HALVINGS = 12


@dataclass(frozen=True, eq=False)
class Peaks:
    points: FloatArray
    heights: FloatArray
    found: BoolArray  # False on a ridge, or on a slope that never ends


def maximise(objective: Objective, starts: FloatArray, tolerance: float = 1e-5, steps: int = 80) -> Peaks:
    points, rows = starts.copy(), np.arange(len(starts))
    found = np.zeros(len(starts), dtype=bool)
    with np.errstate(all="ignore"):
        heights = objective(points, rows)
        for _ in range(steps):
            slope, curvature = derivatives(objective, points[rows], rows, heights[rows])
            usable = np.isfinite(curvature).all(axis=(1, 2))
            rows = rows[usable]
            step, peaked = _newton_step(slope[usable], curvature[usable])
            length = np.abs(step).max(axis=1)
            arrived = length < tolerance
            points[rows[arrived]] += step[arrived]
            rose = np.zeros(len(rows), dtype=bool)
            rose[~arrived] = _climb(objective, points, heights, rows[~arrived], step[~arrived])
            # Close to the top, rounding error can hide the last of the rise.
            found[rows] = peaked & (arrived | (~rose & (length < 1e-3)))
            rows = rows[rose]
            if not rows.size:
                break
    return Peaks(points, heights, found)


def derivatives(
    objective: Objective, points: FloatArray, rows: IntArray, heights: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """The gradient and the negative Hessian, by central differences."""
    size = points.shape[1]
    nudges = np.eye(size) * _DIFFERENCE
    ahead = np.stack([objective(points + nudge, rows) for nudge in nudges], axis=1)
    behind = np.stack([objective(points - nudge, rows) for nudge in nudges], axis=1)
    bends = 2 * heights[:, None] - ahead - behind
    curvature = bends[:, :, None] * np.eye(size)
    for one, other in combinations(range(size), 2):
        nudge = nudges[one] + nudges[other]
        both = 2 * heights - objective(points + nudge, rows) - objective(points - nudge, rows)
        curvature[:, one, other] = curvature[:, other, one] = (both - bends[:, one] - bends[:, other]) / 2
    return (ahead - behind) / (2 * _DIFFERENCE), curvature / _DIFFERENCE**2


def _newton_step(slope: FloatArray, curvature: FloatArray) -> tuple[FloatArray, BoolArray]:
    """Taking each curvature by its size keeps the step uphill where the surface is not concave."""
    bends, axes = np.linalg.eigh(curvature)
    along = np.einsum("rij,ri->rj", axes, slope) / np.maximum(np.abs(bends), 1e-9)
    step = np.einsum("rij,rj->ri", axes, along)
    step /= np.maximum(np.abs(step).max(axis=1, keepdims=True) / _LONGEST_STEP, 1.0)
    return step, bends[:, 0] > np.maximum(1e-4, 1e-7 * bends[:, -1])


def _climb(
    objective: Objective, points: FloatArray, heights: FloatArray, rows: IntArray, step: FloatArray
) -> BoolArray:
    """Moves each point by its step, halved until it gains height, and says which did."""
    rose = np.zeros(len(rows), dtype=bool)
    for halving in range(_HALVINGS):
        waiting = np.flatnonzero(~rose)
        if not waiting.size:
            break
        tried = points[rows[waiting]] + step[waiting] / 2**halving
        reached = objective(tried, rows[waiting])
        higher = np.isfinite(reached) & (reached > heights[rows[waiting]])
        moved = waiting[higher]
        points[rows[moved]], heights[rows[moved]], rose[moved] = tried[higher], reached[higher], True
    return rose
