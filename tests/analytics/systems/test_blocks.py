import itertools

import numpy as np
import pytest

from analytics.lifetime.laws import Exponential, Weibull
from analytics.systems.allocation import Option, allocate
from analytics.systems.blocks import KOutOfN, parallel, series
from analytics.systems.load_sharing import LoadSharing
from analytics.systems.open_or_short import open_or_short
from analytics.systems.paced import Paced


@pytest.mark.parametrize("needed", range(1, 6))
def test_unlike_members_agree_with_listing_every_outcome(needed):
    random = np.random.default_rng(needed)
    laws = tuple(Weibull(random.uniform(50, 200), random.uniform(0.6, 4)) for _ in range(5))
    alive = np.array([law.survival(80) for law in laws])
    outcomes = [works for works in itertools.product([False, True], repeat=5) if sum(works) >= needed]
    assert KOutOfN(laws, needed).survival(80) == pytest.approx(
        np.where(outcomes, alive, 1 - alive).prod(1).sum()
    )


def test_hazards_add_in_series():
    first, second, ages = Weibull(100, 2.5), Exponential(300), np.array([10.0, 60, 150])
    assert series(first, second).hazard(ages) == pytest.approx(first.hazard(ages) + second.hazard(ages))


def test_a_tiny_failure_probability_keeps_its_digits():
    assert parallel(*[Exponential(1e6)] * 4).failure_probability(1) / 1e-24 == pytest.approx(1, rel=1e-4)


def test_a_paced_law_counts_in_days():
    in_days = Paced(Weibull(2400, 2), 24)
    assert in_days.survival(100) == pytest.approx(np.exp(-1))
    assert in_days.mean_life() == pytest.approx(Weibull(100, 2).mean_life())


def test_two_sharing_the_load_of_one():
    pair = LoadSharing(0.01, units=2, needed=1)
    both, alone = 2 * 0.01 / 8, 0.01
    expected = (alone * np.exp(-both * 200) - both * np.exp(-alone * 200)) / (alone - both)
    assert pair.survival(200) == pytest.approx(expected)
    assert pair.mean_life() == pytest.approx(500)


def test_open_or_short_agrees_with_listing_every_outcome():
    chance = {"open": 0.2, "short": 0.05, "sound": 0.75}
    working = [
        parts for parts in itertools.product(chance, repeat=3) if "short" not in parts and "sound" in parts
    ]
    found = open_or_short(0.2, 0.05)
    assert found.in_parallel[2] == pytest.approx(
        sum(np.prod([chance[part] for part in parts]) for parts in working)
    )
    assert (found.parallel_is_best, found.best_copies) == (True, 2)
    assert open_or_short(0.05, 0.2).in_series == pytest.approx(found.in_parallel)


@pytest.mark.parametrize("seed", range(10))
def test_no_plan_within_the_budget_beats_the_allocation(seed):
    random = np.random.default_rng(seed)
    stages = [
        [Option(copies * cost, 1 - fails ** (copies + 1)) for copies in range(4)]
        for cost, fails in random.uniform([1, 0.05], [9, 0.6], (5, 2))
    ]
    affordable = [plan for plan in itertools.product(*stages) if sum(option.cost for option in plan) <= 30]
    best = allocate(stages, 30)
    chosen = [stage[option] for stage, option in zip(stages, best.chosen, strict=True)]
    assert tuple(chosen) == max(affordable, key=lambda plan: np.prod([option.reliability for option in plan]))
