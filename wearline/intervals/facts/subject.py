"""The records of one component across a class."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from wearline.failures.breakdowns import breakdowns, planned_work
from wearline.failures.class_laws import by_age_unit
from wearline.history import Event, History, Series, Span


def components(histories: Sequence[History]) -> list[str]:
    """Those that failed, are measured or were replaced, most troublesome first. "" is the whole asset."""
    events = [event for history in histories for event in history.events]
    troubles = Counter(event.component for event in events if event.kind in ("failure", "defect"))
    measured = {
        one.limits.component for history in histories for one in history.series.values() if one.limits.is_set
    }
    replaced = {event.component for event in events if event.kind == "replacement"}
    return sorted(
        {*troubles, *measured, *replaced}, key=lambda name: (-troubles[name], name not in measured, name)
    ) or [""]


@dataclass(frozen=True, eq=False)
class Subject:
    """Ages in different units cannot be pooled, so only the assets on the commonest unit are kept."""

    histories: tuple[History, ...]
    component: str
    asset_class: str
    age_unit: str

    @classmethod
    def of(cls, histories: Sequence[History], component: str) -> "Subject":
        unit, kept = next(iter(by_age_unit(histories).items()))
        return cls(tuple(kept), component, kept[0].asset.asset_class, unit)

    def events(self, kind: str) -> list[Event]:
        """An inspection of the whole asset covers each part; other events count for the part they name."""
        names = ("", self.component) if kind == "inspection" else (self.component,)
        return [event for event in self._work if event.kind == kind and event.component in names]

    @cached_property
    def _work(self) -> list[Event]:
        """A replacement logged with a failure is part of that failure, and no planned work."""
        return [
            event for history in self.histories for event in (*breakdowns(history), *planned_work(history))
        ]

    def series(self, history: History) -> list[Series]:
        return [
            one
            for one in history.series.values()
            if one.limits.is_set and one.limits.component == self.component
        ]

    @cached_property
    def is_monitored(self) -> bool:
        return any(self.series(history) for history in self.histories)

    @cached_property
    def spans(self) -> list[Span]:
        return [span for history in self.histories for span in history.spans(self.component)]

    @cached_property
    def watched(self) -> float:
        """The age, summed over the assets, in which a failure would have been logged."""
        return sum(max(history.watched_until - history.watched_from, 0.0) for history in self.histories)

    def renewals(self, outcome: str) -> int:
        return sum(span.outcome == outcome and span.end >= span.watched_from for span in self.spans)
