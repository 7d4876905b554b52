"""From cells to rows in the documented form, one module for each kind of table."""

from collections.abc import Callable

from data.reading.cells import Cells
from data.reading.kinds import assets, events, limits, lives, readings
from data.reading.kinds.rows import Rows
from data.records import Kind

READERS: dict[Kind, Callable[[Cells], Rows]] = {
    "readings": readings.read,
    "events": events.read,
    "assets": assets.read,
    "limits": limits.read,
    "lives": lives.read,
}
