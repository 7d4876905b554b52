"""Each formula against its policy played out event by event, with random numbers of the test's own."""

import numpy as np
import pytest
from pytest import approx

from analytics.intervals.age_replacement import replace_by_age
from analytics.intervals.block_replacement import replace_in_blocks
from analytics.intervals.check_schedules import geometric_checks, sequential_checks
from analytics.intervals.delay_time import DelayTime
from analytics.intervals.group_inspection import InspectedGroup
from analytics.intervals.hidden_failures import HiddenFailures
from analytics.intervals.minimal_repair import replace_with_minimal_repair
from analytics.intervals.on_condition import OnCondition, Watched, Wear
from analytics.intervals.preventive import exponential_response, inverse_response
from analytics.intervals.risk_averse import replace_by_age_risk_averse
from analytics.intervals.two_routes import TwoRoutes
from analytics.lifetime.laws import Gamma, Weibull

RUNS = 200_000
LAW = Weibull(100, 2.5)


@pytest.fixture
def random():
    return np.random.default_rng(7)


@pytest.fixture
def lives(random):
    return 100 * random.weibull(2.5, RUNS)


@pytest.mark.parametrize("age", [20, 40, 130])
def test_replacing_by_age(lives, age):
    spent = np.where(lives < age, 8, 1)
    run = np.minimum(lives, age)
    assert replace_by_age(LAW, 1, 8).rate_at(age) == approx(spent.sum() / run.sum(), rel=0.01)
    felt = np.log(np.exp(0.2 * spent).mean()) / 0.2
    assert replace_by_age_risk_averse(LAW, 1, 8, 0.2).rate_at(age) == approx(felt / run.mean(), rel=0.01)


@pytest.mark.parametrize("period", [40, 250, 2500])
def test_replacing_in_blocks(random, period):
    runs = RUNS * 40 // period
    failures = (np.cumsum(100 * random.weibull(2.5, (runs, 6 + period // 50)), axis=1) < period).sum(axis=1)
    assert replace_in_blocks(LAW, 1, 8).rate_at(period) == approx(
        (1 + 8 * failures.mean()) / period, rel=0.01
    )


def test_minimal_repair_by_thinning(random):
    peak = 0.025 * 1.5**1.5
    tries = random.uniform(0, 150, random.poisson(peak * 150 * 50_000))
    failures = (random.uniform(0, peak, len(tries)) < 0.025 * (tries / 100) ** 1.5).sum() / 50_000
    assert replace_with_minimal_repair(LAW, 1, 8).rate_at(150) == approx((1 + 8 * failures) / 150, rel=0.01)


@pytest.mark.parametrize("detection", [1.0, 0.6])
def test_delay_time(random, detection):
    running = RUNS / 0.05
    arisen = random.uniform(0, running, RUNS)
    found_at = (np.floor(arisen / 20) + random.geometric(detection, RUNS)) * 20
    broken = (arisen + 30 * random.weibull(1.5, RUNS) < found_at).sum()
    inspections = running / 20
    time = running + inspections * 0.5
    model = DelayTime(0.05, Weibull(30, 1.5), detection)
    spent = 150 * inspections + 800 * (RUNS - broken) + 5000 * broken
    assert model.cost(150, 800, 5000, 0.5).rate_at(20) == approx(spent / time, rel=0.01)
    assert model.downtime(0.5, 2).rate_at(20) == approx((0.5 * inspections + 2 * broken) / time, rel=0.01)


@pytest.mark.parametrize("interval", [30, 400, None])
def test_two_routes(random, interval):
    due = interval or np.inf
    defect, unseen = random.exponential(100, RUNS), random.exponential(500, RUNS)
    broken = defect + 40 * random.weibull(2, RUNS)
    end = np.minimum(np.minimum(broken, unseen), due)
    spent = np.select([end == broken, end == unseen, defect < due], [900, 700, 110], 10)
    found = TwoRoutes(0.01, 0.002, Weibull(40, 2)).cost(10, 100, 900, 700)
    assert found.rate_at(interval) == approx(spent.sum() / end.sum(), rel=0.015)


def test_a_group_of_one_is_the_two_routes_formula():
    unit = TwoRoutes(0.01, 0.002, Weibull(40, 2))
    simulated, exact = InspectedGroup(unit, 1, 1).cost(10, 100, 0, 900), unit.cost(10, 100, 900, 900)
    assert simulated.cost_rate == approx(exact.cost_rate, rel=0.03)
    assert exact.band[0] < simulated.interval < exact.band[1]


def test_two_out_of_three(random):
    defect = random.exponential(100, (RUNS, 3))
    broken = defect + 40 * random.weibull(2, (RUNS, 3))
    stop, down = np.median(broken, axis=1), (broken < 60).sum(axis=1)
    spent = np.where(stop < 60, 3000, 10 + 100 * ((defect < 60).sum(axis=1) - down) + 300 * down)
    found = InspectedGroup(TwoRoutes(0.01, 0, Weibull(40, 2)), 3, 2).cost(10, 100, 300, 3000)
    assert found.rate_at(60) == approx(spent.sum() / np.minimum(stop, 60).sum(), rel=0.03)


@pytest.mark.parametrize("period", [0.2, 12, 90])
def test_periodic_checks_and_rollback(lives, period):
    device, checks = HiddenFailures(LAW), np.ceil(lives / period)
    spent = 0.01 * checks + 4 * (checks * period - lives) + 3
    assert device.periodic(0.01, 4, 3).rate_at(period) == approx(spent.sum() / lives.sum(), rel=0.01)
    spoilt = 0.01 * (checks - 1) + 4 * (lives % period)
    assert device.rolled_back(0.01, 4).rate_at(period) == approx(spoilt.sum() / lives.sum(), rel=0.01)


def test_the_period_for_an_availability_gives_it(lives):
    period = HiddenFailures(LAW).period_for_availability(0.9, check_time=0.1, repair_time=2)
    assert lives.sum() / (np.ceil(lives / period) * (period + 0.1) + 2).sum() == approx(0.9, abs=0.001)


def test_schedules_cost_what_they_say_and_beat_a_fixed_period(lives):
    device = HiddenFailures(LAW)
    best, (_, geometric) = sequential_checks(device, 5, 4), geometric_checks(device, 5, 4)
    for schedule in (best, geometric):
        ages = np.append(schedule.ages, schedule.ages[-1] + np.diff(schedule.ages)[-1] * np.arange(1, 200))
        finding = ages.searchsorted(lives)
        spent = 5 * (finding + 1) + 4 * (ages[finding] - lives)
        assert schedule.cost.cost_rate == approx(spent.sum() / lives.sum(), rel=0.005)
    assert best.cost.cost_rate < geometric.cost.cost_rate < device.periodic(5, 4).cost_rate


@pytest.mark.parametrize(
    ("found", "failure_rate"),
    [(inverse_response(3, 9, 200), 3 / 4), (exponential_response(20, 1, 9, 200), 20 * np.exp(-4))],
)
def test_four_preventive_rounds_a_period(random, found, failure_rate):
    time = random.exponential(1 / failure_rate, RUNS).sum()
    assert found.rate_at(1 / 4) == approx((9 * (time * 4 // 1) + 200 * RUNS) / time, rel=0.01)


@pytest.mark.parametrize("shrink", [1.0, 0.8])
def test_replacing_on_condition(random, shrink):
    """With a gamma life of shape 1 / roughness², the stages of the climb are independent gamma times."""
    warned = random.gamma(16 * 0.6, 100 / 16, (2, RUNS))
    failed = (warned + random.gamma(16 * 0.4, 100 / 16, (2, RUNS))).min(axis=0)
    failed = np.minimum(failed, random.exponential(2000, RUNS))
    going, age, gap, spent, time = np.ones(RUNS, bool), 0.0, 35.0, 0.0, 0.0
    while going.any():
        age, gap = age + gap, max(gap * shrink, 7.0)
        broke = going & (failed < age)
        going &= ~broke
        caught = going & (warned.min(axis=0) < age)
        spent += 500 * broke.sum() + 2 * going.sum() + 50 * caught.sum()
        time += failed[broke].sum() + age * caught.sum()
        going &= ~caught
    wear = Wear(Gamma(16, 100 / 16), roughness=0.25)
    found = OnCondition(Watched((wear, wear), 1 / 2000)).cost(shrink, 0.6, 2, 50, 500)
    assert found.rate_at(35) == approx(spent / time, rel=0.03)
