"""A small generated plant. Every code and name in it holds MARK, so that a leak is easy to see."""

from datetime import date, datetime, timedelta

import numpy as np

from data.records import Records

MARK = "ZQX"
PUMP, FAN = f"{MARK}-pump-0", f"{MARK}-fan-0"


def two_classes():
    random, readings, assets = np.random.default_rng(3), [], []
    for kind in ("pump", "fan"):
        for number in range(3):
            code = f"{MARK}-{kind}-{number}"
            assets.append({"asset": code, "class": f"{MARK} {kind}", "area": f"{MARK} hall"})
            values = 2 + 0.02 * number * np.arange(40) + random.normal(0, 0.05, 40)
            readings += [reading(code, value, days_ago=40 - day) for day, value in enumerate(values)]
    limits = [{"class": f"{MARK} {kind}", "parameter": "vibration", "limit": 7.1} for kind in ("pump", "fan")]
    return Records.of(readings=readings, assets=assets, limits=limits)


def reading(code, value, days_ago=0.0):
    when = datetime.combine(date.today(), datetime.min.time()) - timedelta(days=days_ago)
    return {
        "asset": code,
        "parameter": "vibration",
        "timestamp": when.isoformat(),
        "value": value,
        "unit": "mm/s",
    }


def breakdown(code):
    """Readings well past the limit."""
    return [reading(code, value, days_ago) for value, days_ago in ((8, 0.6), (8.5, 0.4), (9, 0.2), (9.5, 0))]
