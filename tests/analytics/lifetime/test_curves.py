import numpy as np
import pytest
from pytest import approx
from scipy import stats
from scipy.optimize import isotonic_regression

from analytics.lifetime.curves.life_table import life_table
from analytics.lifetime.curves.probability_plot import paper_for, plotting_positions
from analytics.lifetime.curves.survival import survival_curve
from analytics.lifetime.laws import Lognormal, Normal, Weibull
from analytics.lifetime.sample import LifeSample


def test_kaplan_meier_and_its_bounds_agree_with_lifelines():
    lifelines = pytest.importorskip("lifelines")
    random = np.random.default_rng(1)
    ages, failed = np.ceil(30 * random.weibull(2, 90)), random.random(90) < 0.6
    entry = np.where(random.random(90) < 0.3, ages / 2 - 0.25, 0)
    theirs = lifelines.KaplanMeierFitter(alpha=0.1).fit(ages, failed, entry=entry)
    curve = survival_curve(LifeSample.of(ages, failed, entry=entry))
    assert curve.survival == approx(theirs.survival_function_at_times(curve.ends).to_numpy())
    bounds = theirs.confidence_interval_.loc[curve.ends].to_numpy()
    assert np.transpose(curve.bounds(0.9))[:-1] == approx(bounds[:-1])


def test_turnbull_on_single_inspections_is_the_isotonic_share_failed():
    ages, units, failed = np.array([1, 2, 3, 4, 5]), np.array([10, 12, 9, 14, 8]), np.array([1, 5, 2, 9, 7])
    lives = LifeSample.between([*0 * ages, *ages], [*ages, *np.inf * ages], [*failed, *(units - failed)])
    expected = isotonic_regression(failed / units, weights=units).x
    assert 1 - survival_curve(lives).at(ages) == approx(expected, abs=1e-4)


def test_turnbull_on_very_narrow_intervals_is_kaplan_meier():
    ages, failed = np.array([3.0, 5, 8, 9, 12, 15]), np.array([1, 0, 1, 1, 0, 1], dtype=bool)
    exact = survival_curve(LifeSample.of(ages, failed))
    narrow = survival_curve(LifeSample.between(ages - 1e-6, np.where(failed, ages, np.inf)))
    assert narrow.survival == approx(exact.survival, abs=1e-6)
    assert narrow.variance[:-1] == approx(exact.variance[:-1], rel=1e-4)


def test_the_steady_hazard_of_a_life_table_finds_a_constant_rate():
    lives = LifeSample.of(np.random.default_rng(1).exponential(50, 20_000))
    rate, lower, upper = life_table(lives, survival_curve(lives), 40).steady_hazard()
    assert rate[:3] == approx(1 / 50, rel=0.05)
    assert (lower[:3] < rate[:3]).all() and (rate[:3] < upper[:3]).all()


@pytest.mark.parametrize(
    "law", [Weibull(100, 2.5), Normal(100, 15), Lognormal(4, 0.5)], ids=lambda law: law.name
)
def test_a_perfect_sample_lies_straight_on_its_paper(law):
    shares = (np.arange(20) + 0.5) / 20
    ages, failed = plotting_positions(survival_curve(LifeSample.of(law.quantile(shares))), law)
    paper = paper_for(law)
    assert failed == approx(shares)
    assert stats.pearsonr(np.log(ages) if paper.log_ages else ages, paper.height(failed))[0] == approx(1)
