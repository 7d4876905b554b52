import numpy as np
import pytest

from tests.wearline.assessment.plants import LIMIT, TODAY, ago, event, pumps, readings
from wearline.history import histories


def history(*arguments, **stated):
    return histories(pumps(*arguments, **stated), TODAY)["P-1"]


def lives(of, component=""):
    return [(span.start, span.end, span.outcome) for span in of.spans(component)]


def counted(ages):
    return [row | {"age": age} for row, age in zip(readings([1.0] * len(ages)), ages, strict=True)]


def test_age_counts_from_service_or_else_from_the_first_record():
    assert history(readings([1, 2]), in_service=ago(100)).series["vibration"].ages.tolist() == [99, 100]
    unstated = history(readings([1, 2]))
    assert unstated.series["vibration"].ages.tolist() == [0, 1]
    assert not unstated.spans()[0].start_known


def test_failures_and_replacements_end_lives_and_repairs_do_not():
    log = [event("failure", 70), event("repair", 50), event("replacement", 20)]
    expected = [(0, 30, "failed"), (30, 80, "replaced"), (80, 100, "running")]
    assert lives(history(events=log, in_service=ago(100))) == expected


def test_a_failure_and_its_replacement_at_one_moment_end_one_life():
    log = [event("replacement", 70), event("failure", 70)]
    assert lives(history(events=log, in_service=ago(100))) == [(0, 30, "failed"), (30, 100, "running")]


def test_components_have_lives_of_their_own():
    log = [event("failure", 70, component="seal"), event("failure", 20)]
    pump = history(events=log, in_service=ago(100))
    assert lives(pump, "seal") == [(0, 30, "failed"), (30, 80, "replaced"), (80, 100, "running")]
    assert lives(pump, "bearing") == [(0, 80, "replaced"), (80, 100, "running")]


def test_a_counter_that_resets_is_carried_on():
    pump = history(counted([100, 110, 120, 5, 15]), age_unit="hours")
    assert pump.series["vibration"].ages.tolist() == [100, 110, 120, 125, 135]
    assert pump.clock.resets == 1


def test_a_slip_of_the_pen_is_no_reset():
    pump = history(counted([100, 110, 12, 130, 140]), age_unit="hours")
    assert pump.series["vibration"].ages.tolist() == [100, 110, 120, 130, 140]
    assert pump.clock.resets == 0


def test_a_dated_event_takes_its_age_from_the_counter():
    pump = history(counted([100, 110, 120]), [event("failure", 0.5)], age_unit="hours")
    assert pump.events[0].age == pytest.approx(115)


@pytest.mark.parametrize(("stated", "in_force"), [(4, 10), (24, 24)])
def test_the_higher_of_stated_and_measured_usage_counts(stated, in_force):
    pump = history(counted([100, 110, 120]), age_unit="hours", usage_per_day=stated)
    assert pump.clock.usage_per_day == in_force


def test_the_silence_after_an_old_export_is_not_running_time():
    log = [event("failure", days) for days in (3300, 3200, 3100, 3000)]
    pump = history(events=log, in_service=ago(3400))
    assert (pump.watched_until, pump.log_ended) == (400, ago(3000))


def test_the_years_before_a_log_began_are_not_years_without_failure():
    log = [event("failure", days) for days in (300, 200, 100, 0)]
    assert history(events=log, in_service=ago(5000)).spans()[0].watched_from == 4600


def test_an_assets_own_limit_overrides_one_side_of_its_class_band():
    limits = [LIMIT, LIMIT | {"limit": 1.0, "direction": "falling"}, LIMIT | {"asset": "P-1", "limit": 7.0}]
    band = history(readings([2.0]), limits=limits).series["vibration"].limits
    assert (band.lower, band.upper) == (1, 7)


def test_the_order_of_rows_does_not_matter():
    rows = readings(np.arange(20.0))
    shuffled = [rows[at] for at in np.random.default_rng(0).permutation(20)]
    assert history(shuffled).series["vibration"].values.tolist() == list(range(20))
