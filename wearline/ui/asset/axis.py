"""The time axis of an asset's charts: dates where its age can be turned into them, otherwise its counter."""

from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import ArrayLike

from analytics.arrays import FloatArray, as_floats
from wearline.assessment.model import AssetAssessment, State
from wearline.assessment.phrasing import due_text
from wearline.history import Clock
from wearline.history.days import as_timestamps, day_number
from wearline.ui.charts import style
from wearline.ui.text import label

_MARGIN = 0.04
_DAY_FIRST = [{"dtickrange": [86_400_000, 20 * 86_400_000], "value": "%-d %b\n%Y"}]  # milliseconds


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
        if not self.is_dated:
            return chart.update_xaxes(hoverformat=",.6~r", tickformat=",~r")
        return chart.update_xaxes(hoverformat="%-d %b %Y %H:%M", tickformatstops=_DAY_FIRST)

    def marks(self, asset: AssetAssessment, today: date) -> list[Mark]:
        """Today and the next piece of work."""
        marks = []
        if self.is_dated:
            now = max(day_number(today), day_number(asset.last_seen or today))
            marks.append(Mark(now, "Today", style.GREY, "dot"))
        if (work := asset.next_inspection) and asset.state is not State.FAILED:
            position = day_number(work.day) if self.is_dated and work.day else work.age
            if position is not None:
                due = due_text(asset, today).removeprefix("at ")
                text = label(f"{work.action.capitalize()} by {due}")
                marks.append(Mark(position, text, style.PURPLE, "dashdot"))
        return marks

    def frame(self, chart: go.Figure, first: float, last: float, marks: list[Mark]) -> None:
        """Draws the marks, each labelled on its own row above the chart, and fits the axis around it all."""
        ends = [first, last, *(mark.position for mark in marks)]
        low, high = min(ends), max(ends)
        margin = _MARGIN * (high - low) or 1.0
        chart.update_xaxes(range=self.drawn([low - margin, high + margin]).tolist())
        for row, mark in enumerate(marks):
            (x,), font = self.drawn([mark.position]).tolist(), {"color": mark.colour, "size": 13}
            line = {"color": mark.colour, "dash": mark.dash, "width": 1.5}
            chart.add_shape(type="line", x0=x, x1=x, y0=0, y1=1, yref="paper", line=line)
            # The lower label turns away from the upper one's stalk, and that one from the nearer edge.
            avoided = (
                marks[row + 1].position if row + 1 < len(marks) else 2 * mark.position - (low + high) / 2
            )
            side = "right" if avoided > mark.position else "left"
            stalk = {"ax": 0, "ay": -4 - 18 * row, "arrowhead": 0, "arrowwidth": 1, "arrowcolor": mark.colour}
            place = {"x": x, "y": 1, "yref": "paper", "xanchor": side, "yanchor": "bottom"}
            chart.add_annotation(text=mark.text, font=font, **place, **stalk)
        below = {"y": 0, "yref": "container", "yanchor": "bottom"}
        chart.update_layout(margin_t=12 + 18 * len(marks), legend=below)
