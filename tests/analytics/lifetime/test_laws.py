import numpy as np
import pytest
from scipy import integrate, stats

from analytics.errors import ModelError
from analytics.lifetime.laws import Exponential, Gamma, Lognormal, Normal, Rayleigh, Weibull

PAIRS = [
    (Exponential(30), stats.expon(scale=30)),
    (Weibull(30, 2.5), stats.weibull_min(2.5, scale=30)),
    (Weibull(30, 0.6), stats.weibull_min(0.6, scale=30)),
    (Normal(30, 9), stats.norm(30, 9)),
    (Lognormal(3, 0.7), stats.lognorm(0.7, scale=np.exp(3))),
    (Gamma(3.5, 9), stats.gamma(3.5, scale=9)),
    (Rayleigh(25), stats.rayleigh(scale=25)),
]


@pytest.mark.parametrize(("law", "peer"), PAIRS)
def test_laws_agree_with_scipy(law, peer):
    ages = np.array([1e-6, 0.5, 10, 30, 70, 200])
    assert law.survival(ages) == pytest.approx(peer.sf(ages), rel=1e-9, abs=0)
    assert law.failure_probability(ages) == pytest.approx(peer.cdf(ages), rel=1e-9, abs=0)
    assert law.density(ages) == pytest.approx(peer.pdf(ages), rel=1e-9, abs=0)
    assert law.hazard(ages) == pytest.approx(peer.pdf(ages) / peer.sf(ages), rel=1e-8, abs=0)
    assert law.quantile([0.01, 0.5, 0.9999]) == pytest.approx(peer.ppf([0.01, 0.5, 0.9999]))
    assert law.mean_life() == pytest.approx(integrate.quad(peer.sf, 0, np.inf)[0], rel=1e-6)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("law", [law for law, _ in PAIRS])
def test_ends_of_the_range(law):
    assert law.quantile(0.0) == 0
    assert law.quantile(1.0) == np.inf
    assert law.survival(np.inf) == 0
    assert not np.isnan(law.hazard(0.0))
    assert np.all(np.diff(law.cumulative_hazard(np.geomspace(1, 1e9, 500))) > 0)
    assert np.isfinite(law.cumulative_hazard(1e9))


def test_gamma_hazard_is_exact_where_survival_underflows():
    shocks = np.array([500.0, 800.0, 1e5])
    erlang = shocks - np.log(1 + shocks + shocks**2 / 2)
    assert Gamma(3, 2).cumulative_hazard(2 * shocks) == pytest.approx(erlang, rel=1e-13)


@pytest.mark.parametrize("bad", [0, -1, np.nan, np.inf])
def test_impossible_parameters_are_named(bad):
    with pytest.raises(ModelError, match="shape of the weibull law"):
        Weibull(10, bad)
