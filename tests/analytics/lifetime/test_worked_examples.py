import numpy as np
import pytest
from pytest import approx

from analytics.intervals.renewal_function import RenewalFunction
from analytics.lifetime.comparisons.samples import correlation, variance_ratio
from analytics.lifetime.curves.life_table import life_table
from analytics.lifetime.curves.survival import survival_curve
from analytics.lifetime.fitting.fit import fit_law
from analytics.lifetime.goodness.kolmogorov import kolmogorov_test
from analytics.lifetime.mean_bounds import (
    exponential_lower_bound,
    exponential_mean_bounds,
    normal_mean_bounds,
)
from analytics.lifetime.repairable.availability import availability, operational_readiness
from analytics.lifetime.repairable.law_behind import law_behind_flow
from analytics.lifetime.sample import LifeSample


def close(expected):
    return approx(expected, rel=1e-4)


def test_life_table():
    failures, edges = [185, 42, 36, 30, 17, 8, 14, 9, 6, 3], np.arange(0, 31, 3)
    lives = LifeSample.between(edges, [*edges[1:], np.inf], [*failures, 800 - sum(failures)])
    table = life_table(lives, survival_curve(lives), 3)
    assert table.failures.tolist() == failures
    assert table.survival_at_start == close(
        [1.0, 0.76875, 0.71625, 0.67125, 0.63375, 0.6125, 0.6025, 0.585, 0.57375, 0.56625]
    )
    assert table.density == close(
        [0.0770833, 0.0175, 0.015, 0.0125, 0.00708333, 0.00333333, 0.00583333, 0.00375, 0.0025, 0.00125]
    )
    hazard = [0.0770833, 0.0227642, 0.0209424, 0.018622, 0.0111769]
    assert table.hazard == close([*hazard, 0.00544218, 0.00968188, 0.00641026, 0.0043573, 0.00220751])


def check_fit(ages, name, parameters, loglik, d, scaled, p_values):
    lives = LifeSample.of(np.array(ages.split(), dtype=float))
    fit = fit_law(lives, name)
    test = kolmogorov_test(lives, fit)
    assert fit.law.parameters == close(parameters)
    assert (fit.loglik, test.d, test.scaled) == close((loglik, d, scaled))
    if p_values:
        assert test.table_p() == close(p_values[0])
        assert test.p == approx(p_values[1], abs=0.03)


@pytest.mark.parametrize(
    "case",
    [
        ("exponential", {"mean": 30.6429}, -123.827, 0.111074, 0.587751, (0.842828, 0.7)),
        ("weibull", {"shape": 0.964543, "scale": 30.1291}, -123.796, 0.100768, 0.533214, None),
        ("normal", {"mean": 30.6429, "sd": 31.7538}, -136.555, 0.226456, 1.19829, (0.0961626, 0.001)),
        ("lognormal", {"mu": 2.83293, "sigma": 1.16643}, -123.363, 0.0852408, 0.451052, None),
        ("gamma", {"shape": 0.98138, "scale": 31.2243}, -123.824, 0.108454, 0.573882, None),
        ("rayleigh", {"sigma": 31.2033}, -141.347, 0.404487, 2.14034, None),
    ],
    ids=lambda case: case[0],
)
def test_fit_exponential_like(case):
    check_fit("2 2 3 3 5 6 7 8 9 9 13 15 16 17 18 20 21 25 27 35 38 53 56 69 77 86 98 120", *case)


@pytest.mark.parametrize(
    "case",
    [
        ("exponential", {"mean": 55.4}, -125.364, 0.378666, 1.89333, (0.000990253, 0.0)),
        ("weibull", {"shape": 2.79642, "scale": 62.2997}, -112.163, 0.15204, 0.7602, None),
        ("normal", {"mean": 55.4, "sd": 21.7972}, -112.518, 0.156895, 0.784474, (0.519217, 0.114)),
        ("lognormal", {"mu": 3.91881, "sigma": 0.47182}, -114.665, 0.17802, 0.8901, None),
        ("gamma", {"shape": 5.38213, "scale": 10.2933}, -113.178, 0.164368, 0.821838, None),
        ("rayleigh", {"sigma": 42.0968}, -114.028, 0.19831, 0.991549, None),
    ],
    ids=lambda case: case[0],
)
def test_fit_normal_like(case):
    check_fit("12 25 34 34 34 34 34 34 45 45 45 53 61 61 61 61 69 69 69 75 75 84 84 92 95", *case)


def test_mtbf_bounds_a():
    bounds = exponential_mean_bounds(450, 10, 0.9, stopped_at_failure=True)
    assert (bounds.mean, bounds.lower, bounds.upper) == close((45.0, 28.6529, 82.9431))


def test_mtbf_bounds_b():
    bounds = exponential_mean_bounds(1830, 15, 0.8, stopped_at_failure=True)
    assert (bounds.mean, bounds.lower, bounds.upper) == close((122.0, 90.9181, 177.677))


def test_mtbf_bounds_no_failure():
    assert exponential_lower_bound(5000, 0, 0.9) == close(2171.47)


def test_normal_mean_bounds():
    bounds = normal_mean_bounds([51, 67, 160, 92, 113, 217, 25, 193], 0.9)
    assert (bounds.mean, bounds.lower, bounds.upper) == close((114.75, 68.3801, 161.12))


def test_availability():
    assert availability(360, 24) == close(0.9375)
    assert operational_readiness(360, 24, 48) == close(0.820475)


def test_survival_from_failure_flow():
    def flow(age):
        return 1e-4 + 1.3e-4 * np.exp(-1.22e-4 * age)

    law = law_behind_flow(flow, horizon=300_000)
    assert law.survival([2000, 10000]) == close([0.652947, 0.235637])
    assert law.mean_life() == close(10000.0)
    assert np.diff(RenewalFunction(law).failures([4900, 5100])) / 200 == approx(flow(5000), rel=1e-3)


def test_correlation():
    assert correlation([9, 12, 10, 9], [20, 19, 19, 22]).r == close(-0.666667)


def test_variance_ratio():
    ratio = variance_ratio([4, 8, 5, 7], [12, 11, 8, 10])
    assert (ratio.f, ratio.critical) == close((1.14286, 9.27663))
