"""Time zones. Offsets change only on a quarter hour, so each distinct quarter hour is looked up once."""

import re
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import numpy as np
import pandas as pd

from data.errors import RecordsError
from data.reading.report import quoted

_QUARTER = 900
_ZERO = datetime(1970, 1, 1)
# Only the abbreviations that name one zone: CST, IST and BST each name several.
_NAMED = {"Z": 0, "UTC": 0, "GMT": 0, "CET": 1, "MEZ": 1, "CEST": 2, "MESZ": 2, "EET": 2, "EEST": 3, "MSK": 3}


def zone_named(name: str) -> ZoneInfo | None:
    """None, for an empty name, stands for the server's zone."""
    try:
        return ZoneInfo(name) if name else None
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise RecordsError(
            f"{quoted(name)} is not a time zone. Use a name such as Europe/Kyiv or UTC."
        ) from None


def written_offset(text: str) -> float:
    """Seconds east of UTC, or NaN."""
    if found := re.search(r"([-+])(\d\d?):?(\d\d)?$", text):
        seconds = int(found[2]) * 3600 + int(found[3] or 0) * 60
        return np.nan if seconds > 14 * 3600 else seconds * (-1 if found[1] == "-" else 1)
    return _NAMED.get(text, np.nan) * 3600


def wall_times(utc: np.ndarray, zone_name: str) -> np.ndarray:
    zone = zone_named(zone_name)
    codes, quarters = _quarters(utc)
    offsets = [quarter.replace(tzinfo=UTC).astimezone(zone).utcoffset() for quarter in quarters]
    return utc + np.array(offsets, "m8[us]")[codes]


def offsets_of_wall_times(wall: np.ndarray, zone_name: str) -> np.ndarray:
    zone = zone_named(zone_name)
    codes, quarters = _quarters(wall)
    offsets = [quarter.replace(tzinfo=zone).utcoffset() for quarter in quarters]
    return (np.array(offsets, "m8[us]") / np.timedelta64(1, "s"))[codes]


def _quarters(stamps: np.ndarray) -> tuple[np.ndarray, list[datetime]]:
    codes, quarters = pd.factorize(stamps.astype("M8[s]").view("i8") // _QUARTER)
    return codes, [_ZERO + timedelta(seconds=int(quarter) * _QUARTER) for quarter in quarters]
