"""Gaps and frozen stretches in one series."""

import math

import numpy as np

from analytics.arrays import FloatArray

_FEWEST_READINGS = 6
_SHORTEST_FREEZE = 8
_BY_CHANCE = 1e-6


def longest_usual_step(ages: FloatArray) -> float:
    """Beyond this, the distance between two readings is a gap. Infinite while there is no rhythm to go by.

    Pauses that keep coming back, such as weekends, are part of the rhythm.
    """
    steps = np.diff(ages)
    steps = np.sort(steps[steps > 0])
    if len(steps) < _FEWEST_READINGS - 1:
        return math.inf
    usual = max(4 * steps[len(steps) // 2], 2 * steps[int(0.8 * (len(steps) - 1))])
    pauses = steps[steps > usual]
    if len(pauses) >= 4:
        recurring = float(pauses[len(pauses) // 2])
        if (np.abs(pauses / recurring - 1) < 0.25).sum() >= max(4, len(pauses) / 2):
            return 2 * recurring
    return float(usual)


def frozen_stretch(values: FloatArray) -> tuple[int, int] | None:
    """The first and last index of the longest run of one value that the rest of the series makes unlikely.

    A coarse gauge repeats itself all along, and zeros are a machine standing still: neither counts.
    """
    starts = np.flatnonzero(np.append(True, values[1:] != values[:-1]))
    lengths = np.diff(starts, append=len(values))
    at = int(np.argmax(np.where(values[starts] == 0, 0, lengths)))
    length, others = int(lengths[at]), np.delete(lengths, at)
    if length < _SHORTEST_FREEZE or values[starts[at]] == 0 or len(others) < _FEWEST_READINGS:
        return None
    repeating = (others.sum() - len(others) + 1) / (others.sum() + 2)
    if len(starts) * repeating ** (length - 1) > _BY_CHANCE or (
        repeating > 0.3 and _is_coarse(values[starts])
    ):
        return None
    return int(starts[at]), int(starts[at]) + length - 1


def _is_coarse(levels: FloatArray) -> bool:
    return len(np.unique(levels)) <= 12
