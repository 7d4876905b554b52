"""The one input of every life model: what is known of the age at which each unit failed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from analytics.arrays import BoolArray, FloatArray, as_floats
from analytics.errors import ModelError
from analytics.lifetime.likelihood import Likelihood


@dataclass(frozen=True, eq=False)
class LifeSample:
    """`count` units, watched from the age `entry`, failed after `lower` and by `upper`.

    Equal bounds are a failure at a known age; an infinite `upper` is a suspension. Build one with
    `of` or `between`, which check the rows and leave out those that say nothing.
    """

    lower: FloatArray
    upper: FloatArray
    count: FloatArray
    entry: FloatArray

    @classmethod
    def of(
        cls, ages: ArrayLike, failed: ArrayLike = True, count: ArrayLike = 1, entry: ArrayLike = 0
    ) -> "LifeSample":
        """Lives that ended at known ages, in a failure or a suspension."""
        return cls.between(ages, np.where(as_floats(failed) != 0, as_floats(ages), np.inf), count, entry)

    @classmethod
    def between(
        cls, lower: ArrayLike, upper: ArrayLike, count: ArrayLike = 1, entry: ArrayLike = 0
    ) -> "LifeSample":
        lower, upper, count, entry = np.broadcast_arrays(*map(as_floats, (lower, upper, count, entry)))
        _check(lower, upper, count, entry)
        if entry.any():
            # A failure on the very day that watching began was still watched for an instant.
            entry = np.minimum(entry, upper * (1 - 1e-9))
            lower = np.maximum(lower, entry)
        telling = (count > 0) & ((lower > entry) | (upper < np.inf))
        return cls(lower[telling], upper[telling], count[telling], entry[telling])

    @cached_property
    def failed(self) -> BoolArray:
        return self.upper < np.inf

    @cached_property
    def in_interval(self) -> BoolArray:
        return self.failed & (self.lower < self.upper)

    @cached_property
    def ages(self) -> FloatArray:
        """The age at which each life ended; the middle, where only an interval is known."""
        return np.where(self.in_interval, (self.lower + self.upper) / 2, self.lower)

    @cached_property
    def units(self) -> int:
        return int(self.count.sum())

    @cached_property
    def failures(self) -> int:
        return int(self.count[self.failed].sum())

    @property
    def total_time(self) -> float:
        return float(self.count @ (self.ages - self.entry))

    @property
    def oldest(self) -> float:
        return float(np.where(self.failed, self.upper, self.lower).max())

    @property
    def is_complete(self) -> bool:
        """Every unit was watched from new until it failed, at a known age."""
        return bool((self.lower == self.upper).all() and not self.entry.any())

    @cached_property
    def likelihood(self) -> Likelihood:
        exact, running, late, found = self.lower == self.upper, ~self.failed, self.entry > 0, self.in_interval
        return Likelihood(
            self.lower[exact],
            self.count[exact],
            np.concatenate([self.lower[running], self.entry[late]]),
            np.concatenate([self.count[running], -self.count[late]]),
            np.where(self.lower[found] > 0, self.lower[found], -np.inf),
            self.upper[found],
            self.count[found],
        )

    @cached_property
    def short_likelihood(self) -> Likelihood:
        return self.likelihood.shortened()


def _check(lower: FloatArray, upper: FloatArray, count: FloatArray, entry: FloatArray) -> None:
    rules = (
        (np.isfinite(lower) & (lower >= 0), "the age must be a number of 0 or more"),
        (upper >= lower, "the upper age must not lie below the lower one"),
        (upper > 0, "a failure needs an age above 0"),
        (np.isfinite(count) & (count >= 0) & (count == np.floor(count)), "the count must be a whole number"),
        (entry >= 0, "the entry age must be a number of 0 or more"),
        (entry <= np.where(upper < np.inf, upper, lower), "the life ends before its entry age"),
    )
    for holds, rule in rules:
        if not holds.all():
            raise ModelError(f"Row {int(np.argmin(holds)) + 1} of the lives: {rule}.")
