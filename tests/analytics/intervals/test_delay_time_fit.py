import numpy as np
import pytest
from pytest import approx

from analytics.errors import CannotTell
from analytics.intervals.delay_time_fit import InspectionLog, fit_delay_time


def simulated_log(random, length, shape=1.0, detection=1.0):
    """Defects at 0.05 a day with a Weibull delay of scale 30, inspected at uneven times."""
    inspections = np.cumsum(random.uniform(15, 45, length // 30))
    end = inspections[-1] + 10
    arisen = random.uniform(0, end, random.poisson(0.05 * end))
    breaks = arisen + 30 * random.weibull(shape, len(arisen))
    finding = inspections.searchsorted(arisen) + random.geometric(detection, len(arisen)) - 1
    caught = np.append(inspections, np.inf)[np.minimum(finding, len(inspections))] < breaks
    found = np.bincount(finding[caught], minlength=len(inspections)).astype(float)
    return InspectionLog(0.0, end, inspections, found, breaks[~caught & (breaks < end)])


@pytest.mark.parametrize(("shape", "detection"), [(1, 1.0), (1, 0.7), (2.5, 1.0)])
def test_the_truth_is_recovered(shape, detection):
    random = np.random.default_rng(3)
    model = fit_delay_time(
        [simulated_log(random, 6000, shape, detection) for _ in range(12)], detection
    ).model
    assert model.defect_rate == approx(0.05, rel=0.05)
    assert model.delay.typical_age == approx(30, rel=0.08)
    assert getattr(model.delay, "shape", 1) == approx(shape, rel=0.15)


def test_the_bounds_hold_nine_times_in_ten():
    random = np.random.default_rng(4)
    fits = [fit_delay_time([simulated_log(random, 700)]) for _ in range(100)]
    held = sum(fit.plausible[0].delay.mean_life() < 30 < fit.plausible[1].delay.mean_life() for fit in fits)
    assert 82 <= held <= 97


def test_without_breakdowns_the_delay_cannot_be_told():
    log = InspectionLog(0, 30, np.array([10.0, 20.0]), np.array([2.0, 1.0]), np.empty(0))
    with pytest.raises(CannotTell, match="has 3 and 0"):
        fit_delay_time([log])
