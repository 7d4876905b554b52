"""The days on which work can be planned."""

import calendar

import pandas as pd
import streamlit as st

from data.roles import Role
from wearline.ui.settings.saving import save_settings
from wearline.ui.widgets import permitted
from wearline.workspace import Workspace


def show_working_days(workspace: Workspace) -> None:
    settings = workspace.settings()
    with st.form("working days", border=False):
        st.caption("A date that falls on a day off moves back to the working day before it, never forward.")
        locked = not permitted(workspace.actor, Role.MANAGER, "change working days and holidays")
        days = st.pills(
            "Working days",
            range(7),
            selection_mode="multi",
            default=list(settings.working_days),
            format_func=lambda day: calendar.day_abbr[day],
            disabled=locked,
        )
        holidays = st.data_editor(
            pd.DataFrame({"Holidays": pd.Series(settings.holidays, dtype="datetime64[us]")}),
            column_config={"Holidays": st.column_config.DateColumn(format="YYYY-MM-DD")},
            num_rows="dynamic",
            hide_index=True,
            width=260,
            disabled=locked,
        )
        st.caption("Add a row for each holiday, or paste a column of dates.")
        if st.form_submit_button("Save working days", disabled=locked):
            days_off = sorted(set(pd.to_datetime(holidays["Holidays"]).dropna().dt.date))
            save_settings(workspace, {"working_days": tuple(sorted(days)), "holidays": tuple(days_off)})
