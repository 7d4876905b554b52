"""Rules that people have set: adopted intervals, attached studies and the longest interval."""

from collections.abc import Iterator

from wearline import words
from wearline.assessment.detail import Candidate
from wearline.assessment.rules.phrases import inspect_after, span
from wearline.assessment.situation import Situation
from wearline.decisions import Policy


def _in_force(situation: Situation) -> Iterator[tuple[Policy, float]]:
    """The class's policies, each with its interval in this asset's age unit."""
    clock = situation.history.clock
    for policy in situation.decisions.policies:
        if policy.asset_class == situation.history.asset.asset_class:
            if policy.age_unit == clock.age_unit:
                yield policy, policy.interval
            elif policy.age_unit == "days" and clock.usage_per_day:
                yield policy, policy.interval * clock.usage_per_day


def adopted_inspection(situation: Situation) -> bool:
    return any(policy.action == "inspect" for policy, _ in _in_force(situation))


def policies(situation: Situation) -> Iterator[Candidate]:
    history = situation.history
    for policy, interval in _in_force(situation):
        part, length = (
            f" the {policy.component}" if policy.component else "",
            words.quantity(policy.interval, policy.age_unit),
        )
        if policy.action == "inspect":
            start = max(
                [history.last_looked_at(policy.component), *(one.last_age for one in situation.parameters)]
            )
            reason = f"The adopted policy is to inspect{part} every {length}."
            yield Candidate("policy", start + interval, start, reason, "inspect", policy.component)
            continue
        if policy.action == "replace_at_age":
            start = history.spans(policy.component)[-1].start
            reason = f"The adopted policy is to replace{part} at an age of {length}."
        else:
            planned = [life.end for life in history.spans(policy.component) if life.outcome == "replaced"]
            start = max(planned, default=0.0)
            reason = f"The adopted policy is to replace{part} every {length}."
        yield Candidate("policy", start + interval, start, reason, "replace", policy.component)


def studies(situation: Situation) -> Iterator[Candidate]:
    """Inspect when a study's guaranteed life ends; once that is done, replace as planned work."""
    history, pace = situation.history, situation.pace
    for study in situation.decisions.attached_indices:
        if study.asset != history.asset.code:
            continue
        looks = [
            event.age
            for event in history.events
            if event.kind == "inspection" and event.age >= study.guaranteed_age
        ]
        end = words.counter(study.guaranteed_age, history.clock.age_unit)
        reason = f"The life guaranteed by the {study.study} study ends at {end}."
        if looks:
            yield Candidate("study", looks[0] + max(pace.lead_time, pace.soon), looks[0], reason, "replace")
        else:
            yield Candidate(
                "study", study.guaranteed_age, min(situation.last_look, study.guaranteed_age), reason
            )


def longest_interval(situation: Situation) -> Iterator[Candidate]:
    if (longest := situation.pace.longest) is not None:
        reason = f"The longest interval allowed for its class is {span(situation, longest)}."
        yield inspect_after(situation, "longest", situation.last_look, longest, reason)
