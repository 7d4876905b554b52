"""An asset's safety index, and the share that each cause has in it."""

import math
from dataclasses import dataclass

import numpy as np

from analytics.risk.safety_index import safety_index
from wearline import words
from wearline.assessment.detail import Cause
from wearline.assessment.outlook import finite
from wearline.assessment.situation import Situation


@dataclass(frozen=True)
class Safety:
    index: float | None
    guaranteed_age: float | None
    causes: tuple[Cause, ...]  # the weak link first


def safety_of(situation: Situation) -> Safety:
    """From the combined law; an attached study can only lower it."""
    history, pace = situation.history, situation.pace
    now = history.age_now

    def index(guaranteed_age: float, life_start: float) -> float | None:
        return finite(safety_index(guaranteed_age - life_start, now - life_start))

    if situation.has_failed and (lead := situation.lead):
        reached = lead.life_start + (lead.forecast.reached_age or lead.forecast.last_age)
        cause = Cause(lead.parameter, "The limit is reached", reached, index(reached, lead.life_start), 1.0)
        return Safety(cause.safety_index, reached, (cause,))

    causes = []
    for threat in situation.threats:
        age, probability = threat.age_at(pace.allowed_probability), None
        if pace.horizon is not None:
            current = threat.known_running_at(history.watched_until)
            probability = float(current.probability_by(np.array(now + pace.horizon)))
        causes.append(
            Cause(threat.name, threat.description, finite(age), index(age, threat.life_start), probability)
        )
    studies = [
        Cause(
            f"{words.spoken(study.study)} study",
            study.basis,
            study.guaranteed_age,
            index(study.guaranteed_age, 0.0),
            None,
        )
        for study in situation.decisions.attached_indices
        if study.asset == history.asset.code
    ]
    outlook = situation.planning_outlook
    own = outlook.age_at(pace.allowed_probability) if outlook else math.inf
    causes = sorted([*causes, *studies], key=lambda cause: _or_never(cause.guaranteed_age))
    weakest = min(studies, key=lambda cause: _or_never(cause.guaranteed_age), default=None)
    if weakest and _or_never(weakest.guaranteed_age) < own:
        return Safety(weakest.safety_index, weakest.guaranteed_age, tuple(causes))
    return Safety(index(own, situation.life_start), finite(own), tuple(causes))


def _or_never(age: float | None) -> float:
    return math.inf if age is None else age
