import heapq
import itertools
from collections import deque

import numpy as np
import pytest

from analytics.systems.availability import RepairedGroup, share_down
from analytics.systems.crews import choose_crews, crew_queue
from analytics.systems.repairable_group import repairable_group
from analytics.systems.repairable_unit import RepairableUnit
from analytics.systems.state_model import Move, state_model


def run_shop(draw_life, draw_repair, machines, crews, repairs=60_000):
    """First come, first served. Gives each stretch of time with the set of machines that were down in it."""
    events = [(draw_life(machine), machine) for machine in range(machines)]
    heapq.heapify(events)
    down, line, before, stretches = set(), deque(), 0.0, {}
    for _ in range(2 * repairs):
        now, machine = heapq.heappop(events)
        stretches[frozenset(down)] = stretches.get(frozenset(down), 0.0) + now - before
        before = now
        if machine in down:
            down.remove(machine)
            heapq.heappush(events, (now + draw_life(machine), machine))
        else:
            down.add(machine)
            line.append(machine)
        if line and len(down) - len(line) < crews:
            heapq.heappush(events, (now + draw_repair(), line.popleft()))
    return {machines_down: time / now for machines_down, time in stretches.items()}, repairs / now


@pytest.mark.parametrize("shape", [1, 3])
def test_the_queue_agrees_with_simulation_whatever_the_life_law(shape):
    random = np.random.default_rng(2)
    shares, throughput = run_shop(
        lambda _: random.gamma(shape, 500 / shape), lambda: random.exponential(100), machines=10, crews=2
    )
    waiting = sum(share * max(len(down) - 2, 0) for down, share in shares.items())
    queue = crew_queue(10, 500, 100, crews=2)
    assert queue.down == pytest.approx(sum(share * len(down) for down, share in shares.items()), rel=0.02)
    assert queue.throughput == pytest.approx(throughput, rel=0.01)
    assert (queue.waiting, queue.waiting_time) == pytest.approx((waiting, waiting / throughput), rel=0.05)


def test_a_nested_line_of_unlike_machines_agrees_with_simulation():
    random, lives = np.random.default_rng(3), [900, 200, 350, 150, 300, 400]
    shares, _ = run_shop(
        lambda machine: random.gamma(2, lives[machine] / 2),
        lambda: random.exponential(30),
        machines=6,
        crews=1,
    )
    stopped = sum(
        share for down, share in shares.items() if 0 in down or {1, 2} <= down or len({3, 4, 5} & down) > 1
    )
    units = tuple(RepairableUnit(1 / life, 30) for life in lives)
    line = RepairedGroup((units[0], RepairedGroup(units[1:3], 1), RepairedGroup(units[3:], 2)), 3)
    assert share_down(line, crews=1) == pytest.approx(stopped, rel=0.04)


@pytest.mark.parametrize(("needed", "crews", "wear"), list(itertools.product([1, 3, 4], [1, 2], [0, 0.3, 1])))
def test_a_group_of_like_units_agrees_with_its_markov_model(needed, crews, wear):
    unit = RepairableUnit(0.01, 20)
    expected = repairable_group(unit, 4, needed, crews, wear).share_down()
    assert share_down(RepairedGroup((unit,) * 4, needed, wear), crews) == pytest.approx(expected)


def test_a_switch_that_may_stick_agrees_with_its_markov_model():
    fails, mends, works = 0.001, 0.05, 0.9
    moves = [
        Move("both", "one", fails * works),
        Move("both", "stuck", fails * (1 - works)),
        Move("one", "none", fails),
        *(
            Move(source, target, mends)
            for source, target in [("one", "both"), ("stuck", "both"), ("none", "one")]
        ),
    ]
    exact = state_model(["both", "one", "stuck", "none"], [True, True, False, False], moves).share_down()
    pair = RepairedGroup((RepairableUnit(fails, 1 / mends),) * 2, 1, wear=0, switch_works=works)
    assert exact <= share_down(pair, crews=1) <= 1.03 * exact


@pytest.mark.parametrize(("wage", "loss"), [(60, 100), (60, 0), (1, 5000), (500, 100)])
def test_the_cheapest_crew_size_is_the_cheapest_of_all(wage, loss):
    costs = [crews * wage + loss * crew_queue(30, 900, 100, crews).down for crews in range(1, 31)]
    assert choose_crews(30, 900, 100, wage, loss).cheapest.crews == np.argmin(costs) + 1


def test_a_swamped_crew_works_flat_out():
    queue = crew_queue(5000, 10, 100, crews=2)
    assert (queue.throughput, queue.idle_crews) == pytest.approx((0.02, 0))


def test_a_state_with_no_way_back_is_named():
    model = state_model(["up", "scrap"], [True, False], [Move("up", "scrap", 0.01)])
    assert (model.dead_ends(), model.share_down(), model.mean_time_to_failure()) == (
        ["scrap"],
        1,
        pytest.approx(100),
    )
