"""What a class's failure log says about new units and their repair."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from analytics.errors import CannotTell
from analytics.life_law import LifeLaw
from analytics.systems.blocks import series
from analytics.systems.paced import Paced
from wearline import words
from wearline.failures.class_laws import ComponentLaw, class_laws
from wearline.history import History


@dataclass(frozen=True, eq=False)
class ClassFigures:
    name: str
    histories: Mapping[str, History]
    laws: tuple[ComponentLaw, ...]
    downtimes: tuple[float, ...]  # hours, of the failures that logged one

    @property
    def repair_hours(self) -> float | None:
        return fmean(self.downtimes) if self.downtimes else None

    @property
    def life_source(self) -> str:
        failures = words.count(sum(fitted.failures for fitted in self.laws), "failure")
        return f"Fitted to {failures} of class {self.name}"

    @property
    def repair_source(self) -> str:
        return f"Mean downtime of {words.count(len(self.downtimes), 'failure')} of class {self.name}"

    def part_laws(self, code: str) -> dict[str, LifeLaw]:
        """Each component's life from new, in calendar days at this asset's usage."""
        clock = self.histories[code].clock
        return {
            fitted.component: Paced(fitted.law, clock.usage_per_day)
            for fitted in self.laws
            if clock.usage_per_day and fitted.age_unit == clock.age_unit
        }

    def new_law(self, code: str) -> LifeLaw | None:
        parts = self.part_laws(code)
        return series(*parts.values()) if parts else None

    def failures_per_day(self, code: str) -> float | None:
        """In the long run, with each part run to failure and then renewed."""
        return sum(1 / law.mean_life() for law in self.part_laws(code).values()) or None

    def typical_asset(self) -> str:
        """The asset of middling usage among those that the laws fit."""
        covered = [code for code in self.histories if self.part_laws(code)]
        if not covered:
            why = "its usage per day is not known" if self.laws else "too few of its failures are on record"
            raise CannotTell(f"I can't tell how long class {self.name} lasts, because {why}.")
        covered.sort(key=lambda code: self.histories[code].clock.usage_per_day or 0.0)
        return covered[len(covered) // 2]

    def mean_failures_per_day(self) -> float:
        """For one machine, averaged over the class."""
        self.typical_asset()
        return fmean(filter(None, map(self.failures_per_day, self.histories)))


FiguresOf = Callable[[str], ClassFigures]


def class_figures(name: str, histories: Sequence[History]) -> ClassFigures:
    events = (event for history in histories for event in history.events)
    downtimes = tuple(
        event.downtime_hours for event in events if event.kind == "failure" and event.downtime_hours
    )
    by_code = {history.asset.code: history for history in histories}
    return ClassFigures(name, by_code, class_laws(histories), downtimes)
