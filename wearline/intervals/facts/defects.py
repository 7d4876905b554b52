"""How often defects arise and how long they warn, from inspections and breakdowns."""

import numpy as np

from analytics.arrays import FloatArray
from analytics.errors import CannotTell
from analytics.intervals.delay_time import DelayTime
from analytics.intervals.delay_time_fit import InspectionLog, fit_delay_time
from wearline import words
from wearline.history.history import History
from wearline.intervals.case import Input, assumed, recorded
from wearline.intervals.facts.subject import Subject
from wearline.words import DAYS_A_YEAR

_DETECTION = 0.9


def fitted_defects(
    subject: Subject, mean_life: float, per_day: float
) -> tuple[tuple[DelayTime, ...], dict[str, Input]]:
    year = per_day * DAYS_A_YEAR
    rate, delay = ("Defects a year on one asset", ""), ("Mean warning time of a defect", subject.age_unit)
    inputs = {
        "detection": assumed(
            "Chance that an inspection finds a defect", "%", 100 * _DETECTION, "A usual figure."
        )
    }
    logs = [log for history in subject.histories if (log := _log(history, subject.component))]
    try:
        fit = fit_delay_time(logs, _DETECTION)
    except CannotTell as reason:
        events = subject.renewals("failed") + len(subject.events("defect"))
        inputs["defects_a_year"] = (
            recorded(*rate, year * events / subject.watched, f"{events:,} failures and defects logged.", 3)
            if events and subject.watched
            else assumed(*rate, year / mean_life, "One in each life.")
        )
        inputs["delay"] = assumed(*delay, mean_life / 10, f"A tenth of a life. {reason}")
        return (), inputs
    source = (
        f"Fitted to {words.count(fit.defects_found, 'defect')} found and "
        f"{words.count(fit.breakdowns, 'breakdown')}."
    )
    inputs["defects_a_year"] = recorded(*rate, year * fit.model.defect_rate, source, 3)
    inputs["delay"] = recorded(*delay, fit.model.delay.mean_life(), source, 3)
    return (fit.model, *fit.plausible), inputs


def _log(history: History, component: str) -> InspectionLog | None:
    """Only the stretch in which inspections were logged, clean ones included: finds alone tell no delay."""

    def ages(kind: str, *names: str) -> FloatArray:
        return np.array(
            [event.age for event in history.events if event.kind == kind and event.component in names]
        )

    rounds, defects, failures = (
        np.unique(ages("inspection", "", component)),
        ages("defect", component),
        ages("failure", component),
    )
    if len(rounds) < 2:
        return None
    usual_gap = float(np.median(np.diff(rounds)))
    start = max(rounds[0] - usual_gap, 0.0)
    end = max(min(rounds[-1] + usual_gap, history.watched_until), rounds[-1])
    defects = defects[(defects > start) & (defects <= end)]
    # A defect is often written down some hours after the round that found it.
    nearest = rounds[np.abs(defects[:, None] - rounds).argmin(axis=1)]
    defects = np.where(np.abs(defects - nearest) < usual_gap / 4, nearest, defects)
    inspections = np.union1d(rounds, defects)
    inspections = inspections[inspections > start]
    found = (defects[:, None] == inspections).sum(axis=0).astype(float)
    return InspectionLog(
        start, end, inspections, found, np.unique(failures[(failures > start) & (failures <= end)])
    )
