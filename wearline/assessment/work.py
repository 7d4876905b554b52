"""From the rules' ages to dated work on working days, with a pinned date on top."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from wearline.assessment.detail import Candidate
from wearline.assessment.model import Due
from wearline.assessment.situation import Situation
from wearline.decisions import Pin, Settings
from wearline.history import Clock, History
from wearline.workdays import working_day_by


def due_of(candidate: Candidate, clock: Clock, settings: Settings) -> Due:
    deadline, start = clock.moment_at(candidate.age), clock.moment_at(candidate.counted_from)
    day = working_day_by(deadline.date(), settings, start.date() if start else None) if deadline else None
    return Due(candidate.action, day, candidate.age, candidate.reason, candidate.component)


def work_for(situation: Situation, candidates: Sequence[Candidate]) -> tuple[Due | None, tuple[Due, ...]]:
    """The next piece of work, and each component's earliest replacement besides."""
    if not candidates:
        return None, ()
    replacements: dict[str, Candidate] = {}
    for candidate in candidates:
        if candidate.action == "replace":
            replacements.setdefault(candidate.component, candidate)
    first = candidates[0]
    clock, settings = situation.history.clock, situation.decisions.settings
    others = (due_of(other, clock, settings) for other in replacements.values() if other is not first)
    return due_of(first, clock, settings), tuple(others)


def is_due(work: Due, situation: Situation) -> bool:
    if work.day is not None:
        return work.day <= situation.as_of
    return work.age is not None and work.age <= situation.history.age_now


def pinned(own: Due | None, history: History, pin: Pin | None, as_of: date) -> Due | None:
    if pin is None or pin.made.date() > as_of or _is_done(pin, history):
        return own
    reason = f"Pinned by {pin.by}: {pin.reason}"
    if own is None:
        return Due("inspect", pin.due, None, reason, pinned=True)
    return replace(own, day=pin.due, age=None, reason=reason, pinned=True, unpinned_day=own.day)


def _is_done(pin: Pin, history: History) -> bool:
    """By work logged since the pin was made, or by any record from the pinned day on."""
    if any(event.moment and event.kind != "defect" and event.moment >= pin.made for event in history.events):
        return True
    seen = history.last_seen
    return seen is not None and seen.date() >= pin.due and (seen >= pin.made or seen.date() > pin.due)
