"""The formulas against counted crossings of simulated signals."""

import numpy as np
import pytest
from scipy import stats
from scipy.ndimage import gaussian_filter1d

from analytics.errors import CannotTell
from analytics.risk.fluctuation import Fluctuation
from analytics.risk.outcrossing import drifting_no_crossing_probability, sampled_rate
from benchmarks.forecast_calibration import noise


def signal(values, step=1.0):
    return Fluctuation.of(step * np.arange(len(values)), values)


@pytest.mark.parametrize("correlation", [-0.5, 0.0, 0.8, 0.97])
def test_the_sampled_rate_matches_the_count(correlation):
    swings = signal(60 + 4 * noise(np.random.default_rng(0), 500_000, correlation), step=0.25)
    for level in (64, 68, 70):
        assert swings.gaussian_rate(level) == pytest.approx(swings.counted_rate(level), rel=0.06)
    assert swings.heavy_tail is None


def test_rices_rate_matches_the_count_for_a_smooth_signal():
    swings = signal(gaussian_filter1d(np.random.default_rng(0).normal(size=1_000_000), 5))
    for level in swings.sd * np.array([0.0, 1.0, 2.0]):
        assert swings.rice_rate(level) == pytest.approx(swings.counted_rate(level), rel=0.05)


def test_a_drifting_mean_matches_simulation():
    steps, means = np.arange(200.0), np.linspace(0, 1.5, 200)
    values = means + np.random.default_rng(0).normal(size=(10_000, 200))
    survived = np.cumprod(values < 3.5, axis=1).mean(axis=0)
    found = drifting_no_crossing_probability(steps, sampled_rate(3.5 - means, 0.0))
    assert found == pytest.approx(survived, abs=0.02)


def test_a_heavy_tail_is_planned_for_beyond_the_highest_reading():
    signals = [signal(np.random.default_rng(seed).standard_t(5, 20_000)) for seed in range(15)]
    true = stats.t.sf(15, 5)
    assert max(swings.gaussian_rate(15) for swings in signals) < true / 1000
    assert true / 3 < np.median([swings.rate(15) for swings in signals]) < 3 * true


def test_few_readings_do_not_promise_too_much():
    random = np.random.default_rng(0)
    rates = [signal(random.normal(size=8)).rate(3.0) for _ in range(500)]
    assert np.mean(rates) > stats.norm.sf(3.0)


def test_the_correlation_interval_of_a_known_process():
    swings = signal(noise(np.random.default_rng(0), 400_000, 0.995), step=2.0)
    lags = np.log(np.sin(np.pi / 2 * (1 - 1 / 3))) / np.log(0.995)
    assert swings.correlation_interval(3) == pytest.approx(2 * lags, rel=0.1)


@pytest.mark.parametrize("values", [[1.0, 2.0, 1.0], [3.0] * 10])
def test_too_little_to_judge(values):
    with pytest.raises(CannotTell):
        signal(np.array(values))
