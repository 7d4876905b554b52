"""Records for the storage tests, and ways to compare what is stored."""

import numpy as np
import pandas as pd
from sqlalchemy import select

from data.records import PLANT_KINDS, Records
from data.roles import Actor, Role
from data.store import schema

MANAGER = Actor("maria", Role.MANAGER)
SUPERVISOR = Actor("sam", Role.SUPERVISOR)
VIEWER = Actor("vic", Role.VIEWER)


def day(number):
    return pd.Timestamp("2024-01-01") + pd.Timedelta(days=number)


def readings(*pairs, asset="P-1", unit="mm/s"):
    """From (day, value) pairs."""
    common = {"asset": asset, "parameter": "vibration", "unit": unit}
    return Records.of(readings=[{**common, "timestamp": day(at), "value": value} for at, value in pairs])


def stored_pairs(store):
    table = store.records().readings
    return sorted(zip((table["timestamp"] - day(0)).dt.days, table["value"], strict=True))


def fleet(assets, each, prefix="A"):
    """Many readings: `each` for every asset."""
    return Records.of(
        readings={
            "asset": pd.Categorical([f"{prefix}{number}" for number in range(assets)]).repeat(each),
            "parameter": "wear",
            "age": np.tile(np.arange(each), assets),
            "value": np.random.default_rng(1).normal(size=assets * each),
        },
        events=[{"asset": f"{prefix}0", "event": "failure", "age": 3}],
    )


def small_plant():
    return Records.of(
        readings=[
            {
                "asset": "007",
                "parameter": "вібрація",
                "timestamp": "1969-07-20 20:17:40.123456",
                "value": 0.1,
            },
            {"asset": "NA", "parameter": "wear", "age": 0, "value": -1e-300, "unit": "µm"},
            {
                "asset": "NA",
                "parameter": "wear",
                "age": 12.5,
                "timestamp": "2024-03-01",
                "value": 2,
                "unit": "µm",
            },
        ],
        events=[
            {
                "asset": "NA",
                "event": "failure",
                "timestamp": "2024-03-02 08:00",
                "cost": 0,
                "note": "'); DROP --",
            },
            {"asset": "only events", "event": "repair", "age": 4, "component": "seal", "downtime_hours": 1.5},
        ],
        assets=[{"asset": "NA", "name": "=1+1 %s :x", "class": "pump", "in_service": "2020-02-29"}],
        limits=[{"class": "pump", "parameter": "wear", "limit": 5, "direction": "rising", "warning": 4}],
    )


def assert_same(actual, expected):
    for kind in PLANT_KINDS:
        pd.testing.assert_frame_equal(getattr(actual, kind), getattr(expected, kind), check_categorical=False)


def every_row(store):
    with store.database.reading() as connection:
        return {
            name: sorted(map(tuple, connection.execute(select(table))), key=repr)
            for name, table in schema.metadata.tables.items()
        }
