"""The time axis of an asset's charts: dates where its age can be turned into them, otherwise its counter."""

from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import ArrayLike

from analytics.arrays import FloatArray, as_floats
from wearline.assessment.model import AssetAssessment, State
from wearline.history import Clock
from wearline.history.days import as_timestamps, day_number
from wearline.ui.charts import style

_MARGIN = 0.04


@dataclass(frozen=True)
class Mark:
    position: float
    text: str
    colour: str
    dash: str


@dataclass(frozen=True, eq=False)
class Axis:
    """A position is a day number on a dated axis, and an age on any other."""

    clock: Clock

    @property
    def is_dated(self) -> bool:
        return self.clock.is_dated and bool(self.clock.usage_per_day)

    def positions(self, ages: ArrayLike, days: ArrayLike = np.nan) -> FloatArray:
        """`days` are the dates as written, which tell apart records made while the counter stood still."""
        if not self.is_dated:
            return as_floats(ages)
        return np.where(np.isnan(as_floats(days)), self.clock.day_at(ages), as_floats(days))

    def drawn(self, positions: ArrayLike) -> Any:
        return as_timestamps(as_floats(positions)) if self.is_dated else as_floats(positions)

    def at(self, ages: ArrayLike) -> Any:
        return self.drawn(self.positions(ages))

    def figure(self, y_title: str, height: int = 400) -> go.Figure:
        chart = style.figure("" if self.is_dated else f"Age, {self.clock.age_unit}", y_title, height)
        return chart.update_xaxes(hoverformat="%-d %b %Y %H:%M" if self.is_dated else ",.6~r")

    def marks(self, asset: AssetAssessment, today: date) -> list[Mark]:
        """Today and the next piece of work, in order."""
        marks = []
        if self.is_dated:
            now = max(day_number(today), day_number(asset.last_seen or today))
            marks.append(Mark(now, "Today", style.GREY, "dot"))
        if (work := asset.next_inspection) and asset.state is not State.FAILED:
            position = day_number(work.day) if self.is_dated and work.day else work.age
            if position is not None:
                text = "Replace by" if work.action == "replace" else "Next inspection"
                marks.append(Mark(position, text, style.PURPLE, "dashdot"))
        return sorted(marks, key=lambda mark: mark.position)

    def frame(self, chart: go.Figure, first: float, last: float, marks: list[Mark]) -> None:
        """Draws the marks, with their labels turned away from each other, and fits the axis around it all."""
        for number, mark in enumerate(marks):
            style.mark_position(
                chart, self.drawn([mark.position]).tolist()[0], mark.text, mark.colour, mark.dash
            )
            if number:
                chart.layout.shapes[-1].label.xanchor = "left"
        ends = [first, last, *(mark.position for mark in marks)]
        margin = _MARGIN * (max(ends) - min(ends)) or 1.0
        chart.update_xaxes(range=self.drawn([min(ends) - margin, max(ends) + 1.5 * margin]).tolist())
