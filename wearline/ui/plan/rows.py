"""The plan as a list, one row a task. A tap on a row opens its asset."""

from collections.abc import Sequence
from datetime import date
from html import escape

import streamlit as st

from wearline import words
from wearline.planning import Priority, Task
from wearline.ui.navigation import link
from wearline.ui.text import plain

_PRIORITY_LOOKS = {Priority.URGENT: "badge act", Priority.HIGH: "badge inspect"}


def show_rows(tasks: Sequence[Task], today: date) -> None:
    with st.container(gap=None):
        for position, task in enumerate(tasks):
            with st.container(key=f"card-task-{position}"):
                title = plain(f"{task.title}: {task.label}")
                if task.state is None:
                    link("calibration", title)
                else:
                    link("asset", title, asset=task.asset)
                st.html(_row(task, today))


def _row(task: Task, today: date) -> str:
    day = task.due.day
    if task.overdue:
        when = '<span class="late">Overdue</span>'
    else:
        when = f"{day:%a}, {words.days_from(day, today)}" if day else ""
    priority = (
        f'<span class="{_PRIORITY_LOOKS.get(task.priority, "quiet")}">{task.priority.capitalize()}</span>'
    )
    return (
        f'<div class="task"><div class="due"><b>{escape(words.capitalised(task.when(today)))}</b>{when}</div>'
        f'<div class="why">{escape(task.due.reason)}</div>{priority}</div>'
    )
