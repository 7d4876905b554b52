from dataclasses import astuple, replace

import numpy as np
import pytest

from analytics.calibration.best_period import Sweep
from analytics.calibration.fixed_period import fixed_period_cycle
from analytics.calibration.instrument import Costs, Instrument
from analytics.calibration.markov import markov_cycle
from analytics.errors import ModelError
from analytics.lifetime.laws import Exponential, Lognormal, Weibull

WORKED = Instrument(Exponential(8000), Exponential(20000), 24, 120, 0.02, 0.05, 0.03)
SLOPPY = Instrument(Weibull(3000, 2.5), Lognormal(8.5, 0.8), 150, 300, 0.1, 0.3, 0.2)
COSTS = Costs(check=150, repair=400, per_hour_out_of_tolerance=2, per_hour_away=1)
MODELS = [markov_cycle, fixed_period_cycle]


def measures(cycle):
    return cycle.readiness, cycle.trustworthiness, cycle.utilisation


def test_calibration_markov():
    cycle = markov_cycle(WORKED, 2000)
    assert cycle.shares == pytest.approx([0.779947, 0.186284, 0.012893, 0.00238219, 0.0184938], rel=1e-4)
    assert measures(cycle) == pytest.approx((0.792046, 0.807205, 0.966231), rel=1e-4)


def test_calibration_fixed_period():
    cycle = fixed_period_cycle(WORKED, 2000)
    hours = cycle.sound, cycle.in_use, cycle.between_repairs
    assert hours == pytest.approx((5114.99, 5833.27, 5923.77), rel=1e-4)
    assert measures(cycle) == pytest.approx((0.85919, 0.876865, 0.96517), rel=1e-4)


def simulate(instrument, period, stay, rng, count=60_000):
    """Follow instruments from one repair to the next: hours in the five states, then checks begun."""
    drifts, breaks = (law.quantile(rng.random(count)) for law in (instrument.hidden, instrument.evident))
    drifts[rng.random(count) < instrument.faulty_after_repair] = 0.0
    totals, age = np.zeros(6), np.zeros(count)
    while len(age):
        totals[5] += len(age)
        for state, mean in ((2, instrument.check_hours), (0, period)):
            end = np.minimum(age + stay(mean, len(age)), breaks)
            sound = np.clip(drifts, age, end) - age
            totals[state : state + 2] += sound.sum(), (end - age - sound).sum()
            stays = end < breaks
            if state == 2:
                passing = np.where(drifts > end, 1 - instrument.false_reject, instrument.missed_fault)
                stays &= rng.random(len(age)) < passing
            age, drifts, breaks = end[stays], drifts[stays], breaks[stays]
    totals[4] = instrument.repair_hours * count
    return totals / count


@pytest.mark.parametrize(("instrument", "period"), [(WORKED, 2000), (SLOPPY, 700), (SLOPPY, 50_000)])
def test_fixed_period_agrees_with_simulation(instrument, period):
    simulated = simulate(instrument, period, lambda mean, size: mean, np.random.default_rng(1))
    assert astuple(fixed_period_cycle(instrument, period)) == pytest.approx(simulated, rel=0.02)


@pytest.mark.parametrize("period", [300, 2000])
def test_markov_agrees_with_simulation(period):
    rng = np.random.default_rng(2)
    instrument = replace(SLOPPY, hidden=Exponential(3000), evident=Exponential(7000))
    simulated = simulate(instrument, period, rng.exponential, rng)
    assert astuple(markov_cycle(instrument, period)) == pytest.approx(simulated, rel=0.02)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("k", [1e-6, 1e6])
def test_the_unit_of_time_changes_nothing(model, k):
    scaled = Instrument(Exponential(8000 * k), Exponential(20000 * k), 24 * k, 120 * k, 0.02, 0.05, 0.03)
    assert model(scaled, 2000 * k).shares == pytest.approx(model(WORKED, 2000).shares, rel=1e-8)


def test_checks_that_find_nothing_leave_only_evident_failures():
    blind = replace(WORKED, false_reject=0, missed_fault=1)
    for model in MODELS:
        assert model(blind, 500).between_repairs == pytest.approx(20000, rel=1e-6)


@pytest.mark.parametrize("model", MODELS)
def test_an_instrument_that_never_passes_is_never_trusted(model):
    assert measures(model(replace(WORKED, false_reject=1, missed_fault=0), 2000)) == (0, 0, 0)


def sweep(instrument=WORKED):
    return Sweep.over(np.geomspace(24, 1e5, 30), lambda period: fixed_period_cycle(instrument, period))


def test_cost_rises_on_both_sides_of_the_cheapest_period():
    best = sweep().cheapest(COSTS)
    before, at, after = (fixed_period_cycle(WORKED, best * k).cost_per_hour(COSTS) for k in (0.99, 1, 1.01))
    assert before > at < after


def test_a_required_trustworthiness_shortens_the_period_to_just_meet_it():
    period = sweep().cheapest(COSTS, trustworthiness=0.97)
    assert period < sweep().cheapest(COSTS)
    assert fixed_period_cycle(WORKED, period).trustworthiness == pytest.approx(0.97)
    assert sweep().cheapest(COSTS, trustworthiness=0.5) == pytest.approx(sweep().cheapest(COSTS), rel=1e-4)


def test_no_period_and_no_need_to_check_are_answers():
    assert sweep().cheapest(COSTS, trustworthiness=0.9999) is None
    assert sweep().cheapest(replace(COSTS, per_hour_out_of_tolerance=0)) == np.inf


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"missed_fault": 1.2}, "missing a fault is a probability and must lie from 0 to 1, not 1.2"),
        ({"false_reject": -0.1}, "rejecting a sound instrument is a probability"),
        ({"faulty_after_repair": np.nan}, "repair leaves a fault is a probability"),
        ({"check_hours": 0}, "check takes must be a number above 0"),
    ],
)
def test_impossible_instruments_are_named(change, message):
    with pytest.raises(ModelError, match=message):
        replace(WORKED, **change)


def test_a_period_too_short_to_follow_is_refused():
    with pytest.raises(ModelError, match="Choose a longer period"):
        fixed_period_cycle(replace(WORKED, false_reject=0, check_hours=1e-3), 1e-3)
