"""From a track as recorded to the stretches that can be fitted, one for each life found in it."""

from dataclasses import dataclass, replace

import numpy as np

from analytics.arrays import FloatArray, IntArray
from analytics.degradation.lives import Track
from analytics.degradation.strays import LEAP, find_stopped, find_wild, middle, noise_of

_MOST_RENEWALS = 200


@dataclass(frozen=True, eq=False)
class Stretch:
    """Trusted readings of one life, at distinct ages counted from `origin`.

    `gaps` is sign × (value − limit): it rises toward 0 whichever way the limit lies.
    With no limit it is the value.
    """

    ages: FloatArray
    gaps: FloatArray
    sign: int
    limit: float | None
    origin: float = 0.0
    reached: float | None = None
    companions: FloatArray | None = None  # of a fused indicator: further mixes of its sensors, one a row

    def value(self, gap: float) -> float:
        return self.sign * float(gap) + (self.limit or 0.0)


@dataclass(frozen=True, eq=False)
class Screened:
    current: Stretch
    earlier: tuple[Stretch, ...]  # lives ended by a renewal that nobody logged
    wild: IntArray | None
    stopped: IntArray | None
    if_borne_out: Stretch | None = None  # `current` with a lone last reading past the limit taken as true


def screen(track: Track, limit_is_failure: bool = True) -> Screened:
    """A learned limit is only where failures tend to come, so passing it is no failure."""
    kept = np.isfinite(track.values + track.ages).nonzero()[0]
    sides = [
        (sign, float(limit))
        for sign, limit in ((1, track.upper_limit), (-1, track.lower_limit))
        if limit is not None
    ]
    stopped = None
    ages, values = (one[kept].astype(float, copy=False) for one in (track.ages, track.values))
    is_stopped = find_stopped(values, track.lower_limit is not None and track.lower_limit > 0)
    if is_stopped is not None:
        stopped, kept = kept[is_stopped], kept[~is_stopped]
        ages, values = ages[~is_stopped], values[~is_stopped]
    if not len(kept):
        return Screened(Stretch(ages, values, *(sides[0] if sides else (1, None))), (), None, stopped)

    noise, start = noise_of(values), middle(values[:3])
    room = min((abs(limit - start) for _, limit in sides), default=0.0)
    is_smooth = len(values) < 3 or np.abs(values[1:] - values[:-1]).max() <= LEAP * noise
    strays = [] if is_smooth else find_wild(ages, values, noise, room)
    wild, last = kept[strays].tolist(), (float(ages[-1]), float(values[-1]))
    if strays:
        ages, values, kept = np.delete(ages, strays), np.delete(values, strays), np.delete(kept, strays)

    firsts = [0] if is_smooth else [0, *_renewals(values, noise, room, sides)]
    stretches = [
        _stretch(ages[first:end], values[first:end], sides, float(ages[first]) if first else 0.0)
        for first, end in zip(firsts, [*firsts[1:], len(ages)], strict=True)
    ]
    if not limit_is_failure:
        stretches = [replace(stretch, reached=None) for stretch in stretches]
    current, if_borne_out = stretches[-1], None
    if limit_is_failure and current.limit is not None and current.reached is None:
        if current.gaps[-1] >= 0:
            # Past the limit, but nothing bears it out: set it aside and ask for a repeat.
            wild = sorted([*wild, int(kept[-1])])
            current = replace(current, ages=current.ages[:-1], gaps=current.gaps[:-1])
        if_borne_out = _ended_by(current, *last)
    wild_at = np.array(wild, dtype=np.int64) if wild else None
    return Screened(current, tuple(stretches[:-1]), wild_at, stopped, if_borne_out)


def _ended_by(stretch: Stretch, age: float, value: float) -> Stretch | None:
    age, gap = age - stretch.origin, stretch.sign * (value - (stretch.limit or 0.0))
    if gap < 0 or not len(stretch.ages) or stretch.gaps[-1] >= 0 or age <= stretch.ages[-1]:
        return None
    reached = float(np.interp(0.0, [stretch.gaps[-1], gap], [stretch.ages[-1], age]))
    # How far past the limit it leapt says nothing about the path before.
    ages, gaps = np.append(stretch.ages, age), np.append(stretch.gaps, min(gap, -stretch.gaps[-1]))
    return replace(stretch, ages=ages, gaps=gaps, reached=reached)


def _stretch(ages: FloatArray, values: FloatArray, sides: list[tuple[int, float]], origin: float) -> Stretch:
    if (ages[1:] == ages[:-1]).any():
        ages, group, counts = np.unique(ages, return_inverse=True, return_counts=True)
        values = np.bincount(group, values) / counts
    ages = ages - origin
    if not sides:
        return Stretch(ages, values, 1, None, origin)
    sign, limit = sides[0] if len(sides) == 1 else _threatened_side(values, sides)
    gaps = sign * (values - limit)
    return Stretch(ages, gaps, sign, limit, origin, _reached(ages, gaps, limit))


def _threatened_side(values: FloatArray, sides: list[tuple[int, float]]) -> tuple[int, float]:
    """The limit that is passed, else the one the level is moving toward, else the nearer."""
    window = min(max(len(values) // 8, 1), 15)
    now = middle(values[-window:])
    moved = now - middle(values[:window])
    if any(sign * (values[-1] - limit) >= 0 for sign, limit in sides):
        return max(sides, key=lambda side: side[0] * (values[-1] - side[1]))
    if abs(moved) > 3 * noise_of(values) / np.sqrt(window) and abs(moved) > 0.03 * (
        sides[0][1] - sides[1][1]
    ):
        return sides[0] if moved > 0 else sides[1]
    return max(sides, key=lambda side: side[0] * (now - side[1]))


def _reached(ages: FloatArray, gaps: FloatArray, limit: float) -> float | None:
    """When the limit was reached, unless the level has since gone far back or one reading stands alone."""
    if gaps.max() < 0:
        return None
    count = len(gaps)
    if count == 1:
        return float(ages[0]) if gaps[0] <= 0.25 * abs(limit) else None
    halfway = min(middle(gaps[: max(min(count // 6, 25), 1)]), 0.0) / 2
    low = gaps < halfway
    back = np.flatnonzero(low[1:] & low[:-1])
    since = int(back[-1]) + 2 if len(back) else 0
    past = np.flatnonzero(gaps[since:] >= 0) + since
    if not len(past):
        return None
    first = int(past[0])
    if len(past) == 1:
        if first == 0:
            return None
        before = gaps[max(first - 5, 0) : first]
        climbing = count < 12 and (np.diff(before) > 0).all() and gaps[first] < -(1 + (count > 2)) * halfway
        if not (climbing or middle(before) >= halfway):
            return None
    if first == 0 or gaps[first - 1] >= 0:
        return float(ages[first])
    return float(np.interp(0.0, gaps[first - 1 : first + 1], ages[first - 1 : first + 1]))


def _renewals(values: FloatArray, noise: float, room: float, sides: list[tuple[int, float]]) -> list[int]:
    """Where a level that had worn well away from new fell back to it in one step, and stayed."""
    if len(values) < 5:
        return []
    steps = values[1:] - values[:-1]
    least = max(LEAP * noise, 0.25 * (room or float(np.ptp(values))))
    drops = np.flatnonzero(np.abs(steps) > least) + 1
    if len(drops) > _MOST_RENEWALS:
        return []
    found, first = [], 0
    for at in drops.tolist():
        sign = -1 if steps[at - 1] > 0 else 1
        if at - first < 3 or at > len(values) - 2 or (sides and all(sign != side for side, _ in sides)):
            continue
        life = sign * values[first:at]
        window = min(max(len(life) // 8, 1), 5)
        new, worn = middle(life[:window]), middle(life[-window:])
        rise = worn - new
        after = sign * values[at : at + max(window, 2)]
        gradual = np.diff(life).max() < 0.8 * rise
        if rise > 1.2 * least and gradual and after[0] < new + 0.3 * rise and after.max() < new + 0.6 * rise:
            found.append(at)
            first = at
    return found
