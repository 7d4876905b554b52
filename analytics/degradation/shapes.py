"""The shapes a path may take. Time and shape both run from 0 at the first reading to 1 at the last."""

import numpy as np

from analytics.arrays import FloatArray, IntArray

_POWERS = np.array([0.5, 0.75, 1.4, 2.0])
_GROWTHS = np.array([1.0, 2.0, 3.5, 6.0, 12.0, 30.0])
_ONSETS = np.array([0.2, 0.4, 0.55, 0.7, 0.8, 0.88, 0.94])
_NUMBERS = np.concatenate([[1.0], _POWERS, _GROWTHS, _ONSETS])
_KINDS = np.repeat(np.arange(4), [1, len(_POWERS), len(_GROWTHS), len(_ONSETS)])

STRAIGHT = 0
PRIOR = np.concatenate(
    [
        [0.3],
        *(
            np.full(len(kind), share / len(kind))
            for kind, share in ((_POWERS, 0.15), (_GROWTHS, 0.3), (_ONSETS, 0.25))
        ),
    ]
)
# When each shape has made a twentieth of its rise, for those that start flat.
ONSET = np.concatenate([np.zeros(1 + len(_POWERS)), np.maximum(1 - 3 / _GROWTHS, 0.0), _ONSETS])


def rise(time: FloatArray) -> FloatArray:
    """Straight, power laws, exponentials, flat-then-rising: the shapes along a new first axis."""
    every = np.broadcast_to(time.ravel(), (len(PRIOR), time.size))
    return rise_of(np.arange(len(PRIOR)), every).reshape(-1, *time.shape)


def rise_of(shapes: IntArray, time: FloatArray) -> FloatArray:
    """One shape for each row of `time`."""
    rises = time.copy()
    numbers, kinds = _NUMBERS[shapes, None].astype(time.dtype), _KINDS[shapes]
    power, growth, onset = (kinds == kind for kind in (1, 2, 3))
    rises[power] = np.exp(numbers[power] * np.log(np.maximum(time[power], 1e-30)))
    rises[growth] = (np.exp(np.minimum(numbers[growth] * time[growth], 60.0)) - 1) / np.expm1(numbers[growth])
    rises[onset] = np.maximum(time[onset] - numbers[onset], 0.0) / (1 - numbers[onset])
    return rises
