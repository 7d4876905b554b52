"""Rules that follow from the probability of failure and its cost."""

import math
from collections.abc import Iterator

from analytics.intervals.monitored import cheapest_next_inspection
from wearline import words
from wearline.assessment.detail import Candidate
from wearline.assessment.rules.adopted import adopted_inspection
from wearline.assessment.rules.phrases import inspect_after, name
from wearline.assessment.situation import Situation
from wearline.assessment.threats import Threat

_HALF = 0.5


def allowed_risk(situation: Situation) -> Iterator[Candidate]:
    """The latest look that still leaves the lead time for a repair before the allowed risk is reached."""
    pace, outlook = situation.pace, situation.planning_outlook
    if outlook is None or math.isinf(safe_until := outlook.age_at(pace.allowed_probability)):
        return
    worst, allowed = situation.threats[0], words.percent(pace.allowed_probability)
    wait = safe_until - pace.lead_time - worst.anchor
    if wait >= pace.shortest:
        reason = f"The last date that keeps the chance of failure within the allowed {allowed}"
        if pace.lead_time:
            reason += f", with {words.duration(situation.history.asset.lead_time_days)} to arrange a repair"
        part = f" Look first at the {worst.component}." if worst.kind == "age" and worst.component else ""
        yield inspect_after(situation, "risk", worst.anchor, wait, f"{reason}.{part}")
    elif _renewal_helps(worst, situation):
        reason = f"The chance of failure passes the allowed {allowed} too soon for inspections to manage it."
        yield Candidate(
            "risk", max(safe_until, worst.anchor), worst.anchor, reason, "replace", worst.component
        )
    else:
        reason = (
            f"Even the shortest interval leaves more than the allowed {allowed} chance of failure, "
            "and nothing shows that a new part would be safer."
        )
        yield inspect_after(situation, "risk", worst.anchor, 0.0, reason)


def about_to_fail(situation: Situation) -> Iterator[Candidate]:
    """A part past half worn with under a week to go has no time in hand, whatever its warning level."""
    pace, outlook = situation.pace, situation.planning_outlook
    if outlook is None or pace.horizon is None:
        return
    for threat in situation.threats:
        one = threat.watched
        wearing = one and one.forecast.finding == "degrading" and (one.worn_share or 0.0) > _HALF
        if one and wearing and not one.past_warning and threat.age_at(_HALF) - threat.anchor < pace.soon:
            age = max(outlook.age_at(pace.allowed_probability), threat.anchor)
            reason = f"{words.capitalised(name(one))} is expected to reach its limit within days."
            yield Candidate("risk", age, threat.anchor, reason, "replace", threat.component)


def _renewal_helps(threat: Threat, situation: Situation) -> bool:
    """Not where failures strike at random, nor where the readings show a sound part."""
    if threat.watched:
        return threat.kind == "swings" or threat.watched.forecast.finding == "degrading"
    return threat.is_riskier_than_new(situation.pace.allowed_probability)


def cheapest_interval(situation: Situation) -> Iterator[Candidate]:
    """An adopted interval is the manager's own answer to cost, so it takes this rule's place."""
    asset, outlook = situation.history.asset, situation.planning_outlook
    if outlook is None or adopted_inspection(situation):
        return
    if asset.inspection_cost is None or asset.planned_cost is None or asset.failure_cost is None:
        return
    wait = cheapest_next_inspection(
        outlook.law, asset.inspection_cost, asset.planned_cost, asset.failure_cost
    )
    if wait is not None:
        start = situation.threats[0].anchor
        reason = "The cheapest time to look, weighing an inspection's cost against a failure's."
        yield inspect_after(situation, "cost", start, outlook.origin + wait - start, reason)
