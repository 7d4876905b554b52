"""Whether the records are recent enough to speak of today."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from wearline.assessment.model import AssetAssessment

_OLD_DAYS = 60


@dataclass(frozen=True)
class RecordsEnd:
    day: date
    assets: int  # whose class's records end at about that day


def end_of_old_records(assets: Sequence[AssetAssessment], today: date) -> RecordsEnd | None:
    """Where most records are old, the day that shows the most assets as they were. Otherwise None.

    It goes by class, because a quiet asset is up to date for as long as its class's log is kept.
    """
    seen = [(asset.asset_class, asset.last_seen.date()) for asset in assets if asset.last_seen]
    last_day = dict(sorted(seen, key=lambda pair: pair[1]))
    old = Counter(last_day[name] for name, _ in seen if (today - last_day[name]).days > _OLD_DAYS)
    if 2 * old.total() <= len(seen):
        return None
    ends = (
        RecordsEnd(day, sum(count for end, count in old.items() if 0 <= (day - end).days <= _OLD_DAYS))
        for day in old
    )
    return max(ends, key=lambda end: (end.assets, end.day))
