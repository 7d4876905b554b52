import numpy as np
import pytest
from pytest import approx

from analytics.errors import CannotTell, ModelError
from analytics.intervals.renewal_function import RenewalFunction
from analytics.lifetime.laws import Weibull
from analytics.lifetime.repairable.availability import availability, repaired_within, technical_utilisation
from analytics.lifetime.repairable.cumulative import mean_cumulative, observed_flow
from analytics.lifetime.repairable.law_behind import law_behind_counts, law_behind_flow
from analytics.lifetime.repairable.power_law import fit_power_law
from analytics.lifetime.repairable.stream import Stream
from analytics.lifetime.repairable.trend import laplace_trend


def power_law_stream(random, scale, shape, start, end):
    first, last = (start / scale) ** shape, (end / scale) ** shape
    return Stream.of(
        scale * random.uniform(first, last, random.poisson(last - first)) ** (1 / shape), end, start
    )


def test_laplace_leaves_out_the_failure_that_ended_the_watch():
    ages = np.array([177, 242, 293, 336, 368, 395, 410])
    expected = (ages[:-1].mean() - 205) / (410 / np.sqrt(12 * 6))
    trend = laplace_trend([Stream.of(ages)])
    assert (trend.laplace, trend.direction()) == (approx(expected), "worsening")


@pytest.mark.parametrize(
    ("shape", "most"), [(1.0, 0.06), (0.5, 0.09), (3.0, 0.06)], ids=["random", "bursts", "regular"]
)
def test_a_steady_asset_seldom_shows_a_trend(shape, most):
    random = np.random.default_rng(1)
    trends = [laplace_trend([Stream.of(random.weibull(shape, 40).cumsum())]) for _ in range(1000)]
    assert np.mean([trend.direction() != "steady" for trend in trends]) <= most


@pytest.mark.parametrize(("shape", "direction"), [(2.0, "worsening"), (0.5, "improving")])
def test_a_real_trend_is_found(shape, direction):
    random = np.random.default_rng(1)
    streams = [power_law_stream(random, 1, shape, 0, 50 ** (1 / shape)) for _ in range(100)]
    assert np.mean([laplace_trend([stream]).direction() == direction for stream in streams]) >= 0.8


def test_old_busy_assets_beside_young_quiet_ones_are_no_trend():
    streams = [Stream.of(np.arange(5, 100, 10), 100), Stream.of(np.arange(500.5, 600), 600, 500)]
    assert laplace_trend(streams).laplace == approx(0)


def test_three_failures_show_no_trend_either_way():
    with pytest.raises(CannotTell):
        laplace_trend([Stream.of([90, 95, 99], 100)])


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
def test_the_power_law_of_one_asset_has_crows_closed_form(unit):
    ages = np.array([40, 95, 130, 170, 185, 210])
    shape = 6 / np.log(220 / ages).sum()
    law = fit_power_law([Stream.of(ages * unit, 220 * unit)])
    assert (law.shape, law.scale / unit) == approx((shape, 220 / 6 ** (1 / shape)))


def test_power_law_bounds_cover_the_truth_with_late_starts():
    random, covered = np.random.default_rng(1), 0
    for _ in range(200):
        streams = [power_law_stream(random, 10, 1.6, start, start + 40) for start in (0, 20, 70)]
        low, high = fit_power_law(streams).shape_bounds
        covered += low < 1.6 < high
    assert covered / 200 == approx(0.9, abs=0.05)


def test_the_mean_cumulative_function_counts_only_assets_under_watch():
    counted = mean_cumulative([Stream.of([2, 7], 10), Stream.of([4], 5), Stream.of([9], 12, start=6)])
    assert counted.ages.tolist() == [2, 4, 7, 9]
    assert counted.mean == approx([0.5, 1, 1.5, 2])


def test_its_bounds_widen_for_unlike_assets():
    random, covered = np.random.default_rng(1), 0
    for _ in range(100):
        counted = mean_cumulative(
            [power_law_stream(random, 1 / rate, 1, 0, 20) for rate in random.gamma(2, 0.5, 30)]
        )
        covered += counted.lower[-1] < 20 < counted.upper[-1]
    assert covered >= 80


def test_the_flow_is_failures_over_time_watched():
    flow = observed_flow([Stream.of([1, 2, 3, 8], 10), Stream.of([4], 5)])
    assert flow.rate == approx([4 / 10, 1 / 5])


def test_the_renewal_equation_goes_there_and_back():
    law, ages = Weibull(100, 2.5), np.linspace(0, 400, 801)
    found = law_behind_counts(ages, RenewalFunction(law).failures(ages))
    assert found.survival([30, 100, 170]) == approx(law.survival([30, 100, 170]), abs=1e-3)


def test_a_flow_that_dies_away_suddenly_has_no_law():
    with pytest.raises(CannotTell, match="as good as new"):
        law_behind_flow(lambda age: np.where(age < 1, 1.0, 0.0), 5)


def test_shares_of_time():
    assert technical_utilisation(900, 40, 60) == 0.9
    assert repaired_within(np.arange(1, 21), 5) == 0.25
    assert repaired_within([2, 6], 4) == approx(1 - np.exp(-1))
    with pytest.raises(ModelError, match="repair"):
        availability(100, -1)


def test_a_failure_outside_the_watch_is_refused():
    with pytest.raises(ModelError):
        Stream.of([5, 12], end=10)
