"""The repair work that some classes bring, as so many like machines."""

from collections.abc import Sequence
from dataclasses import dataclass

from analytics.errors import CannotTell
from analytics.systems.repairable_unit import RepairableUnit, taken_together
from wearline.systems.class_figures import ClassFigures


@dataclass(frozen=True)
class Workload:
    """Calendar hours, for the average machine."""

    machines: int
    hours_between_failures: float
    repair_hours: float
    source: str


def workload_of(classes: Sequence[ClassFigures]) -> Workload:
    units = []
    for figures in classes:
        rate = len(figures.histories) * figures.mean_per_day(figures.failures_per_day) / 24
        if figures.repair_hours is None:
            raise CannotTell(
                f"I can't tell how long a repair of class {figures.name} takes, because none of its failures "
                "has a downtime on record. Import downtime_hours, or clear the choice and type your own."
            )
        units.append(RepairableUnit(rate, figures.repair_hours))
    machines, together = sum(len(figures.histories) for figures in classes), taken_together(units)
    source = " ".join(f"{figures.rate_source}. {figures.repair_source}." for figures in classes)
    return Workload(machines, machines / together.failure_rate, together.repair_time, source)
