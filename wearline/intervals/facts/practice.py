"""How the class is used and maintained today."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean, median

import numpy as np

from wearline import words
from wearline.decisions import Policy
from wearline.intervals.case import Input, assumed, recorded
from wearline.intervals.facts.subject import Subject
from wearline.words import DAYS_A_YEAR

_ADOPTED = "The interval in use for this class."
_OVERRUN = 1.25  # a life this many times an interval was not cut short by it


def usage(subject: Subject, mean_life: float) -> Input:
    label, unit = "Use a day", subject.age_unit
    known = [history.clock.usage_per_day for history in subject.histories if history.clock.usage_per_day]
    if known:
        return recorded(label, unit, fmean(known), "Mean of the assets' stated or measured use.")
    if "hour" in unit.lower():
        return assumed(label, unit, 24, "Round the clock: the records have no dates.")
    return assumed(label, unit, mean_life / DAYS_A_YEAR, "One life a year: the records have no dates.")


def intervals(subject: Subject, policies: Sequence[Policy], per_day: float) -> dict[str, Input]:
    own = subject.asset_class, subject.component, subject.age_unit
    adopted = {
        policy.action == "inspect": policy.interval
        for policy in policies
        if (policy.asset_class, policy.component, policy.age_unit) == own
    }
    days = [days for history in subject.histories if (days := history.asset.current_interval_days)]
    stated = median(days) * per_day if days else None
    inspected = _inspected_every(subject, adopted.get(True), stated)
    rounds = "Today's interval between rounds"
    return {
        "inspected_every": inspected,
        "replaced_at": _replaced_at(subject, adopted.get(False), stated),
        "round_every": replace(inspected, label=rounds)
        if inspected.value
        else assumed(rounds, subject.age_unit, 30 * per_day, "Monthly: no rounds are on record."),
    }


def _inspection_gaps(subject: Subject) -> list[float]:
    """The usual gap of each asset, between its readings or else its logged inspections."""
    gaps = []
    for history in subject.histories:
        logged = [e.age for e in history.events if e.kind == "inspection" and e.concerns(subject.component)]
        ages = np.unique(max((one.ages for one in subject.series(history)), key=len, default=logged))
        if len(ages) > 2:
            gaps.append(float(np.median(np.diff(ages))))
    return gaps


def _inspected_every(subject: Subject, adopted: float | None, stated: float | None) -> Input:
    field = "Today's inspection interval (0: none)", subject.age_unit
    if adopted:
        return recorded(*field, adopted, _ADOPTED)
    if stated:
        return recorded(*field, stated, "From the assets table.")
    if gaps := _inspection_gaps(subject):
        return recorded(*field, median(gaps), "The usual gap between readings or inspections.", 3)
    return assumed(*field, 0, "No inspections are on record.")


def _replaced_at(subject: Subject, adopted: float | None, stated: float | None) -> Input:
    field = "Today's replacement age (0: none)", subject.age_unit
    if adopted:
        return recorded(*field, adopted, _ADOPTED)
    spans = [span for span in subject.spans if span.start_known]
    lengths = np.array([span.end - span.start for span in spans])
    planned = lengths[[span.outcome == "replaced" for span in spans]] if spans else lengths

    def is_kept_to(interval: float) -> bool:
        return bool((lengths > _OVERRUN * interval).sum() <= 0.1 * len(lengths))

    if len(planned) >= 3 and not subject.is_monitored:
        low, usual, high = np.quantile(planned, [0.25, 0.5, 0.75])
        if high - low <= 0.2 * usual and is_kept_to(usual):
            return recorded(*field, usual, f"The usual age at {len(planned)} planned replacements.", 3)
    # The assets table does not say what its interval is for, so the lives must bear this reading out.
    if stated and len(planned) and is_kept_to(stated) and not _inspection_gaps(subject):
        return recorded(*field, stated, "From the assets table.")
    if subject.renewals("replaced"):
        logged = words.count(subject.renewals("replaced"), "planned replacement")
        return recorded(*field, 0, f"No set age shows in {logged}, so today is priced as logged.")
    return recorded(*field, 0, "No planned replacement is logged.")


def logged_renewals(subject: Subject) -> tuple[float, float] | None:
    if not (subject.renewals("replaced") and subject.watched):
        return None
    return subject.renewals("replaced") / subject.watched, subject.renewals("failed") / subject.watched
