import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.analytics.degradation.fleets import alone, fleet_of, life, paths, quantiles, rising, together

pytestmark = pytest.mark.filterwarnings("error")


def test_readings_that_fall_under_a_rising_limit_have_no_crossing_in_sight():
    forecast = alone([5, 4.9, 4.8, 4.7], 10)
    assert (forecast.finding, forecast.remaining) == ("steady", None)
    assert forecast.level == pytest.approx(4.7)


@pytest.mark.parametrize(
    ("values", "ages", "finding"),
    [
        ([5], [0], "too_few"),
        ([5], [300], "too_few"),
        ([5, 6], [0, 1], "too_few"),
        ([5] * 20, range(20), "steady"),
        ([0] * 20, range(20), "steady"),
        ([1, 2, 3, 4, 5, 6], [7] * 6, "too_few"),
        ([np.nan] * 3, range(3), "too_few"),
    ],
    ids=["one", "one late", "two", "constant", "all zero", "all at one time", "none usable"],
)
@pytest.mark.parametrize("limit", [10, None])
def test_no_forecast_is_invented(values, ages, finding, limit):
    forecast = alone(values, limit, ages=ages)
    assert (forecast.finding, forecast.remaining) == (finding, None)


def test_a_level_that_drops_back_to_new_starts_a_new_life():
    second = rising(2)[:40]
    forecast = alone(np.concatenate([np.linspace(1, 6, 100), second]), 7)
    assert forecast.renewal_age == 100
    assert forecast.evidence.readings == 40
    assert quantiles(forecast)[2] == pytest.approx(quantiles(alone(second, 7))[2], rel=0.1)


@pytest.mark.parametrize("at", [0, 1, 30, 58, 59])
@pytest.mark.parametrize("value", [50.0, 7.5, -20.0])
def test_one_wild_reading_is_flagged_and_moves_nothing(at, value):
    values = rising(1)
    clean = alone(values, 7)
    values[at] = value
    forecast = alone(values, 7)
    assert forecast.finding == "degrading"
    assert forecast.wild.tolist() == [at]
    assert forecast.last_age + quantiles(forecast)[2] == pytest.approx(59 + quantiles(clean)[2], rel=0.03)


def test_a_second_reading_past_the_limit_bears_out_the_first():
    steady = 2 + np.random.default_rng(0).normal(0, 0.1, 40)
    assert alone([*steady, 9], 7).finding == "steady"
    assert alone([*steady, 9, 9.2], 7).finding == "reached"


def test_a_wild_last_reading_teaches_the_class_nothing():
    values = 2 + np.random.default_rng(0).normal(0, 0.1, (4, 40))
    values[0, -1] = 9
    forecasts = together([life(str(unit), range(40), one, 7) for unit, one in enumerate(values)])
    assert [(one.finding, one.remaining) for one in forecasts] == [("steady", None)] * 4


def test_lives_that_commonly_end_in_a_leap_count_as_finished():
    random = np.random.default_rng(0)
    lives = [
        life(str(end), range(end + 1), [*random.normal(2, 0.1, end), 9], 7) for end in (80, 90, 100, 110)
    ]
    (*_, forecast) = together([*lives, life("running", range(50), random.normal(2, 0.1, 50), 7)])
    assert forecast.evidence.finished_lives == 4
    assert 30 < quantiles(forecast)[2] < 65


def test_a_logged_failure_bears_out_a_last_leap():
    values = [*np.random.default_rng(0).normal(2, 0.1, 40), 9]
    assert together([life("one", range(41), values, 7, outcome="failed")])[0].finding == "reached"


def test_another_step_of_a_level_that_moves_in_steps_is_not_wild():
    values = np.repeat([1.0, 2.0, 3.0, 4.2], [15, 15, 15, 1]) + np.random.default_rng(0).normal(0, 0.02, 46)
    assert alone(values, 7).wild is None


@pytest.mark.parametrize("stop", [slice(20, 30), slice(52, 60), slice(0, 5)])
def test_readings_of_a_stopped_machine_are_not_condition(stop):
    values = rising(1)
    values[stop] = 0.01
    forecast = alone(values, 7)
    assert forecast.stopped.tolist() == list(range(60))[stop]
    assert forecast.renewal_age is None
    assert forecast.last_age + quantiles(forecast)[2] == pytest.approx(118, rel=0.06)


def test_with_no_limit_a_rise_is_an_alarm_without_a_remaining_life():
    values = np.random.default_rng(0).normal(2, 0.1, 200)
    assert alone(values).finding == "steady"
    values[160:] += np.linspace(0, 2, 40)
    forecast = alone(values)
    assert (forecast.finding, forecast.direction, forecast.remaining) == ("alarm", "rising", None)


READINGS = st.lists(st.tuples(st.integers(0, 300), st.integers(-50, 150)), min_size=1, max_size=30)


@settings(max_examples=60)
@given(st.lists(READINGS, min_size=1, max_size=4), st.sampled_from([None, -0.3]), st.booleans())
def test_any_readings_give_a_sound_answer(fleet, lower, with_history):
    lives = fleet_of(paths(0, finished=6, running=0)) if with_history else []
    for unit, readings in enumerate(fleet):
        ages, values = np.array(sorted(readings)).T
        lives.append(life(str(unit), ages, values / 100, 1.0, lower))
    for forecast in together(lives):
        assert np.isfinite(forecast.level)
        if forecast.remaining is not None:
            assert np.isfinite(forecast.remaining.ages).all()
            assert (np.diff(forecast.remaining.ages) >= 0).all()
        if forecast.band is not None:
            assert np.isfinite([forecast.band.ages, forecast.band.low, forecast.band.high]).all()
