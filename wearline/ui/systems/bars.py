"""Lying bars with a name each, which stay readable however long the names are."""

from collections.abc import Iterable, Sequence

import plotly.graph_objects as go

from wearline.ui.charts import style
from wearline.ui.text import label


def named_bars(names: Iterable[str], values: Iterable[float], texts: Sequence[str], title: str) -> go.Figure:
    """Placed by position, so that two bars of one name stay apart."""
    places = list(range(len(texts)))
    chart = style.figure(title, height=max(110 + 32 * len(texts), 300))
    chart.add_bar(x=list(values), y=places, text=texts, orientation="h", hoverinfo="skip")
    ticks = [label(name) for name in names]
    return chart.update_yaxes(tickvals=places, ticktext=ticks, autorange="reversed", showgrid=False)
