"""Many series as one array of block means, so that models cost the same for ten readings or a million."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from analytics.arrays import BoolArray, FloatArray, IntArray
from analytics.degradation.screening import Stretch

BLOCKS = 24
_BACK = np.arange(BLOCKS, -1, -1)


@dataclass(frozen=True, eq=False)
class Blocks:
    """One row a series. Blocks shrink toward the last reading; a short series leaves the first ones empty."""

    ages: FloatArray
    gaps: FloatArray
    companions: FloatArray  # (series, companion, block); NaN for a series without them
    counts: IntArray
    readings: IntArray
    first_age: FloatArray
    age: FloatArray  # at the last reading
    never_falls: BoolArray
    healthy_level: FloatArray  # mean and scatter over the first third of the readings
    healthy_sd: FloatArray
    recent_sd: FloatArray  # of single readings about the path, over the last third

    @property
    def span(self) -> FloatArray:
        return np.where(
            self.age > self.first_age, self.age - self.first_age, np.where(self.age > 0, self.age, 1.0)
        )


def in_blocks(stretches: Sequence[Stretch], which: IntArray, readings: IntArray) -> Blocks:
    """Row i holds the first `readings[i]` readings of stretch `which[i]`."""
    lengths = np.array([len(stretch.ages) for stretch in stretches])
    starts = (np.cumsum(lengths) - lengths)[which]
    ages = np.concatenate([stretch.ages for stretch in stretches])
    gaps = np.concatenate([stretch.gaps for stretch in stretches])
    total = readings[:, None]
    back = np.minimum(np.maximum(_BACK, np.rint(total * (_BACK / BLOCKS) ** 1.5).astype(np.int64)), total)
    edges = starts[:, None] + total - back
    counts = np.diff(edges, axis=1)

    def means(values: FloatArray, bounds: IntArray) -> FloatArray:
        # An empty block takes the reading at its edge, which is the series' first.
        sums = np.add.reduceat(np.append(values, 0.0), bounds.ravel()).reshape(bounds.shape)[:, :-1]
        return sums / np.maximum(np.diff(bounds, axis=1), 1)

    width = max(0 if stretch.companions is None else len(stretch.companions) for stretch in stretches)
    companions = np.empty((len(which), width, BLOCKS))
    for at in range(width):
        rows = [np.nan * one.gaps if one.companions is None else one.companions[at] for one in stretches]
        companions[:, at] = means(np.concatenate(rows), edges)

    third = np.stack([starts, starts + np.maximum(readings // 3, 1)], axis=1)
    moved = gaps - np.repeat([stretch.gaps[0] for stretch in stretches], lengths)
    shift = means(moved, third)[:, 0]
    falls = np.concatenate([[0], np.cumsum(gaps[1:] < gaps[:-1])])
    last = starts + readings - 1
    bends = np.concatenate([[0.0, 0.0], np.diff(gaps, 2)])[: len(gaps)] ** 2 / 6
    recent = np.stack([last - readings // 3, last + 1], axis=1)
    return Blocks(
        ages=means(ages, edges),
        gaps=means(gaps, edges),
        companions=companions,
        counts=counts,
        readings=readings,
        first_age=ages[starts],
        age=ages[last],
        never_falls=falls[last] == falls[starts],
        recent_sd=np.sqrt(means(bends, recent)[:, 0]) * (readings >= 12),
        healthy_level=gaps[starts] + shift,
        healthy_sd=np.sqrt(np.maximum(means(moved**2, third)[:, 0] - shift**2, 0.0)),
    )
