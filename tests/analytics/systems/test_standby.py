import numpy as np
import pytest
from scipy.special import gammainc

from analytics.life_law import RemainingLife, TabulatedLaw
from analytics.lifetime.laws import Exponential, Gamma, Lognormal, Normal, Weibull
from analytics.systems.blocks import FAILED, NEVER_FAILS, parallel
from analytics.systems.shared_spares import SharedSpares
from analytics.systems.standby import Spare, Standby, Switch
from analytics.systems.standby_group import simulate_group

RUNS = 20_000
MAY_NEVER_FAIL = TabulatedLaw(np.array([0.0, 20, 60, 300]), np.array([0.0, 0.02, 0.5, 0.8]))
GROUPS = {
    "cold": (Weibull(100, 2.5), [Spare(Lognormal(4, 0.6))], Switch()),
    "warm, poor switch": (Weibull(100, 0.7), [Spare(Weibull(80, 3), 0.4)], Switch(0.8, Weibull(300, 2))),
    "three unlike spares": (
        RemainingLife(Weibull(100, 3), 90),
        [Spare(Gamma(2, 10), 0.9), Spare(Weibull(90, 2), 0.2), Spare(Exponential(40))],
        Switch(0.9, Exponential(400)),
    ),
    "sharp life, short spare": (Normal(100, 1), [Spare(Weibull(2, 3))], Switch(0.95)),
    "forecasts": (MAY_NEVER_FAIL, [Spare(MAY_NEVER_FAIL, 0.3), Spare(Weibull(50, 2))], Switch(0.9)),
}


def play_out(running, spares, switch, seed=1):
    """One life at a time, straight from the rules."""
    random = np.random.default_rng(seed)
    laws = [switch.life, *running, *(spare.law for spare in spares)]
    lives = []
    for switch_life, *drawn in np.array([law.quantile(random.random(RUNS)) for law in laws]).T.tolist():
        ends = sorted(drawn[: len(running)])
        for spare, life in zip(spares, drawn[len(running) :], strict=True):
            now = ends[0]
            if now == np.inf or life <= spare.wear * now:
                continue
            if now > switch_life or random.random() > switch.works_on_demand:
                break
            ends = sorted([now + life - spare.wear * now, *ends[1:]])
        lives.append(ends[0])
    return np.array(lives)


def assert_agrees(law, lives):
    ages = np.quantile(lives[np.isfinite(lives)], [0.02, 0.2, 0.5, 0.8, 0.98])
    seen = (lives[:, None] <= ages).mean(axis=0)
    assert (np.abs(law.failure_probability(ages) - seen) < 4.5 * np.sqrt(seen * (1 - seen) / RUNS)).all()


@pytest.mark.parametrize("name", GROUPS)
def test_convolution_agrees_with_simulation(name):
    running, spares, switch = GROUPS[name]
    assert_agrees(Standby(running, tuple(spares), switch), play_out([running], spares, switch))


@pytest.mark.parametrize("name", GROUPS)
def test_two_running_with_unlike_spares_agree_with_simulation(name):
    running, spares, switch = GROUPS[name]
    both = [running, Weibull(150, 1.5)]
    assert_agrees(simulate_group(both, spares, switch), play_out(both, spares, switch))


@pytest.mark.parametrize("shape", [0.7, 3])
def test_shared_spares_agree_with_simulation(shape):
    law = Weibull(100, shape)
    lives = play_out([law] * 3, [Spare(law)] * 4, Switch())
    assert_agrees(SharedSpares(law, 3, 4), lives)
    assert SharedSpares(law, 3, 4).mean_life() == pytest.approx(lives.mean(), rel=0.015)


@pytest.mark.parametrize("unit", [1e-6, 1, 1e8])
def test_cold_spares_give_the_erlang_law_in_any_unit_and_far_into_the_tail(unit):
    group = Standby(Exponential(unit), (Spare(Exponential(unit)),) * 3)
    ages = np.array([0.02, 0.3, 1, 4, 9])
    assert group.failure_probability(ages * unit) == pytest.approx(gammainc(4, ages), rel=5e-3)
    assert group.mean_life() == pytest.approx(4 * unit, rel=2e-4)


def test_a_hot_spare_is_a_parallel_pair():
    first, second, ages = Weibull(100, 2), Lognormal(4, 1), np.linspace(0, 400, 9)
    hot = Standby(first, (Spare(second, 1.0),))
    assert hot.survival(ages) == pytest.approx(parallel(first, second).survival(ages))


def test_failed_and_perfect_members():
    law, ages = Weibull(100, 2), np.array([0.0, 50, 200])
    assert Standby(FAILED, (Spare(law),), Switch(0.9)).survival(ages) == pytest.approx(
        0.9 * law.survival(ages)
    )
    assert Standby(law, (Spare(FAILED),), Switch(0.9)).survival(ages) == pytest.approx(law.survival(ages))
    assert Standby(NEVER_FAILS, (Spare(law),) * 2).survival(ages) == pytest.approx(1)
    assert simulate_group([NEVER_FAILS] * 2, [Spare(law)], Switch()).survival(1e6) == 1
