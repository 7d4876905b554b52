"""The working behind one asset's assessment, for its page. Ages are on the asset's counter."""

from dataclasses import dataclass
from typing import Literal

from analytics.degradation.forecast import Forecast
from wearline.assessment.model import Action
from wearline.history import Limits

Rule = Literal[
    "limit",
    "warning",
    "risk",
    "defect",
    "equal steps",
    "cost",
    "policy",
    "longest",
    "first inspection",
    "short record",
    "repeat",
    "alarm",
    "study",
]


@dataclass(frozen=True, eq=False)
class Watched:
    """One parameter in its current life. The forecast's ages count from `life_start`.

    Its readings are those of the series from `first_index` on.
    """

    forecast: Forecast
    component: str
    life_start: float
    first_index: int
    unit: str
    limits: Limits
    warning: float | None = None
    warning_from_fleet: bool = False
    fused: bool = False  # it speaks through the health indicator, not for itself

    @property
    def parameter(self) -> str:
        return self.forecast.parameter

    @property
    def last_age(self) -> float:
        return self.life_start + self.forecast.last_age

    @property
    def sign(self) -> float:
        return -1.0 if self.forecast.direction == "falling" else 1.0

    @property
    def past_warning(self) -> bool:
        return self.warning is not None and self.sign * (self.forecast.level - self.warning) >= 0


@dataclass(frozen=True)
class Cause:
    """One of the ways to fail that are in series, or an attached study."""

    name: str
    description: str
    guaranteed_age: float | None
    safety_index: float | None
    failure_probability: float | None


@dataclass(frozen=True)
class Candidate:
    """The age by which one rule wants work done. The earliest binds."""

    rule: Rule
    age: float
    counted_from: float
    reason: str
    action: Action = "inspect"
    component: str = ""


@dataclass(frozen=True, eq=False)
class Detail:
    """`parameters` come most worrying first, `causes` weak link first and `candidates` earliest first."""

    allowed_probability: float
    life_start: float = 0.0
    guaranteed_age: float | None = None
    survival_now: float | None = None
    parameters: tuple[Watched, ...] = ()
    causes: tuple[Cause, ...] = ()
    candidates: tuple[Candidate, ...] = ()
