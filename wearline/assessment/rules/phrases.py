"""What the rules share: a wait no shorter than is practical, and their words for it."""

from wearline import words
from wearline.assessment.detail import Candidate, Rule, Watched
from wearline.assessment.situation import Situation


def inspect_after(situation: Situation, rule: Rule, start: float, wait: float, reason: str) -> Candidate:
    return Candidate(rule, start + max(wait, situation.pace.shortest), start, reason)


def span(situation: Situation, length: float) -> str:
    clock = situation.history.clock
    return words.age_span(length, clock.age_unit, clock.usage_per_day if clock.is_dated else None)


def name(watched: Watched) -> str:
    return words.spoken(watched.parameter)


def level(watched: Watched, value: float | None) -> str:
    """Limits as they were stated; other levels to three digits, or enough to tell them from the limit."""
    limits = watched.limits
    if value in (limits.upper, limits.lower, limits.upper_warning, limits.lower_warning):
        return words.quantity(value, watched.unit, 6)
    limit = watched.forecast.limit
    close = value is not None and limit is not None and abs(value - limit) < 0.02 * abs(limit)
    return words.quantity(value, watched.unit, 4 if close and value != limit else 3)


def looked_at(situation: Situation, watched: Watched) -> float:
    return max(watched.last_age, situation.history.last_looked_at(watched.component))


def when(situation: Situation, age: float) -> str:
    clock = situation.history.clock
    moment = clock.moment_at(age)
    return (
        f"on {words.day(moment.date(), situation.as_of)}"
        if moment
        else f"at {words.counter(age, clock.age_unit)}"
    )
