"""The safety index β = log10(guaranteed life / age).

The guaranteed life is the age at which the probability of failure reaches the allowed one, so β is positive
while the guarantee lasts, and each 0.3 of it means that the unit may run to twice its age.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from analytics.arrays import as_floats
from analytics.errors import ModelError, require_not_negative


def safety_index(guaranteed_life: float, age: float) -> float:
    require_not_negative("age", age)
    if guaranteed_life <= 0:
        return -math.inf if age > 0 else 0.0
    return math.log10(guaranteed_life / age) if age > 0 else math.inf


@dataclass(frozen=True)
class SystemIndex:
    index: float
    weak_link: int
    shares: tuple[float, ...]  # each part's term as a share of the sum


def system_index(indices: Sequence[float], loss_shares: Sequence[float]) -> SystemIndex:
    """β = −log10 Σ u 10^(−β), where u is the loss from a part's failure over the loss of the whole."""
    if len(indices) != len(loss_shares) or not len(indices):
        raise ModelError("A system's safety index needs at least one part, and one loss share for each.")
    for share in loss_shares:
        require_not_negative("share of the loss", share)
    terms = as_floats(loss_shares) * 10 ** -np.clip(as_floats(indices), -300, None)
    total = float(terms.sum())
    shares = terms / total if total else terms
    return SystemIndex(-math.log10(total) if total else math.inf, int(terms.argmax()), tuple(shares.tolist()))
