import numpy as np
import pytest

from analytics.life_law import RemainingLife
from analytics.lifetime.laws import Exponential, Weibull
from analytics.systems.blocks import FAILED, NEVER_FAILS
from analytics.systems.failure_counts import failure_counts, total_counts
from analytics.systems.spares import Demand, steady_demand
from analytics.systems.starts import fit_start_wear


def test_random_failures_give_poisson_demand():
    place = failure_counts(Exponential(50), Exponential(50), 100)
    assert total_counts([place] * 5)[:25] == pytest.approx(
        steady_demand(5, 1 / 50, 100).chances[:25], abs=1e-6
    )


def test_a_fleet_of_worn_units_agrees_with_simulation():
    random, new = np.random.default_rng(4), Weibull(100, 2.5)
    fleet = [RemainingLife(new, age) for age in (0, 40, 90, 130)] + [FAILED]
    wanted = 0
    for first in fleet:
        lives = [law.quantile(random.random(40_000)) for law in [first] + [new] * 8]
        wanted = wanted + (np.cumsum(lives, axis=0) <= 120).sum(axis=0)
    demand = Demand(total_counts(failure_counts(first, new, 120) for first in fleet))
    assert demand.enough[:10] == pytest.approx([(wanted <= stock).mean() for stock in range(10)], abs=0.008)


def test_without_a_law_for_the_replacement_each_unit_fails_at_most_once():
    assert failure_counts(Exponential(1), NEVER_FAILS, 1)[:3] == pytest.approx(
        [np.exp(-1), 1 - np.exp(-1), 0]
    )


def test_no_demand_needs_no_stock():
    assert steady_demand(10, 0, 100).stock(0.99) == 0


def test_starts_that_add_no_failures_cost_nothing():
    assert not fit_start_wear([0.1, 0.4], [0.0006, 0.0005]).leave_running(0.1)
