"""The one assessment that the pages, the command line, the routes and the exports all show."""

from dataclasses import dataclass
from datetime import date, datetime
from enum import StrEnum
from functools import cached_property
from typing import Literal

from analytics.life_law import TabulatedLaw


class State(StrEnum):
    """In order of urgency."""

    FAILED = "failed"
    ACT = "act"
    INSPECT = "inspect"
    WATCH = "watch"
    UNKNOWN = "unknown"
    GOOD = "good"


Action = Literal["inspect", "replace", "calibrate"]


@dataclass(frozen=True)
class Remaining:
    """Age units from the last reading. None is unknown or beyond sight."""

    p10: float | None = None
    p50: float | None = None
    p90: float | None = None


@dataclass(frozen=True)
class Due:
    """One piece of work. `day` is None for an asset with ages but no dates; `age` is on its counter."""

    action: Action
    day: date | None
    age: float | None
    reason: str
    component: str = ""
    pinned: bool = False


@dataclass(frozen=True, eq=False)
class AssetAssessment:
    asset: str
    name: str  # the code, where the asset has no name
    asset_class: str
    area: str
    criticality: str
    state: State
    sentence: str
    age: float | None = None  # the counter at the last reading, from which `remaining` counts
    age_now: float | None = None  # the counter carried on to the day of the assessment
    age_unit: str = "days"
    usage_per_day: float | None = None
    last_seen: datetime | None = None
    driver: str | None = None
    basis: str = ""
    remaining: Remaining = Remaining()
    remaining_law: TabulatedLaw | None = None
    failure_probability: float | None = None  # by the end of the horizon
    yearly_probability: float | None = None
    safety_index: float | None = None
    money_at_risk: float | None = None
    failure_loss: float | None = None
    next_inspection: Due | None = None
    other_work: tuple[Due, ...] = ()  # planned replacements that the next inspection does not cover
    sparkline: tuple[float, ...] = ()
    questions: tuple[str, ...] = ()  # what a person should confirm, such as a wild reading


@dataclass(frozen=True, eq=False)
class Assessment:
    as_of: date
    assets: tuple[AssetAssessment, ...]  # most urgent first

    @cached_property
    def by_code(self) -> dict[str, AssetAssessment]:
        return {asset.asset: asset for asset in self.assets}
