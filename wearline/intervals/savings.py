"""What the advised interval would save on each part of the plant, and in all."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from analytics.errors import ModelError
from wearline import words
from wearline.decisions import Policy
from wearline.intervals import report
from wearline.intervals.case import Case
from wearline.intervals.strategy import Situation
from wearline.intervals.study import study


@dataclass(frozen=True)
class Saving:
    """`yearly` is for the whole class, and None where the records cannot tell."""

    asset_class: str
    component: str
    assets: int
    advice: str
    yearly: float | None = None
    doubts: tuple[str, ...] = ()
    policy: Policy | None = None
    assumes_costs: bool = False

    @property
    def name(self) -> str:
        return ", ".join(filter(None, (self.asset_class, self.component)))


def saving_of(case: Case, situation: Situation) -> Saving:
    """The answer that the part's own page opens on."""
    part = case.asset_class, case.component, case.assets
    try:
        found = study(case, situation)
    except ModelError as reason:
        return Saving(*part, str(reason))
    if found.is_an_example:
        return Saving(*part, report.NOT_SHOWN_BY_RECORDS)
    strategy = found.strategies[found.advised]
    gain = found.saving(strategy)
    if math.isinf(gain):
        return Saving(*part, report.finding(found, strategy))
    if gain <= report.SAME_COST * strategy.cost_rate:
        return Saving(*part, f"Keep {report.todays_practice_in_words(found)}", 0.0)
    return Saving(
        *part,
        report.instruction(found, strategy),
        found.rounded(gain * case.per_year * case.assets),
        tuple(report.cautions(found, strategy)),
        report.policy_of(found, found.advised),
        case.assumes_costs(situation.inputs),
    )


def largest_first(savings: Sequence[Saving]) -> list[Saving]:
    return sorted(savings, key=lambda one: math.inf if one.yearly is None else -one.yearly)


def not_yet_in_use(savings: Sequence[Saving], in_use: Mapping[str, Policy]) -> list[Policy]:
    return [one.policy for one in savings if one.policy and one.policy != in_use.get(one.policy.key)]


def total_words(savings: Sequence[Saving], currency: str) -> str:
    gains = [one for one in savings if one.yearly]
    untold = sum(one.yearly is None for one in savings)
    if untold == len(savings):
        return "I can't tell yet, because the records do not show how any part fails."
    rest = f" For {words.count(untold, 'part')} the records cannot tell yet." if untold else ""
    if not gains:
        return f"No interval would cost less than today's practice.{rest}"
    total, doubtful = (
        words.money(sum(one.yearly or 0.0 for one in some), currency)
        for some in (gains, [one for one in gains if one.doubts])
    )
    said = f"New intervals for {words.count(len(gains), 'part')} would save about {total} a year."
    if any(one.doubts for one in gains):
        share = "All" if all(one.doubts for one in gains) else doubtful
        said += f" {share} of that rests on assumed inputs or on a doubt, as noted below."
    return said + rest


def table(savings: Sequence[Saving]) -> pd.DataFrame:
    rows = [
        (one.asset_class, one.component, one.assets, one.advice, one.yearly, " ".join(one.doubts))
        for one in savings
    ]
    return pd.DataFrame(
        rows, columns=["Class", "Component", "Assets", "What to do", "Saving a year", "Doubts"]
    )
