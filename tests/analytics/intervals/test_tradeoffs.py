"""What must hold for every model."""

import math

import numpy as np
import pytest
from pytest import approx

from analytics.errors import CannotTell, ModelError
from analytics.intervals.age_replacement import replace_by_age
from analytics.intervals.block_replacement import replace_in_blocks
from analytics.intervals.check_schedules import geometric_checks, sequential_checks
from analytics.intervals.compromise import best_compromise
from analytics.intervals.delay_time import DelayTime
from analytics.intervals.group_inspection import InspectedGroup
from analytics.intervals.hidden_failures import HiddenFailures
from analytics.intervals.minimal_repair import replace_with_minimal_repair
from analytics.intervals.on_condition import OnCondition, Watched, Wear
from analytics.intervals.preventive import exponential_response, inverse_response
from analytics.intervals.risk_averse import replace_by_age_risk_averse
from analytics.intervals.two_routes import TwoRoutes
from analytics.life_law import TabulatedLaw
from analytics.lifetime.laws import Exponential, Gamma, Lognormal, Normal, Rayleigh, Weibull

# Each takes a law and its time scale.
MODELS = {
    "age": lambda law, t: replace_by_age(law, 1, 8),
    "block": lambda law, t: replace_in_blocks(law, 1, 8),
    "minimal repair": lambda law, t: replace_with_minimal_repair(law, 1, 8),
    "risk averse": lambda law, t: replace_by_age_risk_averse(law, 1, 8, 0.2),
    "delay time": lambda law, t: DelayTime(1 / t, law, 0.8).cost(1, 5, 50, t / 500),
    "delay downtime": lambda law, t: DelayTime(1 / t, law).downtime(t / 500, t / 20),
    "two routes": lambda law, t: TwoRoutes(0.5 / t, 0.05 / t, law).cost(1, 5, 50, 50),
    "periodic": lambda law, t: HiddenFailures(law).periodic(1, 50 / t),
    "rolled back": lambda law, t: HiddenFailures(law).rolled_back(1, 50 / t),
    "sequential": lambda law, t: sequential_checks(HiddenFailures(law), 1, 50 / t).cost,
    "geometric": lambda law, t: geometric_checks(HiddenFailures(law), 1, 50 / t)[1].cost,
    "inverse": lambda law, t: inverse_response(3 / t**2, 1, 20),
    "exponential": lambda law, t: exponential_response(2 / t, t, 1, 20),
}
SIMULATED = {
    "group": lambda law, t: InspectedGroup(TwoRoutes(0.5 / t, 0, law), 3, 2).cost(1, 5, 10, 200),
    "on condition": lambda law, t: OnCondition(Watched((Wear(law),))).cost(0.9, 0.6, 1, 20, 200),
}
LAWS = [Weibull(1, 3), Gamma(6, 1 / 6), Lognormal(0, 0.3), Normal(1, 0.25), Rayleigh(0.8)]


@pytest.mark.parametrize(
    ("name", "law"),
    [*((name, law) for name in MODELS for law in LAWS), *((name, LAWS[0]) for name in SIMULATED)],
)
def test_cost_rises_on_both_sides_and_the_band_is_five_per_cent(name, law):
    found = (MODELS | SIMULATED)[name](law, 1.0)
    step = 1.3 if name in SIMULATED else 1.01
    assert found.rate_at(found.interval / step) > found.cost_rate < found.rate_at(found.interval * step)
    assert found.band[0] < found.interval < found.band[1]
    assert found.rates_at(found.band) == approx(1.05 * found.cost_rate, rel=2e-3)
    assert found.saving_over(None) == found.run_to_failure - found.cost_rate > 0
    curve = found.curve()
    assert curve.total.min() == approx(found.cost_rate, rel=0.01 if name in SIMULATED else 1e-9)
    assert all((part >= 0).all() for part in curve.parts.values())


@pytest.mark.parametrize("name", MODELS | SIMULATED)
def test_the_unit_of_time_changes_nothing(name):
    tiny, huge = ((MODELS | SIMULATED)[name](Weibull(t, 2.5), t) for t in (1e-9, 1e9))
    assert huge.interval / 1e9 == approx(tiny.interval * 1e9, rel=1e-4)
    assert huge.band[0] / 1e9 == approx(tiny.band[0] * 1e9, rel=1e-4)


def test_minimal_repair_matches_the_weibull_closed_form_far_past_a_first_life():
    random = np.random.default_rng(1)
    for shape, ratio in zip(random.uniform(1.1, 8, 25), 10 ** random.uniform(-3, 3, 25), strict=True):
        found = replace_with_minimal_repair(Weibull(50, shape), ratio, 1)
        assert found.interval == approx(50 * (ratio / (shape - 1)) ** (1 / shape), rel=1e-4)


def test_at_the_best_age_the_hazard_prices_the_rate_and_blocks_cost_no_less():
    random = np.random.default_rng(2)
    for shape, ratio in zip(random.uniform(1.5, 30, 15), 10 ** random.uniform(0.7, 5, 15), strict=True):
        law = Weibull(7, shape)
        found = replace_by_age(law, 1, ratio)
        assert (ratio - 1) * law.hazard(found.interval) == approx(found.cost_rate, rel=1e-3)
        assert replace_in_blocks(law, 1, ratio).cost_rate >= found.cost_rate * (1 - 1e-4)


@pytest.mark.parametrize("policy", [replace_by_age, replace_in_blocks])
def test_replacing_does_not_pay(policy):
    assert policy(Weibull(1, 3), 8, 8).interval is None
    assert policy(Lognormal(0, 2), 1, 3).interval is None
    assert policy(TabulatedLaw(np.array([0.0, 1.0]), np.array([0.0, 0.5])), 1, 8).cost_rate == 0


def test_the_band_is_open_where_running_to_failure_is_nearly_as_good():
    assert replace_by_age(Weibull(1, 1.5), 1, 3).band[1] == math.inf


def test_inspecting_does_not_pay_when_the_warning_is_too_short():
    assert DelayTime(0.01, Exponential(1)).cost(150, 800, 5000).interval is None
    assert TwoRoutes(0.01, 0.002, Exponential(1)).cost(150, 800, 5000, 5000).interval is None


def test_the_compromise_lies_between_the_two_optima():
    model = DelayTime(0.05, Exponential(30))
    cost, downtime = model.cost(150, 800, 5000, 0.05), model.downtime(0.05, 0.8)
    assert cost.interval * 1.05 < best_compromise(cost, downtime) < downtime.interval / 1.05
    assert model.rule_of_thumb == 15


def test_sequential_checks_of_a_part_that_does_not_age_keep_the_fixed_period():
    ages = sequential_checks(HiddenFailures(Exponential(2000)), 50, 4).ages
    assert np.diff(ages[:10], prepend=0) == approx(219.517, rel=1e-4)


def test_watching_beats_replacing_by_age_until_inspections_are_dear():
    part = Watched((Wear(Weibull(100, 2.5)),))
    model, by_age = OnCondition(part), replace_by_age(part, 100, 800)
    cheap, dear = model.cheapest(1, 100, 800), model.cheapest(300, 100, 800, shrink_factors=(1.0,))
    assert cheap.cost.cost_rate < by_age.cost_rate < dear.cost.cost_rate
    assert cheap.surface.min() == approx(cheap.cost.cost_rate, rel=0.05)
    assert cheap.cost.run_to_failure == approx(by_age.run_to_failure, rel=0.001)


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: replace_by_age(Weibull(1, 2), 0, 8), "planned cost"),
        (lambda: replace_in_blocks(Weibull(1, 2), 1, math.nan), "failure cost"),
        (lambda: DelayTime(1, Exponential(1), 1.2), "probability"),
        (lambda: DelayTime(1, Exponential(1), 0.001), "at least 5%"),
        (lambda: DelayTime(1, Exponential(1)).downtime(0.1, 2), "no time for running"),
        (lambda: InspectedGroup(TwoRoutes(1, 0, Exponential(1)), 2, 3), "units it needs"),
    ],
)
def test_impossible_inputs_are_named(attempt, words):
    with pytest.raises(ModelError, match=words):
        attempt()


def test_what_cannot_be_told_is_said():
    with pytest.raises(CannotTell, match="most that can be had"):
        HiddenFailures(Exponential(100)).period_for_availability(0.999, 1, 5)
    with pytest.raises(CannotTell, match="too rare"):
        InspectedGroup(TwoRoutes(1, 0, Exponential(1)), 4, 1).cost(1, 1, 1, 1e9)
