"""Fleets with logged failures and no limits."""

import numpy as np
import pytest

from analytics.degradation.fleet import HEALTH_INDICATOR, learn
from analytics.degradation.lives import Life, Track
from tests.analytics.degradation.fleets import fleet_of, life, paths, quantiles

pytestmark = pytest.mark.filterwarnings("error")


def engine(random, unit, used=1.0, loads=(1.0,), wears=True):
    """Heat and flow share the wear in each unit's own proportion; the room's air has no part in it."""
    length = int(random.lognormal(np.log(150), 0.2))
    ages = np.arange(1.0, int(used * length) + 1)
    wear, split = wears * np.expm1(4 * ages / length) / np.expm1(4), random.uniform(0.1, 0.9)
    load = random.choice(loads, len(ages))

    def noise(sd):
        return random.normal(0, sd, len(ages))

    columns = {
        "heat": load * (500 + 20 * split * wear + noise(0.4)),
        "flow": load * (80 - 4 * (1 - split) * wear + noise(0.08)),
        "air": 20 + noise(1),
        "rating": np.full(len(ages), 7.0),
        "load": 100 * load + noise(0.01),
    }
    tracks = {name: Track(ages, values) for name, values in columns.items()}
    return Life(unit, tracks, ages[-1], "failed" if used == 1 else "running"), length - ages[-1]


def trial(failures=25, **kind):
    random = np.random.default_rng(0)
    fleet = learn([engine(random, f"old {number}", **kind)[0] for number in range(failures)])
    running, truths = zip(
        *(engine(random, f"new {number}", 0.75, **kind) for number in range(30)), strict=True
    )
    return fleet, running, np.array(truths)


@pytest.mark.parametrize("loads", [(1.0,), (0.6, 0.8, 1.0)], ids=["one load", "three loads"])
def test_sensors_are_fused_and_foretell_the_failure(loads):
    fleet, running, truths = trial(loads=loads)
    forecasts = [forecasts[-1] for forecasts in fleet.forecast(running)]
    _, low, middle, high = np.array([quantiles(forecast) for forecast in forecasts]).T
    assert np.abs(middle / truths - 1).mean() < 0.06
    assert ((low <= truths) & (truths <= high)).mean() >= 0.7

    first = forecasts[0]
    assert (first.parameter, first.limit, first.limit_learned) == (HEALTH_INDICATOR, 1.0, True)
    assert {sensor.name for sensor in first.evidence.sensors} == {"heat", "flow"}
    assert first.indicator[:20].mean() == pytest.approx(0, abs=0.03)
    assert first.level == pytest.approx(np.expm1(3) / np.expm1(4), abs=0.08)


def test_sensors_that_saw_nothing_coming_give_no_remaining_life():
    fleet, running, _ = trial(wears=False)
    assert all(forecast.remaining is None for forecasts in fleet.forecast(running) for forecast in forecasts)


def test_one_failure_teaches_no_failure_level():
    fleet, running, _ = trial(failures=1)
    assert HEALTH_INDICATOR not in [forecast.parameter for forecast in fleet.forecast(running)[0]]


def test_a_unit_may_lack_a_sensor_that_matters_little_but_not_those_that_matter():
    fleet, running, truths = trial()

    def without(*names):
        tracks = {name: track for name, track in running[0].tracks.items() if name not in names}
        return fleet.forecast([Life("new", tracks, running[0].end, "running")])[0][-1]

    assert quantiles(without("air"))[2] == pytest.approx(truths[0], rel=0.25)
    assert without("heat", "flow").remaining is None


@pytest.mark.parametrize(("sign", "direction"), [(1, "rising"), (-1, "falling")])
def test_one_sensors_failure_level_is_learned(sign, direction):
    (ages, values), *history = paths(0, 10, 1)
    failed = [
        life(str(unit), one[0], 10 + sign * one[1], outcome="failed") for unit, one in enumerate(history)
    ]
    ((forecast,),) = learn(failed).forecast([life("new", ages, 10 + sign * values)])
    ((told,),) = learn(fleet_of(history)).forecast([life("new", ages, values, 1.0)])
    assert (forecast.limit_learned, forecast.direction) == (True, direction)
    assert forecast.limit == pytest.approx(10 + sign, abs=0.05)
    assert quantiles(forecast)[2] == pytest.approx(quantiles(told)[2], rel=0.1)
