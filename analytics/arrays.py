"""The array types that the mathematics speaks in."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

FloatArray = NDArray[np.float64]
BoolArray = NDArray[np.bool_]
IntArray = NDArray[np.int64]


def as_floats(values: ArrayLike) -> FloatArray:
    return np.asarray(values, dtype=np.float64)
