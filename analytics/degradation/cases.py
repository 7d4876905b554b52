"""A case is a life as it was known at one moment. Models take many cases at once, one a row."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, TypeVar

import numpy as np

from analytics.arrays import BoolArray, FloatArray, IntArray
from analytics.degradation import shapes
from analytics.degradation.blocks import Blocks, in_blocks
from analytics.degradation.path_fit import PathFit, fit_paths
from analytics.degradation.screening import Stretch

_CHUNK = 128  # rows fitted together: enough to pay for the calls, few enough to stay in the cache
_SLOPES = (1 - shapes.rise(np.array(0.999))) / 0.001
Rows = TypeVar("Rows")


@dataclass(frozen=True, eq=False)
class Cases:
    blocks: Blocks
    fit: PathFit
    life: IntArray  # which of the fleet's lives each is, so that it is never its own peer; -1 for a stranger
    level: FloatArray  # as gaps to the limit, like `start`
    start: FloatArray
    rate: FloatArray

    def __len__(self) -> int:
        return len(self.life)

    @property
    def age(self) -> FloatArray:
        return self.blocks.age

    @property
    def distance(self) -> FloatArray:
        """What is left to the limit. A unit that still runs has some left, whatever its level says."""
        return np.maximum(-self.level, 0.005 * np.maximum(np.abs(self.start), 1e-100))

    @property
    def progress(self) -> FloatArray:
        """The share of the way from the starting level to the limit."""
        return 1 - self.distance / np.maximum(np.abs(self.start), 1e-100)


def make_cases(
    stretches: Sequence[Stretch],
    life: IntArray,
    which: IntArray | None = None,
    readings: IntArray | None = None,
) -> Cases:
    """Each stretch whole, or row by row the first `readings` readings of stretch `which`."""
    if which is None or readings is None:
        which, readings = np.arange(len(stretches)), np.array([len(stretch.ages) for stretch in stretches])
    blocks = in_blocks(stretches, which, readings)
    fit = _joined([fit_paths(take(blocks, slice(at, at + _CHUNK))) for at in range(0, len(which), _CHUNK)])
    # Readings that have never fallen show no noise to take out.
    exact = (blocks.never_falls & (blocks.counts[:, -1] == 1)) | (readings < 3)
    level = np.where(exact, blocks.gaps[:, -1], fit.mean(fit.level))
    early = np.cumsum(blocks.counts, axis=1) - blocks.counts < np.where(exact, 1, readings / 8)[:, None]
    start = (blocks.gaps * blocks.counts * early).sum(axis=1) / (blocks.counts * early).sum(axis=1)
    return Cases(blocks, fit, life[which], level, start, fit.mean(fit.climb * _SLOPES) / blocks.span)


def take(table: Rows, rows: slice | BoolArray | IntArray) -> Rows:
    """The chosen rows of a dataclass of arrays."""
    whole: Any = table
    if not is_dataclass(table):
        return whole[rows]
    return type(whole)(*(take(getattr(whole, field.name), rows) for field in fields(whole)))


def _joined(fits: list[PathFit]) -> PathFit:
    return PathFit(*(np.concatenate([getattr(fit, field.name) for fit in fits]) for field in fields(PathFit)))
