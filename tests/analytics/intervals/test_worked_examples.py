"""Answers solved independently of this code."""

import math

import pytest
from pytest import approx

from analytics.intervals.age_replacement import mean_life_maintained, replace_by_age
from analytics.intervals.block_replacement import replace_in_blocks
from analytics.intervals.check_schedules import sequential_checks
from analytics.intervals.delay_time import DelayTime
from analytics.intervals.hidden_failures import HiddenFailures
from analytics.intervals.minimal_repair import replace_with_minimal_repair
from analytics.intervals.preventive import exponential_response, inverse_response
from analytics.intervals.risk_averse import replace_by_age_risk_averse
from analytics.intervals.two_routes import TwoRoutes
from analytics.lifetime.laws import Exponential, Weibull
from analytics.systems.blocks import KOutOfN


def close(value):
    return approx(value, rel=1e-4)


def test_age_and_block_weibull():
    by_age, in_blocks = (policy(Weibull(4000, 2.5), 1, 8) for policy in (replace_by_age, replace_in_blocks))
    assert (by_age.interval, by_age.cost_rate) == close((1570.19, 0.00107601))
    assert in_blocks.interval == approx(1540, rel=0.02)
    assert in_blocks.cost_rate == close(0.00110975)
    assert by_age.run_to_failure == in_blocks.run_to_failure == close(0.00225412)


def test_age_parallel_pair():
    pair = KOutOfN((Exponential(10), Exponential(10)), needed=1)
    found = replace_by_age(pair, 1, 20)
    assert (found.interval, found.cost_rate, found.rate_at(8)) == close((2.97377, 0.777496, 0.962783))
    assert pair.survival(found.interval) == close(0.93383)
    assert 20 / found.run_to_failure == close(15)
    assert mean_life_maintained(pair, found.interval) == close(43.8748)


def test_age_no_wear_out():
    found = replace_by_age(Weibull(4000, 0.9), 1, 8)
    assert (found.interval, found.band) == (None, None)
    assert found.cost_rate == close(0.00190081)


def test_minimal_repair():
    assert replace_with_minimal_repair(Weibull(4000, 2.5), 1, 8).interval == close(1480.43)


def test_risk_averse_age():
    found = replace_by_age_risk_averse(Weibull(4000, 2.5), 1, 8, aversion=0.2)
    assert (found.interval, found.cost_rate) == close((1241.39, 0.00142348))


def delay_time_answers(detection):
    model = DelayTime(0.05, Exponential(30), detection)
    cost, downtime = model.cost(150, 800, 5000, 0.05), model.downtime(0.05, 0.8)
    return model.breakdown_share(10), cost.interval, cost.cost_rate, downtime.interval, downtime.cost_rate


def test_delay_time_perfect():
    assert delay_time_answers(1.0) == close((0.149594, 6.96916, 83.5321, 9.56489, 0.01092))


def test_delay_time_imperfect():
    assert delay_time_answers(0.8) == close((0.205872, 5.93122, 92.1479, 8.27332, 0.0129933))


def test_two_failure_routes():
    ends = TwoRoutes(0.01, 0.002, Weibull(40, 2)).end_states(30)
    shares = ends.good, ends.defective, ends.failed_from_defect, ends.failed_unseen
    assert shares == close((0.697676, 0.202333, 0.0424348, 0.0575555))


def test_hidden_failure_checks():
    device = HiddenFailures(Exponential(2000))
    assert device.periodic(50, 4).interval == close(219.517)
    assert device.square_root_rule(50, 4) == close(223.607)
    assert device.law_unknown_rule(50, 4) == close(158.114)
    assert device.rolled_back(50, 4).interval == close(227.852)


def test_sequential_checks():
    ages = sequential_checks(HiddenFailures(Weibull(2000, 2)), 50, 4).ages
    assert ages[:5] == close([563.223, 843.802, 1077.17, 1284.86, 1475.47])


def test_inspection_frequency():
    assert 1 / inverse_response(3, 0.009, 0.2).interval == close(8.16497)
    assert 1 / exponential_response(2, 1, 0.009, 0.2).interval == close(3.79424)
    assert 1 / exponential_response(2, 1, 0.009 * (1000 + 100), 0.2 * (1000 + 500)).interval == close(4.10439)


@pytest.mark.parametrize("policy", [replace_by_age, replace_in_blocks, replace_with_minimal_repair])
@pytest.mark.parametrize("shape", [0.8, 1])
def test_without_wear_out_the_answer_is_run_to_failure(policy, shape):
    found = policy(Weibull(4000, shape), 1, 8)
    assert found.interval is None
    assert found.cost_rate == found.run_to_failure < math.inf


@pytest.mark.parametrize("scale", [0.5, 4e7])
def test_replacement_age_at_awkward_scales(scale):
    assert replace_by_age(Weibull(scale, 2.5), 1, 8).interval == close(0.392547 * scale)
