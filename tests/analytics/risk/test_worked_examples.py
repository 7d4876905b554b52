import math

import pytest

from analytics.errors import ModelError
from analytics.lifetime.laws import Weibull
from analytics.risk.outcrossing import (
    no_crossing_probability,
    peak_factor,
    rice_rate,
    safe_interval,
    sampled_rate,
)
from analytics.risk.risk_index import matrix_row, risk_index
from analytics.risk.safety_index import safety_index, system_index


def close(expected):
    return pytest.approx(expected, rel=1e-4)


def test_outcrossing_continuous():
    factor = peak_factor(74, 60, 4)
    rate = float(rice_rate(factor, 12))
    assert (factor, rate, 1 / rate) == close((3.5, 0.0262499, 38.0954))
    assert no_crossing_probability(rate, 8) == close(0.810585)
    assert no_crossing_probability(2 * rate, 8) == close(0.657048)
    assert safe_interval(rate, 0.05) == close(1.95404)


def test_outcrossing_sampled():
    assert sampled_rate(2.5, 0.8) == close(0.00404173)


def test_risk_index():
    assert [risk_index(probability) for probability in (0.01, 0.05, 0.5)] == close([0.010101, 0.0526316, 1.0])


def test_safety_index_from_life():
    guaranteed = float(Weibull(4000, 2.5).quantile(0.01))
    index = safety_index(guaranteed, 400)
    assert (guaranteed, index, guaranteed - 400) == close((635.232, 0.200872, 235.232))


def test_safety_index_combined():
    found = system_index([0.9, 0.5, 1.3], [1.0, 0.4, 0.7])
    assert found.index == close(0.541412)
    assert found.weak_link == 1


def test_the_ends_of_each_scale():
    assert risk_index(1) == safety_index(100, 0) == safe_interval(0, 0.01) == math.inf
    assert system_index([math.inf, 0.3], [1, 1]).index == close(0.3)
    assert [matrix_row(probability) for probability in (0.5, 5e-3, 5e-4, 5e-5, 0)] == [0, 1, 2, 3, 4]


@pytest.mark.parametrize(
    "impossible",
    [
        lambda: risk_index(1.2),
        lambda: safety_index(100, -1),
        lambda: peak_factor(74, 60, 0),
        lambda: safe_interval(0.1, 1),
        lambda: system_index([0.5], [1, 1]),
    ],
)
def test_impossible_inputs_are_refused(impossible):
    with pytest.raises(ModelError):
        impossible()
