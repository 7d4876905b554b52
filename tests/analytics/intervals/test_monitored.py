import math

import numpy as np
import pytest
from pytest import approx

from analytics.intervals.age_replacement import replace_by_age
from analytics.intervals.monitored import cheapest_next_inspection
from analytics.life_law import TabulatedLaw
from analytics.lifetime.laws import Exponential, Weibull

AGES = np.linspace(0, 300, 3001)


@pytest.mark.parametrize("scale", [1e-6, 4000, 1e9])
@pytest.mark.parametrize("shape", [1.5, 2.5, 40])
def test_the_wait_is_the_replacement_age_with_an_inspection_as_the_planned_work(scale, shape):
    law = Weibull(scale, shape)
    assert cheapest_next_inspection(law, 1, 5, 12) == approx(replace_by_age(law, 1, 8).interval, rel=0.005)


def test_a_chance_of_never_failing_does_not_hide_the_early_danger():
    sure = Weibull(100, 4).failure_probability(AGES)
    wait = cheapest_next_inspection(TabulatedLaw(AGES, 0.5 * sure), 1, 5, 105)
    assert wait == approx(100 * (1 / (3 * 50)) ** (1 / 4), rel=0.01)


@pytest.mark.parametrize(
    ("law", "costs"),
    [
        (TabulatedLaw(AGES, 0 * AGES), (1, 5, 50)),
        (TabulatedLaw(AGES, 0 * AGES + 1), (1, 5, 50)),
        (Exponential(10), (1, 5, 50)),
        (Weibull(10, 3), (1, 50, 50)),
        (Weibull(10, 3), (0, 5, 50)),
        (Weibull(10, 3), (1, math.nan, 50)),
    ],
)
def test_cost_gives_no_reason_to_look(law, costs):
    assert cheapest_next_inspection(law, *costs) is None
