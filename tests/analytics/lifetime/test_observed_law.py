import numpy as np
import pytest
from pytest import approx

from analytics.intervals.age_replacement import replace_by_age
from analytics.lifetime.curves.observed_law import observed_law, resampled_laws
from analytics.lifetime.fitting.fit import fit_law
from analytics.lifetime.laws import Weibull
from analytics.lifetime.sample import LifeSample


def two_kinds(count, seed):
    """Half fail close to 40, and the rest last three times as long."""
    random = np.random.default_rng(seed)
    return np.where(random.random(count) < 0.5, random.normal(40, 3, count), random.normal(120, 20, count))


def test_it_keeps_the_mean_of_lives_that_all_failed():
    ages = two_kinds(60, seed=1)
    assert observed_law(LifeSample.of(ages), Weibull(90, 2)).mean_life() == approx(ages.mean(), rel=0.005)


@pytest.mark.parametrize("entry", [0, 30])
def test_the_fitted_law_fills_in_the_ages_that_nobody_watched(entry):
    truth = Weibull(100, 2)
    ages = 100 * np.random.default_rng(2).weibull(2, 4000)
    ages = ages[ages > entry]
    law = observed_law(LifeSample.of(np.minimum(ages, 80), ages < 80, entry=entry), truth)
    checked = [15, 50, 80, 150, 250]
    assert law.survival(checked) == approx(truth.survival(checked), abs=0.02)


@pytest.mark.parametrize("seed", range(5))
def test_where_the_weibull_law_is_wrong_it_advises_better_and_promises_what_it_delivers(seed):
    lives, future = LifeSample.of(two_kinds(80, seed)), two_kinds(200_000, seed=99)

    def true_cost(age):
        return np.where(future < age, 8, 1).mean() / np.minimum(future, age).mean()

    weibull = fit_law(lives, Weibull.name).law
    observed = replace_by_age(observed_law(lives, weibull), 1, 8)
    assert observed.cost_rate == approx(true_cost(observed.interval), rel=0.1)
    assert true_cost(observed.interval) < true_cost(replace_by_age(weibull, 1, 8).interval)


def test_resampled_laws_scatter_as_the_mean_of_a_sample_does():
    ages = two_kinds(100, seed=3)
    means = [law.mean_life() for law in resampled_laws(LifeSample.of(ages), Weibull(90, 2), 60)]
    assert np.std(means) == approx(ages.std() / 10, rel=0.25)
