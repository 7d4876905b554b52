import numpy as np
import pytest

from analytics.errors import ModelError
from analytics.lifetime.laws import Exponential, Normal, Weibull
from analytics.test_plans.demonstration import Claim, demonstrate_with, demonstrate_within
from analytics.test_plans.measurement import Measurement
from analytics.test_plans.plans import Plan
from analytics.test_plans.sample_sizes import failures_for_precision, normal_units_for_precision

RUNS = 20_000
CLAIM = Claim(reliability=0.9, mission=1000, confidence=0.9)


def test_test_plans():
    assert failures_for_precision(0.9, 0.1) == 194
    assert normal_units_for_precision(0.9, 0.1, 0.2) == 9
    assert [demonstrate_within(Plan.NUT, CLAIM, 1000, failures).units for failures in range(3)] == [
        22,
        38,
        52,
    ]


def failure_times(plan, law, units, rng):
    """The times of failure in many simulated tests, in order. Restored places fail again."""
    lives = law.quantile(rng.random((RUNS, units, 12 if plan.restores else 1)))
    return np.sort(lives.cumsum(axis=2).reshape(RUNS, -1), axis=1)


@pytest.mark.parametrize("plan", Plan)
def test_a_design_at_the_claim_passes_as_rarely_as_promised(plan):
    shape = 1.0 if plan.restores else 2.0
    claim = Claim(0.9, 1000, 0.9, shape)
    test = demonstrate_within(plan, claim, 4000, 2) if plan.timed else demonstrate_with(plan, claim, 8, 2)
    for reliability in (0.9, test.reliability_passing(0.8)):
        law = Weibull(1000 / (-np.log(reliability)) ** (1 / shape), shape)
        times = failure_times(plan, law, test.units, np.random.default_rng(6))
        decisive = (times**shape).mean(axis=1) ** (1 / shape) if plan is Plan.NUN else times[:, 2]
        assert (decisive > test.pass_mark).mean() == pytest.approx(
            test.chance_of_passing(reliability), abs=0.01
        )
    assert test.chance_of_passing(0.9) <= 0.1 + 1e-9
    assert test.chance_of_passing(test.reliability_passing(0.8)) == pytest.approx(0.8)


@pytest.mark.parametrize("plan", [plan for plan in Plan if plan.timed])
def test_a_timed_demonstration_takes_no_unit_more_than_it_needs(plan):
    units = demonstrate_within(plan, CLAIM, 700, 1).units
    fewer, these = (demonstrate_with(plan, CLAIM, count, 1).pass_mark for count in (units - 1, units))
    assert fewer > 700 >= these


@pytest.mark.parametrize("plan", Plan)
def test_a_measurement_lasts_as_long_as_simulated_tests_do(plan):
    law = Exponential(500) if plan.restores else Weibull(500, 1.5)
    test = Measurement(plan, law, confidence=0.9, relative_error=0.5)
    units = test.units_to_be_sure(400) if plan.timed else test.failures if plan is Plan.NUN else 14
    ends = failure_times(plan, law, units, np.random.default_rng(7))[:, test.failures - 1]
    assert [test.duration(units), test.duration(units, 0.9)] == pytest.approx(
        np.quantile(ends, [0.5, 0.9]), rel=0.02
    )
    if plan.timed:
        assert test.duration(units, 0.9) <= 400 < test.duration(units - 1, 0.9)
        assert test.units_on_average(400) < units


@pytest.mark.parametrize("shape", [1.0, 2.5])
def test_the_failures_give_the_promised_precision(shape):
    lives = np.random.default_rng(8).weibull(shape, (RUNS, failures_for_precision(0.9, 0.15, shape)))
    estimates = (lives**shape).mean(axis=1) ** (1 / shape)
    assert 0.89 < (estimates * 1.15 >= 1).mean() < 0.92
    assert (estimates * 0.85 <= 1).mean() > 0.9


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Claim(1.2, 1000, 0.9), "reliability to show must lie above 0 and below 1, not 1.2"),
        (lambda: Claim(0.9, 1000, 1.0), "confidence must lie above 0 and below 1"),
        (lambda: failures_for_precision(0.4, 0.1), "coin toss"),
        (lambda: failures_for_precision(0.9, 1e-9), "more than 100,000,000"),
        (lambda: demonstrate_with(Plan.NUr, CLAIM, 2, 2), "needs more than 2 units"),
        (lambda: demonstrate_within(Plan.NUT, CLAIM, 1000, -1), "failures allowed must be a whole number"),
        (lambda: Measurement(Plan.NRT, Weibull(5, 2), 0.9, 0.1), "only for a constant failure rate"),
        (lambda: Measurement(Plan.NUT, Normal(5, 1), 0.9, 0.1), "choose plan NUN"),
        (lambda: Measurement(Plan.NUr, Exponential(5), 0.9, 0.1).duration(50), "Test at least 194"),
    ],
)
def test_impossible_plans_are_named(build, message):
    with pytest.raises(ModelError, match=message):
        build()
