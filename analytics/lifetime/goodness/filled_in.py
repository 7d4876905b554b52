"""A stand-in for lives whose inspections followed no common plan, and so cannot be repeated."""

import numpy as np

from analytics.errors import CannotTell
from analytics.lifetime.laws import NamedLaw
from analytics.lifetime.sample import LifeSample

_MOST_LEFT_OPEN = 0.25  # the law's chance of an interval, averaged over the failures
_MOST_FAILURES = 1_000_000


def filled_in(lives: LifeSample, law: NamedLaw, random: np.random.Generator) -> LifeSample:
    """Each failure within an interval gets an age in it, drawn from the law.

    A true law gives a true sample, so the test keeps its level. Wide intervals would let any law pass.
    """
    found = lives.in_interval
    chances = law.survival(lives.lower[found]) - law.survival(lives.upper[found])
    if lives.count[found] @ chances > _MOST_LEFT_OPEN * lives.failures or lives.failures > _MOST_FAILURES:
        raise CannotTell(
            "The failures are known only to wide intervals, and the units were not inspected at common "
            "ages, so the test cannot repeat the censoring."
        )
    rows = np.repeat(np.flatnonzero(found), lives.count[found].astype(int))
    lower, upper = lives.lower[rows], lives.upper[rows]
    before, after = law.cumulative_hazard(lower), law.cumulative_hazard(upper)
    ages = law.age_at(before - np.log1p(random.random(len(rows)) * np.expm1(before - after)))
    ages = np.clip(ages, lower + 1e-9 * (upper - lower), upper)
    return LifeSample.between(
        np.append(lives.lower[~found], ages),
        np.append(lives.upper[~found], ages),
        np.append(lives.count[~found], np.ones(len(rows))),
        np.append(lives.entry[~found], lives.entry[rows]),
    )
