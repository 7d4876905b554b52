"""A unit that fails and is repaired, and several of them taken as one."""

from collections.abc import Sequence
from dataclasses import dataclass

from analytics.errors import ModelError, require_not_negative, require_positive


@dataclass(frozen=True)
class RepairableUnit:
    failure_rate: float
    repair_time: float

    def __post_init__(self) -> None:
        require_not_negative("failure rate", self.failure_rate)
        require_positive("repair time", self.repair_time)

    @property
    def workload(self) -> float:
        """Repair time caused by each unit of running time."""
        return self.failure_rate * self.repair_time


def taken_together(units: Sequence[RepairableUnit]) -> RepairableUnit:
    """Rates add, and each repair time counts as often as its unit fails."""
    rate = sum(unit.failure_rate for unit in units)
    if not rate:
        raise ModelError("At least one unit must have a failure rate above 0.")
    return RepairableUnit(rate, sum(unit.workload for unit in units) / rate)
