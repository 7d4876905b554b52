"""The track record of one component of one class."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from wearline.decisions import Settings
from wearline.history import History
from wearline.intervals.case import Input
from wearline.intervals.facts.past_lives import PastLife, past_lives
from wearline.intervals.facts.prices import prices
from wearline.intervals.facts.subject import Subject
from wearline.track_record.accuracy import Accuracy, accuracy
from wearline.track_record.alerts import Alerts, alerts
from wearline.track_record.costs import Costs, Prices, costs
from wearline.track_record.lessons import are_dated, lessons, one_component
from wearline.track_record.replay import Replay, replay

MOST_FAILED, MOST_UNFINISHED = 70, 30
# A life takes 1 for each series, for each 2,000 readings of it, and for each 40 events of its asset.
_WORK_BUDGET = 1200
_LEAST_SHARE = 0.15


@dataclass(frozen=True, eq=False)
class TrackRecord:
    """`lives` and `failures` count all on record; a large class has only some among its `replays`."""

    asset_class: str
    component: str
    age_unit: str
    assets: int
    other_assets: int  # of the class, left out for counting their age in another unit
    usage_per_day: float | None
    is_dated: bool
    lives: int
    failures: int
    of_unknown_age: int  # logged failures that are not among those
    unlogged: int  # of those, the ones that only the readings show
    replays: tuple[Replay, ...]
    currency: str
    price_inputs: dict[str, Input]  # by kind of work, lost output included

    @cached_property
    def accuracy(self) -> Accuracy:
        return accuracy(self.replays)

    @cached_property
    def alerts(self) -> Alerts:
        return alerts(self.replays)

    @property
    def name(self) -> str:
        return ", ".join(filter(None, (self.asset_class, self.component)))

    @property
    def has_readings(self) -> bool:
        return any(len(one.life.readings) for one in self.replays)

    @property
    def failed(self) -> list[Replay]:
        return [one for one in self.replays if one.life.failed]

    @property
    def prices(self) -> Prices:
        return Prices(**{work: given.value for work, given in self.price_inputs.items()})

    def with_prices(self, values: Mapping[str, float]) -> "TrackRecord":
        inputs = {
            work: given
            if values[work] == given.value
            else replace(given, value=values[work], origin="entered")
            for work, given in self.price_inputs.items()
        }
        return replace(self, price_inputs=inputs)

    @cached_property
    def costs(self) -> Costs | None:
        return costs(self.replays, self.prices)


def track_record(
    members: Sequence[History],
    component: str,
    settings: Settings,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> TrackRecord:
    subject = Subject.of(members, component)
    views = (one_component(history, component) for history in subject.histories)
    lives_of = {history: past_lives(history, component) for history in views}
    histories = [history for history, own in lives_of.items() if own]
    lives = [life for own in lives_of.values() for life in own]
    failures = sum(life.failed for life in lives)
    logged = sum(_logged_failures(history, component, own) for history, own in lives_of.items())
    taught = list(lessons(histories, lives)) if lives else []
    usage = [history.clock.usage_per_day for history in histories if history.clock.usage_per_day]
    return TrackRecord(
        asset_class=subject.asset_class,
        component=component,
        age_unit=subject.age_unit,
        assets=len(subject.histories),
        other_assets=len(members) - len(subject.histories),
        usage_per_day=float(np.mean(usage)) if usage else None,
        is_dated=are_dated(histories),
        lives=len(lives),
        failures=failures,
        of_unknown_age=max(subject.renewals("failed") - logged, 0),
        unlogged=failures - logged,
        replays=tuple(replay(_sample(lives), component, taught, settings, progress)),
        currency=settings.currency,
        price_inputs=_price_inputs(subject, settings),
    )


def _logged_failures(history: History, component: str, lives: Sequence[PastLife]) -> int:
    """How many of the lives that failed have a failure in the log."""
    starts = np.array([life.start for life in lives if life.failed])
    failed = (span for span in history.spans(component) if span.outcome == "failed")
    return sum(bool(((span.start <= starts) & (starts < span.end)).any()) for span in failed)


def _sample(lives: Sequence[PastLife]) -> list[tuple[PastLife, float]]:
    """Evenly spread among the failed lives and among the rest, each with the number that it stands for."""
    work = [
        len(life.history.series) * (1 + len(life.readings) / 2000) + len(life.history.events) / 40
        for life in lives
    ]
    affordable = _WORK_BUDGET / max(float(np.mean(work or [0.0])), 1.0) / (MOST_FAILED + MOST_UNFINISHED)
    chosen = []
    for failed, most in ((True, MOST_FAILED), (False, MOST_UNFINISHED)):
        kind = [life for life in lives if life.failed == failed]
        count = min(len(kind), round(most * min(max(affordable, _LEAST_SHARE), 1.0)))
        chosen += [(kind[int((at + 0.5) * len(kind) / count)], len(kind) / count) for at in range(count)]
    return chosen


def _price_inputs(subject: Subject, settings: Settings) -> dict[str, Input]:
    known = prices(subject, settings)
    inputs = {}
    for work in ("inspection", "planned", "failure"):
        cost, lost = known[f"{work}_cost"], known[f"{work}_hours"].value * known["lost_output"].value
        source = f"{cost.source} Lost output is added." if lost else cost.source
        inputs[work] = replace(cost, value=float(f"{cost.value + lost:.6g}"), source=source)
    return inputs
