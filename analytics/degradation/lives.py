"""What a forecast is given: the readings of each life of a fleet."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from analytics.arrays import FloatArray

Outcome = Literal["running", "failed", "replaced"]


@dataclass(frozen=True, eq=False)
class Track:
    """One parameter through one life. Ages count from the start of that life and never fall."""

    ages: FloatArray
    values: FloatArray
    upper_limit: float | None = None
    lower_limit: float | None = None


@dataclass(frozen=True, eq=False)
class Life:
    """One life of one unit, from new to `end`: its failure, its replacement, or the last sign of it running.

    `outcome` is what the log says. A track that reaches its limit finishes the life whatever the log says.
    `start` is the unit's own counter when the life began; it tells the lives of one unit apart.
    """

    unit: str
    tracks: Mapping[str, Track]
    end: float
    outcome: Outcome
    start: float = 0.0
