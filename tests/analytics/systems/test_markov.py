import numpy as np
import pytest

from analytics.errors import ModelError
from analytics.systems.markov import long_run_shares, mean_time_to_reach, shares_at


@pytest.mark.parametrize("seed", range(20))
def test_long_run_is_where_any_chain_ends_up(seed):
    random = np.random.default_rng(seed)
    rates = random.uniform(0.5, 2, (7, 7)) * (random.random((7, 7)) < 0.25)
    assert long_run_shares(rates, start=2) == pytest.approx(shares_at(rates, 1e4, start=2)[0], abs=1e-8)


def test_two_traps_share_the_long_run():
    assert long_run_shares([[0, 1, 3], [0, 0, 0], [0, 0, 0]]) == pytest.approx([0, 0.25, 0.75])


def test_rare_states_keep_their_digits():
    rates = np.diag(np.full(5, 1e-9), 1) + np.diag(np.ones(5), -1)
    assert long_run_shares(rates)[-1] / 1e-45 == pytest.approx(1, rel=1e-6)
    assert mean_time_to_reach(rates, np.arange(6) == 5) == pytest.approx(1e45, rel=1e-6)


def test_mean_time_to_lose_a_repaired_pair():
    fails, repairs = 0.01, 0.5
    rates = [[0, 2 * fails, 0], [repairs, 0, fails], [0, repairs, 0]]
    expected = (3 * fails + repairs) / (2 * fails**2)
    assert mean_time_to_reach(rates, np.array([False, False, True])) == pytest.approx(expected)


def test_a_target_that_may_be_missed_takes_for_ever():
    assert mean_time_to_reach([[0, 1, 1], [0, 0, 0], [0, 0, 0]], np.array([False, False, True])) == np.inf


@pytest.mark.parametrize(
    ("rates", "message"),
    [
        ([[0, -1], [1, 0]], "0 or more"),
        ([[0, np.nan], [1, 0]], "0 or more"),
        ([[0, 1]], "one row and one column"),
        (np.ones((102, 102)), "at most 101 states"),
    ],
)
def test_impossible_rates_are_refused(rates, message):
    with pytest.raises(ModelError, match=message):
        long_run_shares(rates)
