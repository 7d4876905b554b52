"""Moments as day numbers: days since 1970 on the plant's wall clock, with NaN for "no date"."""

from datetime import date, datetime, time, timedelta

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from analytics.arrays import FloatArray

_EPOCH = datetime(1970, 1, 1)
_LAST_DAY = (datetime(9000, 1, 1) - _EPOCH).days
_FIRST_DAY = (datetime(1000, 1, 1) - _EPOCH).days
_SECONDS = 86_400


def as_days(timestamps: pd.Series) -> FloatArray:
    return (timestamps.to_numpy() - np.datetime64(_EPOCH)) / np.timedelta64(1, "D")


def as_timestamps(days: FloatArray) -> NDArray[np.datetime64]:
    return np.round(np.clip(days, _FIRST_DAY, _LAST_DAY) * _SECONDS).astype("datetime64[s]")


def day_number(moment: date | datetime) -> float:
    exact = moment if isinstance(moment, datetime) else datetime.combine(moment, time.min)
    return (exact - _EPOCH) / timedelta(days=1)


def moment_of(day: float) -> datetime:
    return _EPOCH + timedelta(seconds=round(min(max(day, _FIRST_DAY), _LAST_DAY) * _SECONDS))
