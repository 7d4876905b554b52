"""The one input of the models of repaired assets."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from analytics.arrays import FloatArray, as_floats
from analytics.errors import ModelError


@dataclass(frozen=True, eq=False)
class Stream:
    """The sorted ages at which one asset failed while it was watched: after `start`, and up to `end`."""

    ages: FloatArray
    start: float
    end: float

    @classmethod
    def of(cls, ages: ArrayLike, end: float | None = None, start: float = 0.0) -> "Stream":
        """Without an `end`, watching stopped at the last failure."""
        ordered = np.sort(as_floats(ages))
        stop = float(ordered.max(initial=start)) if end is None else end
        if not (0 <= start <= stop < np.inf and ((ordered > start) & (ordered <= stop)).all()):
            raise ModelError("Every failure must come after watching began, and no later than it ended.")
        return cls(ordered, start, stop)

    @property
    def watched(self) -> float:
        return self.end - self.start

    @property
    def gaps(self) -> FloatArray:
        return np.diff(self.ages, prepend=self.start)

    def between_failures(self) -> "Stream":
        """From the first failure to the last. Whole lives alone show whether lives are getting shorter."""
        if not len(self.ages):
            return self
        return Stream.of(self.ages[self.ages > self.ages[0]], start=float(self.ages[0]))


def all_ages(streams: Sequence[Stream]) -> FloatArray:
    return np.sort(np.concatenate([np.empty(0), *(stream.ages for stream in streams)]))


def windows(streams: Sequence[Stream]) -> tuple[FloatArray, FloatArray]:
    """The ages at which watching began and ended."""
    return np.array([stream.start for stream in streams]), np.array([stream.end for stream in streams])
