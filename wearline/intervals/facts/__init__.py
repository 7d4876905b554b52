"""Fills a study's inputs from a class's records, and assumes, saying so, what the records do not tell."""

from collections.abc import Sequence

from wearline.decisions import Decisions
from wearline.failures.log_notes import log_doubts
from wearline.history import History
from wearline.intervals.case import Case
from wearline.intervals.facts import defects, lives, practice, prices, wear
from wearline.intervals.facts.subject import Subject, components

__all__ = ["case_from_records", "components"]


def case_from_records(histories: Sequence[History], component: str, decisions: Decisions) -> tuple[Case, str]:
    """The case of one class's component, and the key of the situation that its records point to."""
    subject = Subject.of(histories, component)
    fitted = lives.fitted_life(subject)
    life = fitted.inputs
    usage = practice.usage(subject, life["life"].value)
    costs = prices.prices(subject, decisions.settings)
    intervals = practice.intervals(subject, decisions.policies, usage.value)
    models, defect_inputs = defects.fitted_defects(subject, life["life"].value, usage.value)
    inputs = {
        "usage": usage,
        **life,
        **costs,
        **intervals,
        **defect_inputs,
        **lives.failure_rates(subject, life["life"].value, usage.value),
        **wear.wear(subject),
    }
    case = Case(
        asset_class=subject.asset_class,
        component=component,
        assets=len(subject.histories),
        age_unit=subject.age_unit,
        currency=decisions.settings.currency,
        inputs=inputs,
        fitted_law=fitted.laws,
        law_is_rejected=fitted.is_rejected,
        observed_law=fitted.observed,
        fitted_defects=models,
        logged_renewals=practice.logged_renewals(subject),
        renewed_on_condition=bool(
            subject.events("replacement") and (subject.is_monitored or subject.events("defect"))
        ),
        doubts=tuple(log_doubts(subject.histories, component)),
    )
    return case, "monitored" if subject.is_monitored else "defects" if models else "wears-out"
