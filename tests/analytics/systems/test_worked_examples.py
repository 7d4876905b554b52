import math

import pytest

from analytics.lifetime.laws import Exponential
from analytics.systems.allocation import Option, allocate
from analytics.systems.blocks import KOutOfN, parallel, series
from analytics.systems.crews import crew_queue
from analytics.systems.duplication import duplicate
from analytics.systems.parts_count import PartType, assembly_rate
from analytics.systems.repairable_group import repairable_group
from analytics.systems.repairable_unit import RepairableUnit, taken_together
from analytics.systems.shared_spares import SharedSpares
from analytics.systems.spares import steady_demand, storage_losses
from analytics.systems.standby import Spare, Standby, Switch
from analytics.systems.starts import fit_start_wear


def close(expected):
    return pytest.approx(expected, rel=1e-4)


def at_rate(rate):
    return Exponential(1 / rate)


def surviving_one_unit_of_time(reliability):
    return at_rate(-math.log(reliability))


def test_series_repairable():
    line = taken_together([RepairableUnit(0.005, 18), RepairableUnit(0.0045, 20), RepairableUnit(0.006, 21)])
    assert (line.failure_rate, line.repair_time) == close((0.0155, 19.7419))


def test_parallel_then_series():
    groups = [[0.77, 0.86, 0.69], [0.75, 0.88, 0.69]]
    line = series(*(parallel(*map(surviving_one_unit_of_time, group)) for group in groups))
    assert line.survival(1) == close(0.980811)


def test_whole_or_each_duplicated():
    parts = [surviving_one_unit_of_time(0.9)] * 10
    ways = duplicate(parts, parts)
    assert [way.survival(1) for way in (ways.none, ways.whole, ways.each)] == close(
        [0.348678, 0.57578, 0.904382]
    )


def test_two_of_four():
    group = KOutOfN((at_rate(0.00015),) * 4, needed=2)
    assert (group.survival(600), group.mean_life()) == close((0.997614, 7222.22))


def test_warm_standby():
    pair = Standby(at_rate(0.0004), (Spare(at_rate(0.0004), wear=6e-05 / 0.0004),))
    assert (pair.survival(100), pair.mean_life()) == close((0.999106, 4673.91))


def test_cold_standby_with_switch():
    pair = Standby(at_rate(0.001), (Spare(at_rate(0.01)),), Switch(0.98, at_rate(0.0005)))
    assert (pair.survival(500), pair.mean_life()) == close((0.660215, 1065.33))


def test_shared_spares():
    group = SharedSpares(at_rate(0.001), working=5, spares=2)
    assert (group.survival(300), group.mean_life()) == close((0.808847, 600.0))


def test_redundancy_allocation():
    stages = [
        [Option(copies * weight, 1 - fails**copies) for copies in range(1, 61)]
        for fails, weight in zip([0.2, 0.3, 0.4, 0.5, 0.56], [5, 3, 2, 4, 1], strict=True)
    ]
    best = allocate(stages, budget=60)
    assert [option + 1 for option in best.chosen] == [2, 4, 5, 5, 8]
    assert best.reliability == close(0.90419)


def test_parts_count():
    columns = (
        [5, 4, 5, 1, 7, 11, 3, 1],
        [1, 0.5, 3.2, 1.8, 2, 2, 3, 1],
        [0.4, 1.86, 0.14, 1.38, 0.38, 1.05, 5.2, 4.1],
    )
    rate = assembly_rate([PartType("part", *row) for row in zip(*columns, strict=True)])
    assert rate == pytest.approx(89.8, rel=0.02)
    assert at_rate(rate / 1e6).survival(240) == close(0.978686)


def test_markov_series_one_crew():
    model = repairable_group(RepairableUnit(0.01, 1), units=2, needed=2, crews=1)
    assert 1 - model.share_down() == close(0.9802)


def test_markov_parallel_two_crews():
    model = repairable_group(RepairableUnit(0.008, 1 / 0.1), units=2, needed=1, crews=2)
    assert (model.down_at(3)[0], model.share_down()) == close((0.000420249, 0.00548697))


def test_repair_crews():
    queue = crew_queue(30, 900, 100, crews=3)
    found = queue.down, queue.waiting, queue.idle_crews, queue.availability
    assert found == close((5.71798, 3.01997, 0.301997, 0.809401))


def test_spares():
    demand = steady_demand(500, 0.0001, 200)
    stock = demand.stock(0.98)
    assert demand.expected == close(10.0)
    assert (stock, stock + storage_losses(stock, 1e-05, 8760)) == (17, 19)


def test_spares_table():
    table = [[steady_demand(1, mean, 1).stock(sure) for sure in (0.8, 0.95, 0.99)] for mean in (10, 20, 100)]
    assert table == [[13, 15, 18], [24, 28, 31], [108, 117, 124]]


def test_repairable_pool():
    assert steady_demand(40, 0.0005, 120).stock(0.95) == 5


def test_switching_wear():
    wear = fit_start_wear([0.1, 0.4], [0.0003, 0.0006])
    assert (wear.continuous_rate, wear.hours_per_start) == close((0.0002, 5.0))
    assert wear.leave_running(4.9) and not wear.leave_running(5.1)
