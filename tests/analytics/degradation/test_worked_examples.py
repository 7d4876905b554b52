import numpy as np
import pytest
from scipy import stats
from scipy.optimize import brentq

from analytics.degradation import shapes
from analytics.degradation.blocks import in_blocks
from analytics.degradation.first_inspection import StraightWear, first_inspection_and_warning_level
from analytics.degradation.lives import Track
from analytics.degradation.models import gamma, wiener
from analytics.degradation.models.own_path import passed_probability
from analytics.degradation.path_fit import NOISES, fit_paths
from analytics.degradation.quantiles import LEVELS, invert, student_probability
from analytics.degradation.screening import screen
from tests.analytics.degradation.fleets import alone

AGES = np.arange(0.0, 1000, 100)
VALUES = np.array([1.02, 1.31, 1.48, 1.83, 2.01, 2.38, 2.49, 2.86, 3.02, 3.35])


def close(expected):
    return pytest.approx(expected, rel=1e-4)


def deciles(probability, low, high):
    return [brentq(lambda time, p=p: probability(time) - p, low, high) for p in (0.1, 0.5, 0.9)]


def test_straight_trend():
    blocks = in_blocks([screen(Track(AGES, VALUES, 5.0)).current], np.array([0]), np.array([10]))
    only_straight = np.arange(len(shapes.PRIOR)) == shapes.STRAIGHT
    fit = fit_paths(blocks, noises=NOISES[:1], prior=only_straight.astype(float))
    level, climb, climb_variance = (
        one[0, shapes.STRAIGHT] for one in (fit.level, fit.climb, fit.climb_variance)
    )
    passed = passed_probability(fit)

    assert 5 + level - climb == close(1.02436)
    assert climb / 900 == close(0.00255697)
    assert np.sqrt(climb_variance * 10 * (AGES / 900).var()) == close(0.0532945)
    ages = deciles(lambda age: passed(np.array([[age / 900 - 1]])).item(), 900, 3000)
    assert ages == close([1519.33, 1554.82, 1592.59])


def test_the_default_forecast_keeps_the_straight_trends_middle_and_admits_more_doubt():
    low, middle, high = 900 + alone(VALUES, 5.0, ages=AGES).remaining.quantile([0.1, 0.5, 0.9])
    assert middle == pytest.approx(1554.82, rel=0.02)
    assert 1250 < low < 1519.33
    assert 1592.59 < high < 2000


def test_wiener_known():
    found = deciles(lambda time: wiener.passage_probability(time, 6, 0.002, 0.012), 1, 1e4)
    assert found == close([2592.42, 2982.12, 3430.54])


def test_gamma_known():
    found = deciles(lambda time: gamma.passage_probability(time, 6, 0.03, 0.07), 1, 1e4)
    assert found == close([2482.12, 2868.25, 3272.64])


def test_first_inspection_and_warning_level():
    found = first_inspection_and_warning_level(StraightWear(0.2, 0.02, 0.0004, 8e-5), 2.0, 0.99, 500)
    assert (found.first_inspection, found.warning_level) == close((2991.72, 1.74611))


def test_an_uncertain_drift_agrees_with_averaging_the_inverse_gaussian_law():
    drifts = stats.norm.ppf((np.arange(2000) + 0.5) / 2000, 0.002, 0.0004)
    expected = stats.invgauss.cdf(2500, 6 / drifts / 250_000, scale=250_000).mean()
    assert wiener.passage_probability(2500, 6, 0.002, 0.012, 0.0004) == pytest.approx(expected, rel=1e-3)


def test_quantiles_found_on_a_grid_match_the_law():
    law = stats.weibull_min(2.5, scale=300)
    assert invert(law.cdf, np.array([100.0]))[0, :-1] == pytest.approx(law.ppf(LEVELS[:-1]), rel=0.01)


@pytest.mark.parametrize("freedom", [3, 8, 22])
def test_the_quick_student_law_matches_the_exact_one(freedom):
    values = np.linspace(-5, 5, 41)
    assert student_probability(values, np.array(freedom)) == pytest.approx(
        stats.t.cdf(values, freedom), rel=0.08
    )
