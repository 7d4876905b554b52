from collections import Counter

import numpy as np
import pytest

from analytics.errors import ModelError
from analytics.strength.ageing import AgeingStrength
from analytics.strength.fatigue import SNCurve, fatigue_damage
from analytics.strength.interference import LoadAndStrength
from analytics.strength.overload import Overload
from analytics.strength.rainflow import count_cycles

PART = LoadAndStrength(strength_mean=300, strength_sd=30, load_mean=100, load_sd=20)


def test_load_and_strength():
    found = PART.cornell_index, PART.failure_probability, PART.conservative_index
    assert found == pytest.approx((5.547, 1.45305e-08, 4.0), rel=1e-4)


def test_sudden_overload():
    overload = Overload(LoadAndStrength(500, 50, 50, 25), cycle_rate=3600)
    found = overload.quantile, overload.probability_per_cycle, overload.mean_life, overload.initial_index
    assert found == pytest.approx((5.45703, 2.42088e-08, 11474.3, 4.05972), rel=1e-4)
    assert overload.guaranteed_life(0.01) == pytest.approx(11474.3 * 0.01005034, rel=1e-4)


def test_overload_near_the_load_uses_the_second_form():
    assert Overload(PART, 1).quantile == pytest.approx((200 - 10) / 50)


@pytest.mark.parametrize("strength_sd", [0, 10, 50])
def test_a_stronger_part_never_has_a_shorter_overload_life(strength_sd):
    lives = [Overload(LoadAndStrength(mean, strength_sd, 50, 25), 1).mean_life for mean in range(60, 900)]
    assert (np.diff(lives) >= 0).all()


def test_an_overload_too_rare_to_count_gives_an_endless_life():
    overload = Overload(LoadAndStrength(1e6, 1, 1, 1), 1)
    assert overload.mean_life == overload.guaranteed_life(0.01) == np.inf


def test_ageing_places_in_series_agree_with_simulation():
    rng = np.random.default_rng(4)
    margins = rng.normal(300, 30, (40_000, 25)) - rng.normal(100, 20, (40_000, 25))
    lives = margins.min(axis=1) / 0.005
    law, chances = AgeingStrength(PART, 0.005, places=25), [0.05, 0.5, 0.95]
    assert law.quantile(chances) == pytest.approx(np.quantile(lives, chances), rel=0.01)
    assert law.failure_probability(law.quantile([1e-5, 0.3])) == pytest.approx([1e-5, 0.3])
    assert law.mean_life() == pytest.approx(lives.mean(), rel=0.005)


def test_without_ageing_the_guarantee_is_endless_or_void():
    assert AgeingStrength(PART, 0).quantile([1e-9, 0.01]).tolist() == [0, np.inf]


def test_fatigue_adds_up_the_shares_of_life():
    curve = SNCurve(stress=100, cycles=2e6, slope=3, endurance_limit=40)
    fatigue = fatigue_damage(curve, [200, 100, 50, 39, 0], [12_500, 60_000, 320_000, 1e12, 5])
    assert fatigue.damages == pytest.approx([0.05, 0.03, 0.02, 0, 0])
    assert (fatigue.index, fatigue.life(3000)) == pytest.approx((1.0, 30_000))
    assert fatigue_damage(curve, [10], [1e9]).life(3000) == np.inf


def test_rainflow_gives_the_counts_of_the_astm_e1049_example():
    counted = Counter()
    for size, count in zip(*count_cycles([-2, 0, 1, 1, -3, 5, -1, 3, -4, 4, -2]), strict=True):
        counted[size] += count
    assert counted == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1.0, 9: 0.5}


def test_rainflow_accounts_for_all_the_travel_of_a_signal():
    signal = np.random.default_rng(5).normal(size=2000).cumsum().round()
    ranges, counts = count_cycles(signal)
    assert 2 * ranges @ counts == pytest.approx(np.abs(np.diff(signal)).sum())
    assert all(not count_cycles(flat)[0].size for flat in ([], [1], [2, 2, 2]))


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: LoadAndStrength(300, -1, 100, 20), "spread of the strength must be a number of 0 or more"),
        (lambda: LoadAndStrength(300, 0, 100, 0), "needs a spread above 0"),
        (lambda: AgeingStrength(PART, 0.1, places=0), "number of places must be a whole number"),
        (lambda: Overload(PART, 0), "rate of load cycles must be a number above 0"),
        (lambda: Overload(PART, 1).guaranteed_life(1.5), "must lie above 0 and below 1, not 1.5"),
        (lambda: fatigue_damage(SNCurve(100, 2e6, 3), [80, 90], [10, -1]), "number of cycles in row 2"),
        (lambda: fatigue_damage(SNCurve(100, 2e6, 3), [], []), "at least one stress range"),
    ],
)
def test_impossible_inputs_are_named(build, message):
    with pytest.raises(ModelError, match=message):
        build()
