import heapq
import random

import pytest

from analytics.calibration.shop import InstrumentType, shop_queues
from analytics.errors import ModelError


def simulated_wait(types, benches, repairs=150_000):
    """First come, first served; an instrument goes back to use as soon as it is repaired."""
    draw = random.Random(3).expovariate
    units = [kind for kind in types for _ in range(kind.count)]
    arrivals = sorted((draw(1 / kind.hours_between_repairs), unit) for unit, kind in enumerate(units))
    free, waited = [0.0] * benches, 0.0
    for _ in range(repairs):
        arrival, unit = arrivals[0]
        start = max(arrival, free[0])
        end = start + draw(1 / units[unit].repair_hours)
        heapq.heapreplace(free, end)
        heapq.heapreplace(arrivals, (end + draw(1 / units[unit].hours_between_repairs), unit))
        waited += start - arrival
    return waited / repairs


@pytest.mark.parametrize(
    ("rows", "benches", "tolerance"),
    [
        ([(400, 90_000, 120)], 1, 0.05),
        ([(60, 5900, 120), (80, 9000, 40), (30, 12_000, 200)], 3, 0.15),
        ([(10, 2000, 100)], 1, 0.15),
    ],
)
def test_the_wait_agrees_with_simulation(rows, benches, tolerance):
    types = [InstrumentType(*row, "general") for row in rows]
    wait = shop_queues(types, {"general": benches})["general"].wait
    assert wait == pytest.approx(simulated_wait(types, benches), rel=tolerance)


def test_a_nearly_full_shop_errs_on_the_long_side():
    types = [InstrumentType(90, 5900, 120, "general")]
    assert 1 < shop_queues(types, {"general": 2})["general"].wait / simulated_wait(types, 2) < 1.4


def test_specialised_benches_do_not_help_each_other():
    gauges, meters = InstrumentType(30, 6000, 120, "pressure"), InstrumentType(30, 6000, 120, "electrical")
    apart = shop_queues([gauges, meters], {"pressure": 1, "electrical": 1})
    assert apart["pressure"] == shop_queues([gauges], {"pressure": 1})["pressure"]
    assert apart["pressure"].wait > 2 * shop_queues([gauges, gauges], {"pressure": 2})["pressure"].wait


def test_nobody_waits_with_a_bench_each():
    assert shop_queues([InstrumentType(2, 100, 100, "general")], {"general": 2})["general"].wait == 0


def test_an_overloaded_shop_is_told_how_many_benches_it_needs():
    with pytest.raises(
        ModelError, match=r"overloaded.*4\.0 benches busy, and it has 2\. It needs at least 4"
    ):
        shop_queues([InstrumentType(199, 5880, 120, "general")], {"general": 2})


def test_work_for_a_bench_that_is_not_there_is_named():
    with pytest.raises(ModelError, match="“optical” benches must be a whole number of 1 or more"):
        shop_queues([InstrumentType(5, 5880, 120, "optical")], {"general": 2})
