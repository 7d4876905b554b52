"""The timeline and the weekly workload."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, timedelta

import plotly.graph_objects as go

from wearline import words
from wearline.assessment.model import Action
from wearline.planning import Task
from wearline.planning.workload import Week
from wearline.ui.charts import style
from wearline.ui.text import label

# Colour, marker and hatching, so that colour is never the only sign.
_LOOKS: dict[Action, tuple[str, str, str]] = {
    "inspect": (style.BLUE, "circle", ""),
    "replace": (style.ORANGE, "square", "/"),
    "calibrate": (style.PURPLE, "diamond", "."),
}
_LONGEST_LABEL = 30
_DAYS_BACK = 120


def timeline(tasks: Sequence[Task], today: date) -> go.Figure:
    """One row for each dated task. Work long overdue is drawn at the left edge, pointing to its true date."""
    earliest = today - timedelta(days=_DAYS_BACK)
    days = [max(task.due.day or today, earliest) for task in tasks]
    chart = style.figure(height=130 + 26 * len(tasks))
    for action, (colour, symbol, _) in _LOOKS.items():
        rows = [row for row, task in enumerate(tasks) if task.due.action == action]
        chart.add_scatter(
            x=[days[row] for row in rows],
            y=rows,
            name=action.capitalize(),
            mode="markers+text",
            marker={"color": colour, "symbol": symbol, "size": 11},
            text=[
                ("←" if days[row] != tasks[row].due.day else "") + _date_text(tasks[row], today)
                for row in rows
            ],
            textposition=["middle left" if days[row] < today else "middle right" for row in rows],
            hovertext=[label(f"{tasks[row].title}: {tasks[row].label}") for row in rows],
            hoverinfo="text",
            cliponaxis=False,
        )
    first, last = min(today, *days), max(today + timedelta(days=7), *days)
    margin = (last - first) / 4 + timedelta(days=1)
    start = first - (margin if first < today else margin / 3)
    overdue = {"name": "Overdue", "showlegend": first < today, "line_width": 0, "layer": "below"}
    chart.add_vrect(start, today, fillcolor=style.faded(style.RED, 0.1), **overdue)
    chart.add_vline(today, line={"color": style.GREY, "dash": "dot", "width": 1.5}, layer="below")
    chart.add_annotation(x=today, y=1, yref="paper", yanchor="bottom", text="Today", showarrow=False)
    chart.update_xaxes(range=[start, last + margin], tickformat="%-d %b", showgrid=True)
    chart.update_yaxes(
        tickvals=list(range(len(tasks))),
        ticktext=[label(_shortened(task.label)) for task in tasks],
        range=[len(tasks) - 0.4, -0.6],
        zeroline=False,
        fixedrange=True,
    )
    below = {"x": 0, "xref": "container", "y": 0, "yref": "container", "yanchor": "bottom"}
    return chart.update_layout(showlegend=True, legend=below, margin_t=24)


def _date_text(task: Task, today: date) -> str:
    day = task.due.day or today
    year = f" {day.year}" if abs(day - today).days > 150 else ""
    return f" {day.day} {day:%b}{year}{', pinned' * task.due.pinned} "


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


def workload(weeks: Sequence[Week], overdue: Counter[Action]) -> go.Figure:
    counts = [overdue, *(week.tasks for week in weeks)]
    names = ["Overdue", *(f"{week.monday.day} {week.monday:%b}" for week in weeks)]
    notes = ["", *(f" in {words.count(week.working_days, 'working day')}" for week in weeks)]
    totals = [count.total() for count in counts]
    chart = style.figure("Week beginning", "Tasks", height=300)
    for action, (colour, _, hatching) in _LOOKS.items():
        if any(count[action] for count in counts):
            chart.add_bar(
                x=names,
                y=[count[action] for count in counts],
                name=action.capitalize(),
                marker={"color": colour, "pattern": {"shape": hatching, "fillmode": "overlay"}},
                hovertext=[
                    f"{count[action]:,} to {action}{note}" for count, note in zip(counts, notes, strict=True)
                ],
                hoverinfo="text",
            )
    chart.add_scatter(
        x=names,
        y=totals,
        text=[f"{total:,}" if total else "" for total in totals],
        mode="text",
        textposition="top center",
        showlegend=False,
        hoverinfo="skip",
    )
    chart.update_xaxes(type="category")
    chart.update_yaxes(range=[0, max(totals) * 1.2 + 0.5], dtick=1 if max(totals) < 8 else None)
    return chart.update_layout(barmode="stack")
