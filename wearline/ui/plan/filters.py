"""Which tasks the Plan shows and exports. Every choice is kept in the link."""

from collections.abc import Sequence
from datetime import date

import streamlit as st

from wearline.planning import Task
from wearline.ui.filters import area_and_class_filter, choose_some
from wearline.ui.widgets import answer

_PERIODS = {f"Next {days} days": days for days in (7, 30, 90)}


def filtered(tasks: Sequence[Task], today: date) -> list[Task]:
    if len(tasks) < 2:
        return list(tasks)
    with st.container(horizontal=True, key="plan-filters"):
        is_placed = area_and_class_filter(tasks)
        work = choose_some("Work", {task.due.action for task in tasks}, "All work")
        period = st.selectbox(
            "Due within",
            _PERIODS,
            index=None,
            key="within",
            bind="query-params",
            placeholder="Due at any time",
            label_visibility="collapsed",
        )
    passing = [
        task
        for task in tasks
        if is_placed(task)
        and (not work or task.due.action in work)
        and (period is None or task.is_due_within(_PERIODS[period], today))
    ]
    if not passing:
        answer("No task matches these filters. Clear one of them to see more.")
    return passing
