"""Each asset's records laid out on its own age counter."""

from wearline.history.asset import UNCLASSIFIED, Asset, Limits
from wearline.history.build import by_class, histories, with_log_window
from wearline.history.clock import Clock
from wearline.history.history import Event, History, Series, Span

__all__ = [
    "UNCLASSIFIED",
    "Asset",
    "Clock",
    "Event",
    "History",
    "Limits",
    "Series",
    "Span",
    "by_class",
    "histories",
    "with_log_window",
]
