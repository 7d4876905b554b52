import numpy as np
import pytest
from pytest import approx
from scipy import signal, stats

from analytics.errors import CannotTell
from analytics.lifetime.comparisons.log_rank import log_rank
from analytics.lifetime.comparisons.samples import correlation, grubbs, variance_ratio
from analytics.lifetime.sample import LifeSample


def test_log_rank_agrees_with_scipy_on_tied_and_suspended_lives():
    random = np.random.default_rng(1)
    groups = [(np.ceil(scale * random.weibull(2, 40)), random.random(40) < 0.7) for scale in (20, 28)]
    theirs = stats.logrank(*(stats.CensoredData.right_censored(ages, ~failed) for ages, failed in groups))
    test = log_rank(*(LifeSample.of(*group) for group in groups))
    assert (test.chi_square, test.p) == approx((theirs.statistic**2, theirs.pvalue))
    assert test.observed > test.expected


def test_groups_that_never_ran_at_the_same_age_cannot_be_compared():
    with pytest.raises(CannotTell):
        log_rank(LifeSample.of([1, 2]), LifeSample.of([8, 9], entry=5))


def test_grubbs_finds_a_stray_value_and_keeps_its_level():
    samples = np.random.default_rng(1).normal(size=(2000, 12))
    assert np.mean([grubbs(sample).p <= 0.05 for sample in samples]) == approx(0.05, abs=0.015)
    stray = grubbs([*samples[0], 9])
    assert (stray.position, stray.p < 0.001) == (12, True)


def test_the_variance_ratio_keeps_its_level_whichever_group_is_wider():
    random = np.random.default_rng(1)
    tests = [variance_ratio(random.normal(size=5), random.normal(size=25)) for _ in range(2000)]
    assert np.mean([test.p <= 0.05 for test in tests]) == approx(0.05, abs=0.015)


def test_correlation_agrees_with_scipy():
    x, noise = np.random.default_rng(1).normal(size=(2, 30))
    found = correlation(x, x + 2 * noise)
    assert (found.r, found.p) == approx(tuple(stats.pearsonr(x, x + 2 * noise)))


def test_unrelated_slow_signals_are_seldom_called_linked():
    pairs = signal.lfilter([1], [1, -0.9], np.random.default_rng(1).normal(size=(500, 2, 300)))
    assert np.mean([correlation(*pair).p <= 0.05 for pair in pairs]) > 0.4
    assert np.mean([correlation(*pair, in_time_order=True).p <= 0.05 for pair in pairs]) < 0.08


@pytest.mark.parametrize("values", [[4, 4, 4, 4], [1, 2]])
def test_constant_or_too_few_values_cannot_be_tested(values):
    with pytest.raises(CannotTell):
        grubbs(values)
