"""The Audit trail tab."""

from zoneinfo import ZoneInfo

import streamlit as st
from dateutil.tz import tzlocal

from data.roles import Actor
from data.store import Store
from wearline import words
from wearline.ui.widgets import answer, downloads

_MOST_LINES = 5000
_COLUMNS = {"made": "When", "actor": "Who", "action": "What", "detail": "Details"}


def show_audit_trail(store: Store, actor: Actor, time_zone: str) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        sought = st.text_input("Search", placeholder="A person, an asset or a file", width=360).strip()
        feeds = st.checkbox("Include live feeds")
    lines = store.audit_trail(actor, containing=sought, feeds=feeds, limit=_MOST_LINES)
    if lines.empty:
        answer(
            "Nothing matches. Try fewer words." if sought else "Changes will be listed here as they are made."
        )
        return
    local = lines["made"].dt.tz_convert(ZoneInfo(time_zone) if time_zone else tzlocal()).dt.tz_localize(None)
    st.dataframe(
        lines.assign(made=local).rename(columns=_COLUMNS),
        hide_index=True,
        column_config={"When": st.column_config.DatetimeColumn(format="D MMM YYYY, HH:mm")},
    )
    extent = (
        f"The latest {_MOST_LINES:,} lines; search for older ones"
        if len(lines) == _MOST_LINES
        else words.count(len(lines), "line")
    )
    st.caption(f"{extent}. Times are the plant's. Double-click a cell to read all of it.")
    in_utc = lines.assign(made=lines["made"].dt.tz_localize(None)).rename(columns={"made": "time_utc"})
    downloads("audit-trail", {"Audit trail": in_utc})
