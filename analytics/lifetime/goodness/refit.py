"""Fit the same kind of law to every resample at once."""

from collections.abc import Callable

import numpy as np

from analytics.arrays import FloatArray
from analytics.lifetime.fitting.fit import Fit
from analytics.lifetime.fitting.newton import maximise
from analytics.lifetime.laws import NamedLaw
from analytics.lifetime.likelihood import Rows


def refit(
    fit: Fit, loglik: Callable[[NamedLaw, Rows], FloatArray], samples: int, start: FloatArray | None = None
) -> FloatArray:
    """One point a sample. A sample whose best law lies at the family's edge keeps the best one reached."""
    starts = np.tile(fit.point if start is None else start, (samples, 1))
    return maximise(fit.objective(loglik), starts, tolerance=0.01, steps=12).points
