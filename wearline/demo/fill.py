"""Stores the demo plant, with the decisions that its people might have made."""

from datetime import date, timedelta
from typing import TYPE_CHECKING

from data.roles import Actor, Role
from wearline.decisions import CALIBRATION_PERIODS, SETTINGS, SETTINGS_KEY, CalibrationPeriod, Settings
from wearline.demo.plant import TRANSMITTERS, demo_records
from wearline.systems.definition import SYSTEMS, Block, System

if TYPE_CHECKING:
    from data.store import Store

_AUTHOR = Actor("demo", Role.MANAGER)

_FEED_PUMPS = Block("Feed pumps", "standby", (Block("P-101"), Block("P-102")), switch_works=0.98)
_HOOD_FANS = Block("Hood fans", "k_out_of_n", (Block("F-201"), Block("F-202"), Block("F-203")), needed=2)
_SERIES = {
    "Boiler feed": ((Block("P-103"), Block("FL-503"), _FEED_PUMPS, Block("F-205")), 40_000),
    "Paper machine": ((Block("P-108"), Block("G-303"), _HOOD_FANS, Block("G-305")), 65_000),
}


def fill_demo(store: "Store", today: date) -> None:
    store.add(demo_records(today), "Generated demo plant", _AUTHOR)
    store.save(SETTINGS, SETTINGS_KEY, Settings(currency="EUR"), _AUTHOR)
    for name, (members, stop_cost) in _SERIES.items():
        store.save(SYSTEMS, name, System(name, Block(name, "series", members), stop_cost=stop_cost), _AUTHOR)
    for unit, days_ago in zip(TRANSMITTERS.units, (168, 130, 40), strict=True):
        period = CalibrationPeriod(180, today - timedelta(days=days_ago), "The plant's customary period.")
        store.save(CALIBRATION_PERIODS, unit.code, period, _AUTHOR)
