"""What the Plan page shows."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, timedelta
from functools import partial

import pandas as pd
import streamlit as st

from wearline import words
from wearline.assessment.model import Assessment
from wearline.decisions import Settings
from wearline.planning import MEDIA_TYPES, PlanFormat, Task, plan_file
from wearline.planning.files import left_out_of_calendar
from wearline.planning.workload import weekly_workload
from wearline.ui.charts.style import show
from wearline.ui.filters import area_and_class_filter
from wearline.ui.navigation import go_to
from wearline.ui.plan import charts
from wearline.ui.text import plain
from wearline.ui.widgets import answer, section
from wearline.workspace import Workspace

_TIMELINE_ROWS = 20
_WORKLOAD_WEEKS = 13
_NAMED_ASSETS = 5
_BUTTONS: dict[PlanFormat, str] = {
    "csv": "Download CSV",
    "xlsx": "Download Excel",
    "ics": "Download calendar",
}


def filtered(tasks: Sequence[Task]) -> list[Task]:
    with st.container(horizontal=True):
        return list(filter(area_and_class_filter(tasks), tasks))


def show_summary(tasks: Sequence[Task], today: date) -> None:
    overdue = sum(task.overdue for task in tasks)
    coming = [task.due.day for task in tasks if task.due.day and not task.overdue]
    week, month = (sum(day <= today + timedelta(days=days) for day in coming) for days in (7, 30))
    sentence = f"Overdue: {words.count(overdue, 'task')}." if overdue else "Nothing is overdue."
    if coming:
        sentence += f" Due within 7 days: {week:,}. Due within 30 days: {month:,}."
    answer(sentence, "caution" if overdue else "neutral")


def show_downloads(workspace: Workspace, tasks: Sequence[Task], today: date) -> None:
    with st.container(horizontal=True):
        for ending, text in _BUTTONS.items():
            st.download_button(
                text,
                partial(plan_file, tasks, ending, workspace.store, demo=workspace.is_demo),
                f"wearline-{'demo-' if workspace.is_demo else ''}plan-{today}.{ending}",
                MEDIA_TYPES[ending],
                on_click="ignore",
                icon=":material/download:",
                disabled=ending == "ics" and not any(task.due.day for task in tasks),
            )
    if note := left_out_of_calendar(tasks):
        st.caption(note)


def show_table(tasks: Sequence[Task], assessment: Assessment) -> None:
    section("Work to do", "Overdue work first. Tick a row to open its asset.")
    today = assessment.as_of
    rows = pd.DataFrame(
        {
            "Due": [_due_text(task, today) for task in tasks],
            "Asset": [task.label for task in tasks],
            "Task": [task.title for task in tasks],
            "Priority": [task.priority.capitalize() for task in tasks],
            "Reason": [task.due.reason for task in tasks],
        }
    )
    widths = {"Due": 130, "Asset": 160, "Task": 90, "Priority": 70, "Reason": 480}
    picked = st.dataframe(
        rows,
        hide_index=True,
        row_height=66,
        height=min(len(tasks), 7) * 66 + 38,
        column_config={name: st.column_config.TextColumn(width=width) for name, width in widths.items()},
        on_select="rerun",
        selection_mode="single-row",
    )
    for row in picked["selection"]["rows"]:
        if tasks[row].state is None:
            go_to("calibration")
        go_to("asset", asset=tasks[row].asset)


def _due_text(task: Task, today: date) -> str:
    when = words.capitalised(task.when(today)) + (" (pinned)" if task.due.pinned else "")
    return f"Overdue: {when}" if task.overdue else when


def show_unplanned(assessment: Assessment) -> None:
    if codes := [asset.asset for asset in assessment.assets if asset.next_inspection is None]:
        more = len(codes) - _NAMED_ASSETS
        named = words.listing([*codes[:_NAMED_ASSETS], *([f"{more:,} more"] if more > 0 else [])])
        st.caption(plain(f"No inspection can be planned yet for {named}. The Asset page says why."))


def show_charts(tasks: Sequence[Task], today: date, settings: Settings) -> None:
    dated = [task for task in tasks if task.due.day]
    if not dated:
        return
    shown = dated[:_TIMELINE_ROWS]
    section(
        "Timeline",
        f"The first {len(shown)} of {len(dated):,} dated tasks." if len(shown) < len(dated) else "",
    )
    show(charts.timeline(shown, today))
    section(
        "Weekly workload",
        "Each task is counted once. Doing it sets the next date, so later weeks will fill up.",
    )
    overdue = Counter(task.due.action for task in tasks if task.overdue)
    show(charts.workload(weekly_workload(tasks, today, _WORKLOAD_WEEKS, settings), overdue))
