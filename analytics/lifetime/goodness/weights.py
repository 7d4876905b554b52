"""How much a gap counts, at an age that suspensions or late entry have left few units to show.

Unweighted, D is decided by the last one or two units, and the test rejects far less often than it says.
"""

import numpy as np

from analytics.arrays import FloatArray


def gap_weights(watched: FloatArray, survival: FloatArray, units: FloatArray | int) -> FloatArray:
    """The root of the share of the survivors that is still under watch: 1 for complete lives."""
    return np.sqrt(np.minimum(watched / np.maximum(units * survival, 1e-300), 1.0))
