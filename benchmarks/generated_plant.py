"""A generated plant of any size: weekly rounds of three parameters for over three years, up to today.

Each asset runs healthy for most of a Weibull life, then wears exponentially towards its limit. It fails, or
is replaced a little earlier, and starts again. So a class has past lives, and some are degrading today.
"""

from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from data.records import CRITICALITIES

ROUNDS = 167
MOST_ASSETS_A_FILE = 2000

_KINDS = ("pump", "fan", "gearbox", "motor", "conveyor", "compressor", "mixer", "blower", "crusher", "screen")
_HOURS_A_DAY = 20.0
_MOST_LIVES = 12
# Unit, healthy level, level at failure, noise, warning, limit.
_PARAMETERS = {
    "vibration": ("mm/s", 2.0, 7.1, 0.15, 4.5, 7.1),
    "temperature": ("°C", 55.0, 75.0, 1.5, 80.0, 90.0),
    "current": ("A", 40.0, 40.0, 0.8, 48.0, 52.0),
}


def write_plant(folder: Path, assets: int, classes: int, today: date) -> None:
    """The documented files. Classes differ in size and in life, and every other one has an hour counter."""
    random = np.random.default_rng(7)
    names = np.array([f"{_KINDS[n % len(_KINDS)]} {n // len(_KINDS) + 1}" for n in range(classes)])
    shares = 1 / np.arange(2, classes + 2)
    kind = np.sort(random.choice(classes, assets, p=shares / shares.sum()))
    codes = np.array([f"A-{number:05}" for number in range(assets)])
    start = pd.Timestamp(today) - pd.Timedelta(weeks=ROUNDS)
    folder.mkdir(parents=True, exist_ok=True)
    _assets(codes, names[kind], kind % 2 == 1, start, random).to_csv(folder / "assets.csv", index=False)
    _limits(names).to_csv(folder / "limits.csv", index=False)
    events = []
    for first in range(0, assets, MOST_ASSETS_A_FILE):
        part = slice(first, first + MOST_ASSETS_A_FILE)
        readings, renewals = _lived(codes[part], kind[part], start, random)
        readings.to_csv(folder / f"readings-{first // MOST_ASSETS_A_FILE + 1}.csv", index=False)
        events.append(renewals)
    pd.concat(events).to_csv(folder / "events.csv", index=False)


def long_series(code: str, points: int, today: date) -> pd.DataFrame:
    """A reading a minute from an online sensor, with a daily swing and wear towards the end."""
    random, minutes = np.random.default_rng(8), np.arange(points)
    wear = 2.0 * np.exp((minutes / points - 1) * 12)
    noise = lfilter([0.05], [1, -0.9], random.normal(size=points))
    return pd.DataFrame(
        {
            "asset": code,
            "parameter": "vibration",
            "timestamp": pd.date_range(end=today, periods=points, freq="min"),
            "value": 2.0 + wear + 0.1 * np.sin(minutes * 2 * np.pi / 1440) + noise,
            "unit": "mm/s",
        }
    )


def _assets(codes, classes, counted, start, random):
    return pd.DataFrame(
        {
            "asset": codes,
            "class": classes,
            "area": [f"Area {number}" for number in random.integers(1, 13, len(codes))],
            "criticality": random.choice(CRITICALITIES, len(codes), p=[0.2, 0.5, 0.3]),
            "in_service": start,
            "age_unit": np.where(counted, "hours", "days"),
            "inspection_cost": 80,
            "planned_cost": 1500,
            "failure_cost": random.integers(5, 40, len(codes)) * 1000,
        }
    )


def _limits(classes):
    rows = [
        (name, parameter, limit, "rising", warning, unit)
        for name in classes
        for parameter, (unit, *_, warning, limit) in _PARAMETERS.items()
    ]
    return pd.DataFrame(rows, columns=["class", "parameter", "limit", "direction", "warning", "unit"])


def _lived(codes, kind, start, random):
    """Readings and renewals. Arrays have a row for each asset, and a column for each round or life."""
    count, counted = len(codes), kind % 2 == 1
    days = (
        7.0 * np.arange(ROUNDS)
        + random.integers(1, 7, (count, 1))
        + random.uniform(0.3, 0.7, (count, ROUNDS))
    )
    lives = 100 + (600 + 130 * (kind[:, None] % 7)) * random.weibull(2.5, (count, _MOST_LIVES))
    fails = random.random(lives.shape) < 0.6
    served = lives * np.where(fails, 1.0, random.uniform(0.8, 0.97, lives.shape))
    ends = served.cumsum(axis=1)
    current = (days[:, :, None] >= ends[:, None, :]).sum(axis=2)

    def of_current(by_life):
        return np.take_along_axis(by_life, current, axis=1)

    used = (days - of_current(ends - served)) / of_current(lives)
    steepness = of_current(random.uniform(5, 12, lives.shape))
    wear = np.expm1(steepness * used) / np.expm1(steepness)

    def placed(rows, at):
        return {
            "asset": codes[rows],
            "timestamp": (start + pd.to_timedelta(at, "D")).floor("min"),
            "age": np.where(counted[rows], (at * _HOURS_A_DAY).round(1), np.nan),
        }

    rounds, tables = placed(np.arange(count).repeat(ROUNDS), days.ravel()), []
    for parameter, (unit, healthy, failed, noise, *_) in _PARAMETERS.items():
        level = healthy + noise * random.normal(size=(count, 1))
        values = level + (failed - level) * wear + lfilter([noise], [1, -0.3], random.normal(size=days.shape))
        tables.append(
            pd.DataFrame({**rounds, "parameter": parameter, "value": values.ravel().round(2), "unit": unit})
        )
    rows, life = np.nonzero(ends < days[:, -1:])
    renewals = {
        **placed(rows, ends[rows, life]),
        "event": np.where(fails[rows, life], "failure", "replacement"),
    }
    return pd.concat(tables).sort_values("timestamp", kind="stable"), pd.DataFrame(renewals)
