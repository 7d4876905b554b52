"""Readings that say nothing about condition: those of a stopped machine, and lone wild ones."""

import numpy as np

from analytics.arrays import BoolArray, FloatArray

LEAP = 6.0  # a step of more noise standard deviations is not scatter
_AROUND = np.array([-4, -3, -2, 1, 2, 3])


def middle(values: FloatArray) -> float:
    """The median, without the overhead of `np.median`, which would dominate on short series."""
    count = len(values)
    ordered = sorted(values.tolist()) if count < 16 else np.sort(values)
    return float(ordered[count // 2] + ordered[(count - 1) // 2]) / 2


def noise_of(values: FloatArray) -> float:
    """The scatter between successive readings, unmoved by a steady trend or a wild reading."""
    if len(values) < 4:
        return 0.0
    steps = values[1:] - values[:-1]
    sizes = np.sort(np.abs(steps - middle(steps)))
    # A coarse gauge repeats itself, so that the median step is 0; the mean then takes over.
    return float(max(1.05 * sizes[(len(sizes) - 1) // 2], 0.7 * sizes[:-2].sum() / (len(sizes) - 2)))


def find_stopped(values: FloatArray, zero_is_failure: bool) -> BoolArray | None:
    """Runs of readings that drop to about zero in one step and come back in one step.

    Where zero lies past a limit, a last such run is a stop only if the machine has stopped before.
    """
    if len(values) < 6 or values.min() > 0.2 * values.max():
        return None
    high = np.sort(values)[3 * len(values) // 4]
    if high <= 0:
        return None
    running = values[values > 0.1 * high]
    usual = middle(running[:9])
    low = np.abs(values) < 0.2 * usual
    edges = np.flatnonzero(low[1:] != low[:-1])
    if not len(edges):
        return None
    if low[0] and len(edges) == 1 and not 1 <= edges[0] < len(values) / 5:
        return None  # a part that began at zero, or lay there for long and then leapt
    beside = np.where(low[edges], values[edges + 1], values[edges])
    if (beside > 0.6 * usual).mean() < 0.85 or usual < 5 * noise_of(running[:50]):
        return None
    if low[0] and edges[0] > 2 and len(edges) == 2 and low[-1]:
        return None  # one raised stretch between two quiet ones
    return None if zero_is_failure and low[-1] and len(edges) == 1 else low


def find_wild(ages: FloatArray, values: FloatArray, noise: float, room: float) -> list[int]:
    """Lone readings far from both neighbours, measured against the scatter around them."""
    if len(values) < 3:
        return []
    steps = values[1:] - values[:-1]
    sizes = np.abs(steps)
    floor = max(LEAP * noise, 0.03 * room)
    if sizes.max() <= floor:
        return []
    excess = np.minimum(sizes[:-1], sizes[1:]) * (steps[:-1] * steps[1:] < 0)
    inner = np.flatnonzero((excess > floor) & (excess > 1.5 * np.abs(steps[:-1] + steps[1:]))) + 1
    if len(inner):
        near = inner[:, None] + _AROUND
        around = np.where((near >= 0) & (near < len(sizes)), sizes[near.clip(0, len(sizes) - 1)], 0.0)
        inner = inner[excess[inner - 1] > 4 * np.sort(around, axis=1)[:, -3]]
    wild: list[int] = inner.tolist()
    last = len(values) - 1
    if sizes[-1] > floor:
        before = [at for at in range(max(last - 7, 0), last + 1) if at not in wild[-7:]]
        if _ends_in_leap(ages[before], values[before], floor) and not _leapt_before(values, wild, floor):
            wild.append(last)
    if (
        last >= 5
        and sizes[0] > floor
        and 1 not in wild[:1]
        and _ends_in_leap(-ages[6::-1], values[6::-1], floor)
    ):
        wild.insert(0, 0)
    return wild


def _leapt_before(values: FloatArray, wild: list[int], floor: float) -> bool:
    """Whether this level moves in lasting steps, of a size with the last one."""
    steps = np.diff(np.delete(values, wild)) * np.sign(values[-1] - values[-2])
    leaps = steps[:-1][np.abs(steps[:-1]) > floor]
    return len(leaps) >= 2 and leaps.min() > 0 and steps[-1] < 2.5 * leaps.max()


def _ends_in_leap(ages: FloatArray, values: FloatArray, floor: float) -> bool:
    """Whether the last step is far beyond what the steps before it, or their pace, lead one to expect."""
    if len(values) < 3:
        return False
    steps = np.abs(values[1:] - values[:-1])
    span = ages[-2] - ages[0]
    paced = abs(values[-2] - values[0]) * (ages[-1] - ages[-2]) / span if span > 0 else 0.0
    expected = max(steps[:-1].sum() / (len(steps) - 1), paced)
    allowed = max(floor + paced, (4 + 6 / len(steps)) * expected)
    return bool(steps[-1] > allowed)
