"""An instrument, and how it spends the time from one repair to the next. All times are in hours."""

from dataclasses import dataclass, fields, replace

from analytics.errors import require_not_negative, require_positive, require_probability
from analytics.life_law import LifeLaw


@dataclass(frozen=True)
class Instrument:
    """A hidden failure is a drift that only a check reveals; an evident one is seen at once."""

    hidden: LifeLaw
    evident: LifeLaw
    check_hours: float
    repair_hours: float
    false_reject: float = 0.0
    missed_fault: float = 0.0
    faulty_after_repair: float = 0.0

    def __post_init__(self) -> None:
        require_positive("time that a check takes", self.check_hours)
        require_positive("time that a repair takes", self.repair_hours)
        require_probability("chance of rejecting a sound instrument", self.false_reject)
        require_probability("chance of missing a fault", self.missed_fault)
        require_probability("chance that a repair leaves a fault", self.faulty_after_repair)


@dataclass(frozen=True)
class Costs:
    check: float
    repair: float
    per_hour_out_of_tolerance: float
    per_hour_away: float

    def __post_init__(self) -> None:
        for cost in fields(self):
            joint = "" if cost.name.startswith("per") else "of a "
            require_not_negative(f"cost {joint}{cost.name.replace('_', ' ')}", getattr(self, cost.name))


@dataclass(frozen=True)
class Cycle:
    """Mean hours in each of the five states, and the mean number of checks begun, per repair."""

    sound: float
    out_of_tolerance: float
    checked_sound: float
    checked_faulty: float
    in_repair: float
    checks: float

    @property
    def in_use(self) -> float:
        return self.sound + self.out_of_tolerance

    @property
    def between_repairs(self) -> float:
        return self.in_use + self.checked_sound + self.checked_faulty

    @property
    def length(self) -> float:
        return self.between_repairs + self.in_repair

    @property
    def shares(self) -> tuple[float, ...]:
        hours = (self.sound, self.out_of_tolerance, self.checked_sound, self.checked_faulty, self.in_repair)
        return tuple(part / self.length for part in hours)

    @property
    def readiness(self) -> float:
        """The share of time, checks aside, in which the instrument is there and sound."""
        return self.sound / (self.in_use + self.in_repair)

    @property
    def trustworthiness(self) -> float:
        """The share of its time in use in which it is within tolerance. Never in use counts as 0."""
        return self.sound / self.in_use if self.in_use else 0.0

    @property
    def utilisation(self) -> float:
        return self.in_use / self.length

    def cost_per_hour(self, costs: Costs) -> float:
        work = costs.check * self.checks + costs.repair
        wrong_readings = costs.per_hour_out_of_tolerance * self.out_of_tolerance
        return (work + wrong_readings + costs.per_hour_away * (self.length - self.in_use)) / self.length

    def after_waiting(self, hours: float) -> "Cycle":
        """A repair renews, so a wait for it changes nothing else in the cycle."""
        return replace(self, in_repair=self.in_repair + hours)
