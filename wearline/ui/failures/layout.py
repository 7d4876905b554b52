"""How the page sets out charts, tables and ranges."""

from collections.abc import Mapping

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from wearline import words
from wearline.ui.charts import style
from wearline.ui.text import plain

_STACKED_WHEN_NARROW = """<style>
[class*="st-key-charts-"] [data-testid="stColumn"] { min-width: min(420px, 100%); }
</style>"""
_SHARES = ("Share", "Running share", "Availability", "Survival at the start")


def side_by_side(charts: Mapping[str, go.Figure | None]) -> None:
    drawn = {title: chart for title, chart in charts.items() if chart is not None}
    st.html(_STACKED_WHEN_NARROW)
    columns = st.container(key=f"charts-{next(iter(drawn))}").columns(len(drawn))
    for column, (title, chart) in zip(columns, drawn.items(), strict=True):
        with column:
            st.markdown(f"**{plain(title)}**")
            style.show(chart, key=title)


def table(rows: pd.DataFrame) -> None:
    """Numbers are rounded for the eye, and still sort as numbers."""

    def rounded(value: float) -> str:
        return f"{value:,.0f}" if 1000 <= abs(value) < 1e12 else words.number(value)

    formats = {name: words.percent if name in _SHARES else rounded for name in rows.select_dtypes("number")}
    fits_a_styler = rows.size <= pd.get_option("styler.render.max_elements")
    shown = rows.style.format(formats) if fits_a_styler else rows
    st.dataframe(shown, hide_index=True, placeholder=words.UNKNOWN)
