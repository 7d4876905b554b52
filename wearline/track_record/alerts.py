"""Whether each failure was seen coming, and whether a replacement was called for with no need."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median
from typing import Literal

from wearline.track_record.replay import Replay
from wearline.track_record.verdicts import Verdict

Warned = Literal["in time", "too late", "missed"]
_RAN_ON = 1.5  # times its age on the day by which it was to be replaced


@dataclass(frozen=True)
class Alert:
    """`warned` is None for a life that did not fail. `notice` counts from the first true warning."""

    warned: Warned | None
    notice: float | None
    false_alarm: bool


@dataclass(frozen=True)
class Alerts:
    in_time: int
    too_late: int
    missed: int
    false_alarms: int
    usual_notice: float | None


def alert_of(replay: Replay) -> Alert:
    life = replay.life
    calls = [
        (verdict, verdict.replace_by)
        for verdict in (*replay.checks, *replay.last_chance, *replay.visits)
        if verdict.replace_by is not None
    ]
    true = [(verdict, by) for verdict, by in calls if life.length <= _RAN_ON * (by - life.start)]
    false_alarm = len(true) < len(calls)
    if not life.failed:
        return Alert(None, None, false_alarm)
    if not true:
        return Alert("missed", None, false_alarm)

    def is_in_time(verdict: Verdict, replace_by: float) -> bool:
        return replace_by < life.end and verdict.age + replay.notice_needed <= life.end * (1 + 1e-12)

    averted = replay.replaced_at < life.end <= life.start + _RAN_ON * (replay.replaced_at - life.start)
    warned: Warned = "in time" if averted or any(is_in_time(*call) for call in true) else "too late"
    return Alert(warned, life.end - min(verdict.age for verdict, _ in true), false_alarm)


def alerts(replays: Sequence[Replay]) -> Alerts:
    each = [alert_of(replay) for replay in replays]
    warned = [alert.warned for alert in each]
    notices = [alert.notice for alert in each if alert.warned == "in time" and alert.notice]
    return Alerts(
        in_time=warned.count("in time"),
        too_late=warned.count("too late"),
        missed=warned.count("missed"),
        false_alarms=sum(alert.false_alarm for alert in each),
        usual_notice=median(notices) if notices else None,
    )
