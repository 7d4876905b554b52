"""What an import brings, set against what is stored."""

from dataclasses import dataclass
from datetime import datetime

from data.records import PLANT_KINDS


@dataclass(frozen=True)
class Tally:
    new: int = 0
    changed: int = 0
    already_there: int = 0

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(
            self.new + other.new, self.changed + other.changed, self.already_there + other.already_there
        )


@dataclass(frozen=True)
class Counts:
    readings: Tally = Tally()
    events: Tally = Tally()
    assets: Tally = Tally()
    limits: Tally = Tally()

    def __add__(self, other: "Counts") -> "Counts":
        return Counts(*(getattr(self, kind) + getattr(other, kind) for kind in PLANT_KINDS))

    def by_kind(self) -> dict[str, Tally]:
        """The kinds of which there are any rows."""
        return {kind: getattr(self, kind) for kind in PLANT_KINDS if getattr(self, kind) != Tally()}

    @property
    def nothing_new(self) -> bool:
        return not any(tally.new or tally.changed for tally in self.by_kind().values())

    def describe(self) -> str:
        """Such as "Readings: 1,200 new, 3 changed. Events: 14 already there." """
        if self.nothing_new:
            return "Nothing new: every row is already stored." if self.by_kind() else "There are no rows."
        return " ".join(f"{kind.capitalize()}: {_listed(tally)}." for kind, tally in self.by_kind().items())


def _listed(tally: Tally) -> str:
    parts = {"new": tally.new, "changed": tally.changed, "already there": tally.already_there}
    return ", ".join(f"{number:,} {word}" for word, number in parts.items() if number)


@dataclass(frozen=True)
class ImportSummary:
    """`id` is None when there was nothing new, and so nothing to undo. `made` is in UTC, with its zone."""

    id: int | None
    source: str
    by: str
    made: datetime
    counts: Counts
