"""What a candidate model gives back."""

from dataclasses import dataclass

import numpy as np

from analytics.arrays import FloatArray
from analytics.degradation.quantiles import LEVELS


@dataclass(frozen=True, eq=False)
class Opinion:
    """Quantiles of the remaining life, a row a case, and how far the model applies to each, from 0 to 1."""

    quantiles: FloatArray
    applies: FloatArray
    likeness: FloatArray | None = None  # to each life of `Peers.whole`, from a model that compares lives


def no_opinion(cases: int) -> Opinion:
    return Opinion(np.ones((cases, len(LEVELS))), np.zeros(cases))
