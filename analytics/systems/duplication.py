"""The same copies spent two ways: a second line, or a second unit at each place of one line."""

from collections.abc import Sequence
from dataclasses import dataclass

from analytics.errors import require_count
from analytics.life_law import LifeLaw
from analytics.systems.blocks import parallel, series


@dataclass(frozen=True)
class Duplication:
    none: LifeLaw
    whole: LifeLaw
    each: LifeLaw


def duplicate(parts: Sequence[LifeLaw], copies: Sequence[LifeLaw]) -> Duplication:
    """`copies` are the laws of the added units, which may be newer than the `parts` they back up."""
    require_count("number of parts", len(parts))
    pairs = (parallel(part, copy) for part, copy in zip(parts, copies, strict=True))
    return Duplication(series(*parts), parallel(series(*parts), series(*copies)), series(*pairs))
