import numpy as np
import pytest
from pytest import approx
from scipy import stats

from analytics.lifetime.fitting.fit import fit_law
from analytics.lifetime.goodness.kolmogorov import kolmogorov_test
from analytics.lifetime.sample import LifeSample


def complete(lives, random):
    return LifeSample.of(lives)


def suspended(lives, random):
    ends = random.uniform(0.2, 2.2, len(lives))
    return LifeSample.of(np.minimum(lives, ends), lives <= ends)


def mostly_suspended(lives, random):
    ends = random.uniform(0, 1.3, len(lives))
    return LifeSample.of(np.minimum(lives, ends), lives <= ends)


def replaced_at_a_set_age(lives, random):
    return LifeSample.of(np.minimum(lives, 0.9), lives <= 0.9)


def entered_late(lives, random):
    entry = random.uniform(0, 0.6, len(lives)) * (random.random(len(lives)) < 0.5)
    seen, ends = lives > entry, entry + 1.0
    return LifeSample.of(np.minimum(lives, ends)[seen], (lives <= ends)[seen], entry=entry[seen])


def inspected_together(lives, random):
    lower = np.minimum(np.floor(lives * 4) / 4, 1.5)
    return LifeSample.between(lower, np.where(lower < 1.5, lower + 0.25, np.inf))


def some_found_at_inspections(lives, random):
    phase = random.uniform(0, 0.15, len(lives))
    upper, found = phase + np.ceil((lives - phase) / 0.15) * 0.15, random.random(len(lives)) < 0.5
    return LifeSample.between(
        np.where(found, np.maximum(upper - 0.15, 0), lives), np.where(found, upper, lives)
    )


def share_rejected(watch, size, trials, draw=lambda random, size: random.weibull(2, size)):
    random, rejected = np.random.default_rng(1), 0
    for trial in range(trials):
        lives = watch(draw(random, size), random)
        # With 99 resamples, p ≤ 0.05 has exactly that chance.
        test = kolmogorov_test(lives, fit_law(lives, "weibull"), resamples=99, seed=trial)
        assert test.p is not None
        rejected += test.rejected
    return rejected / trials


@pytest.mark.parametrize("watch", [complete, suspended, replaced_at_a_set_age])
def test_a_true_law_is_rejected_3_to_7_times_in_100(watch):
    assert 0.03 <= share_rejected(watch, 40, 1000) <= 0.07


@pytest.mark.parametrize(
    ("watch", "size"),
    [(entered_late, 50), (mostly_suspended, 400), (inspected_together, 100), (some_found_at_inspections, 30)],
)
def test_the_level_holds_for_other_kinds_of_log(watch, size):
    assert 0.02 <= share_rejected(watch, size, 250) <= 0.09


@pytest.mark.parametrize("watch", [complete, suspended, some_found_at_inspections])
def test_two_populations_are_not_passed_as_one_law(watch):
    def mixed(random, size):
        return random.weibull(6, size) * random.choice([0.3, 1.0], size)

    assert share_rejected(watch, 80, 20, mixed) >= 0.8


def test_it_agrees_with_scipy():
    ages = np.random.default_rng(4).gamma(6, 10, 35)
    theirs = stats.goodness_of_fit(stats.expon, ages / 9, known_params={"loc": 0}, statistic="ks", rng=1)
    lives = LifeSample.of(ages)
    test = kolmogorov_test(lives, fit_law(lives, "exponential"))
    assert (test.d, test.p) == (approx(theirs.statistic), approx(theirs.pvalue, abs=0.03))
    assert (test.rejected, test.handbook_verdict) == (True, "poor")


def test_too_few_failures_get_a_reason_and_no_p_value():
    lives = LifeSample.of([5, 60, 100, 100], [1, 1, 0, 0])
    test = kolmogorov_test(lives, fit_law(lives, "weibull"))
    assert (test.p, test.rejected) == (None, False)
    assert "at least 4 failures" in test.basis


def test_wide_uneven_intervals_get_no_p_value():
    lives = LifeSample.between([1, 2, 30, 3, 45, 8], [40, 55, 90, 20, 200, 70])
    assert "wide intervals" in kolmogorov_test(lives, fit_law(lives, "weibull")).basis
