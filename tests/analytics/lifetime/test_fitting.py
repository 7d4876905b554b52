import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import optimize, stats

from analytics.errors import CannotTell, ModelError
from analytics.lifetime.fitting.bounds import likelihood_bounds
from analytics.lifetime.fitting.fit import fit_law, rank_laws
from analytics.lifetime.fitting.given_shape import fit_given_shape
from analytics.lifetime.fitting.predictive import predictive_constant_rate, predictive_weibull
from analytics.lifetime.laws import Weibull
from analytics.lifetime.sample import LifeSample


def censored(size, seed=1):
    random = np.random.default_rng(seed)
    lives, ends = 100 * random.weibull(2.2, size), random.uniform(20, 240, size)
    return np.minimum(lives, ends), lives <= ends


@pytest.mark.parametrize(
    ("name", "peer"),
    [
        ("weibull", stats.weibull_min),
        ("lognormal", stats.lognorm),
        ("gamma", stats.gamma),
        ("rayleigh", stats.rayleigh),
        ("exponential", stats.expon),
        ("normal", stats.norm),
    ],
)
def test_every_kind_of_censoring_agrees_with_scipy(name, peer):
    ages, failed = censored(40)
    left, between = [30.0, 55.0], [[40.0, 70.0], [90.0, 160.0]]
    data = stats.CensoredData(ages[failed], right=ages[~failed], left=left, interval=between)
    theirs = peer(*(peer.fit(data) if name == "normal" else peer.fit(data, floc=0)))
    lives = LifeSample.between([*ages, 0, 0, 40, 90], [*np.where(failed, ages, np.inf), *left, 70, 160])
    assert fit_law(lives, name).law.quantile([0.1, 0.5, 0.9]) == approx(theirs.ppf([0.1, 0.5, 0.9]), rel=1e-3)


@pytest.mark.parametrize(("name", "fitter"), [("weibull", "WeibullFitter"), ("lognormal", "LogNormalFitter")])
def test_late_entry_agrees_with_lifelines(name, fitter):
    lifelines = pytest.importorskip("lifelines")
    ages, failed = censored(80)
    entry = ages * np.random.default_rng(2).choice([0, 0.3, 0.8], len(ages))
    theirs = getattr(lifelines, fitter)().fit(ages, failed, entry=entry)
    fit = fit_law(LifeSample.of(ages, failed, entry=entry), name)
    assert list(fit.law.parameters.values()) == approx(theirs.params_.tolist(), rel=1e-3)
    assert fit.loglik == approx(theirs.log_likelihood_)


@settings(max_examples=12)
@given(st.integers(0, 10_000), st.integers(-9, 9), st.integers(5, 14))
def test_nothing_depends_on_the_unit_of_time(seed, power, size):
    (ages, failed), unit = censored(size, seed), 10.0**power
    plain, scaled = (rank_laws(LifeSample.of(ages * factor, failed)).fits for factor in (1, unit))
    assert [fit.law.name for fit in plain] == [fit.law.name for fit in scaled]
    for one, other in zip(plain, scaled, strict=True):
        assert other.law.quantile(0.5) / unit == approx(one.law.quantile(0.5), rel=1e-4)


def test_a_count_stands_for_repeated_rows():
    ages, failed = censored(12)
    counts = np.arange(1, 13)
    counted = rank_laws(LifeSample.of(ages, failed, counts)).fits
    repeated = rank_laws(LifeSample.of(np.repeat(ages, counts), np.repeat(failed, counts))).fits
    assert [fit.aicc for fit in counted] == approx([fit.aicc for fit in repeated])


def test_pooling_a_large_sample_keeps_the_fit():
    ages = np.random.default_rng(1).lognormal(3, 0.7, 20_000)
    exact = {"mu": np.log(ages).mean(), "sigma": np.log(ages).std()}
    assert fit_law(LifeSample.of(ages), "lognormal").law.parameters == approx(exact, rel=1e-5)


def test_two_causes_are_told_apart():
    random = np.random.default_rng(3)
    ages = np.minimum(random.exponential(300, 1500), 100 * random.weibull(6, 1500))
    best = rank_laws(LifeSample.of(ages)).fits[0].law
    assert best.parameters == approx({"random_mean": 300, "scale": 100, "shape": 6}, rel=0.1)


def test_bounds_are_where_the_profile_likelihood_falls_by_half_chi_square():
    lives = LifeSample.of(*censored(25))
    fit = fit_law(lives, "weibull")
    for b10 in likelihood_bounds(lives, fit, 0.9).quantile(0.1):

        def misfit(shape, b10=b10):
            return -lives.likelihood(Weibull(b10 / (-np.log(0.9)) ** (1 / shape), shape))

        lowest = optimize.minimize_scalar(misfit, bounds=(0.3, 20)).fun
        assert 2 * (fit.loglik + lowest) == approx(stats.chi2.ppf(0.9, 1), rel=5e-3)


def test_the_predictive_law_keeps_a_promise_that_the_fitted_one_breaks():
    truth, random, broken = Weibull(1, 2), np.random.default_rng(1), []
    for _ in range(300):
        lives = LifeSample.of(random.weibull(2, 4))
        fitted = fit_law(lives, "weibull").law
        ages = [law.quantile(0.05) for law in (fitted, predictive_weibull(lives, fitted))]
        broken.append(truth.failure_probability(ages))
    by_fit, by_prediction = np.mean(broken, axis=0)
    assert by_fit > 0.12
    assert by_prediction == approx(0.05, abs=0.015)


def test_a_constant_rate_from_few_failures_has_a_long_tail():
    assert predictive_constant_rate(900, 3).survival([0, 900, 2700]) == approx([1, 1 / 8, 1 / 64])


def test_a_given_shape_bounds_the_life_without_a_failure():
    found = fit_given_shape(LifeSample.of([100, 200, 300], False), shape=2, confidence=0.9)
    assert found.law is None
    assert found.cautious.survival([100, 200, 300]).prod() == approx(0.1)


@pytest.mark.parametrize(
    "rows",
    [([5, np.nan], [5, 9]), ([5, 9], [5, 8]), ([5, 9], [5, 9], [1, 0.5]), ([5, 9], [5, 9], 1, [0, 12])],
    ids=["not a number", "upside down", "half a unit", "entry after the end"],
)
def test_an_impossible_row_is_named(rows):
    with pytest.raises(ModelError, match="Row 2"):
        LifeSample.between(*rows)


def test_one_inspection_age_gives_no_spread():
    with pytest.raises(CannotTell, match="spread"):
        fit_law(LifeSample.between([0, 100], [100, np.inf], [3, 7]), "weibull")
