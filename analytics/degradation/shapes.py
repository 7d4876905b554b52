"""The shapes a path may take. Time runs from 0 at the first reading to 1 at the last, and so does each shape."""

import numpy as np

from analytics.arrays import FloatArray

_POWERS = np.array([0.5, 0.75, 1.4, 2.0])
_GROWTHS = np.array([1.0, 2.0, 3.5, 6.0, 12.0, 30.0])
_ONSETS = np.array([0.2, 0.4, 0.55, 0.7, 0.8, 0.88, 0.94])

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
    powers, growths, onsets = (
        kind.reshape((-1,) + (1,) * time.ndim) for kind in (_POWERS, _GROWTHS, _ONSETS)
    )
    return np.concatenate(
        [
            time[None],
            np.exp(powers * np.log(np.maximum(time, 1e-30))),
            (np.exp(np.minimum(growths * time, 60.0)) - 1) / np.expm1(growths),
            np.maximum(time - onsets, 0.0) / (1 - onsets),
        ]
    )
