import numpy as np
import pytest

from benchmarks.forecast_calibration import noise
from tests.analytics.degradation.fleets import alone, fleet_of, life, paths, quantiles, rising, together

pytestmark = pytest.mark.filterwarnings("error")
FLEETS = pytest.mark.parametrize("finished", [0, 1, 8, 24])


def table(lives):
    return np.array([quantiles(forecast) for forecast in together(lives)[2:4]])


@FLEETS
@pytest.mark.parametrize("factor", [1e-6, 3600.0, 1e9])
def test_the_unit_of_time_does_not_matter(finished, factor):
    found = paths(1, finished)
    scaled = [(ages * factor, values) for ages, values in found]
    assert table(fleet_of(scaled)) / factor == pytest.approx(table(fleet_of(found)), rel=2e-3)


@FLEETS
@pytest.mark.parametrize(("factor", "offset"), [(1e-9, 0.0), (1e9, 0.0), (1.8, 32.0)])
def test_the_unit_of_the_value_does_not_matter(finished, factor, offset):
    found = paths(2, finished)
    scaled = [
        life(str(unit), ages, factor * values + offset, factor + offset)
        for unit, (ages, values) in enumerate(found)
    ]
    assert table(scaled) == pytest.approx(table(fleet_of(found)), rel=2e-3)


@FLEETS
def test_falling_mirrors_rising(finished):
    found = paths(3, finished)
    falling = [life(str(unit), ages, 5 - values, lower=4.0) for unit, (ages, values) in enumerate(found)]
    assert table(falling) == pytest.approx(table(fleet_of(found)), rel=2e-3)
    down, up = together(falling)[3], together(fleet_of(found))[3]
    assert (down.direction, up.direction) == ("falling", "rising")
    assert down.rate == pytest.approx(-up.rate, rel=1e-3)
    assert down.band.low == pytest.approx(5 - up.band.high, rel=1e-3)


@pytest.mark.parametrize(("sign", "direction", "limit"), [(1, "rising", 17), (-1, "falling", 3)])
def test_a_band_is_judged_on_the_side_that_the_level_heads_for(sign, direction, limit):
    forecast = alone(10 + sign * rising(4), 17, 3)
    assert (forecast.direction, forecast.limit) == (direction, limit)
    assert quantiles(forecast) == pytest.approx(quantiles(alone(rising(4), 7)), rel=2e-3)


@pytest.mark.parametrize("finished", [0, 8, 24, 130])
def test_the_order_of_assets_does_not_matter(finished):
    lives = fleet_of(paths(5, finished))
    backward = np.array([quantiles(forecast) for forecast in together(lives[::-1])[::-1][2:4]])
    assert backward == pytest.approx(table(lives), rel=1e-4)


def test_the_same_readings_give_the_same_forecast():
    assert (table(fleet_of(paths(6, 24))) == table(fleet_of(paths(6, 24)))).all()


def test_a_nearer_limit_is_reached_sooner():
    assert (np.diff([quantiles(alone(rising(7), limit)) for limit in (4.5, 5, 7, 10)], axis=0) > 0).all()


def test_readings_that_share_their_noise_give_a_wider_band():
    def width(correlation, seed):
        values = np.linspace(1, 4, 2000) + 0.15 * noise(np.random.default_rng(seed), 2000, correlation)
        band = alone(values, 7).band
        return (band.high - band.low)[band.ages <= 1999][-1]

    independent, shared = (np.median([width(one, seed) for seed in range(9)]) for one in (0.0, 0.98))
    assert shared > 3 * independent


def test_noisy_readings_pass_the_limit_before_their_mean_does():
    calm, noisy = (quantiles(alone(rising(8, 2000, scatter), 7))[2] for scatter in (0.01, 0.4))
    assert calm == pytest.approx(2000, rel=0.03)
    assert 1100 < noisy < 1700


def test_the_band_meets_the_limit_at_the_forecasts_quantiles():
    forecast = alone(rising(9), 7)
    band = forecast.band
    meets = [np.interp(7, edge, band.ages) - forecast.last_age for edge in (band.high, band.middle, band.low)]
    assert meets == pytest.approx(quantiles(forecast)[1:], rel=0.02)
