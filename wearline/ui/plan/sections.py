"""What the Plan page shows."""

from collections import Counter
from collections.abc import Sequence
from datetime import date
from functools import partial

import streamlit as st

from wearline import words
from wearline.assessment.model import Assessment
from wearline.decisions import Settings
from wearline.planning import MEDIA_TYPES, PlanFormat, Task, plan_file
from wearline.planning.files import left_out_of_calendar
from wearline.planning.workload import weekly_workload
from wearline.ui.charts.style import show
from wearline.ui.navigation import link
from wearline.ui.paging import one_page
from wearline.ui.plan import charts
from wearline.ui.plan.rows import show_rows
from wearline.ui.text import plain
from wearline.ui.widgets import answer
from wearline.workspace import Workspace

_ROWS_A_PAGE = 20
_WORKLOAD_WEEKS = 13
_NAMED_ASSETS = 5
_BACKLOG = 10
_BUTTONS: dict[PlanFormat, str] = {
    "csv": "Download CSV",
    "xlsx": "Download Excel",
    "ics": "Download calendar",
}


def show_summary(tasks: Sequence[Task], today: date) -> None:
    overdue = sum(task.overdue for task in tasks)
    week, month = (sum(task.is_due_within(days, today) for task in tasks) - overdue for days in (7, 30))
    said = f"{words.count(overdue, 'task is', 'tasks are')} overdue." if overdue else "Nothing is overdue."
    if month:
        said += f" {words.count(month, 'task falls', 'tasks fall')} due "
        if week == month:
            said += "within a week."
        else:
            said += f"in the next 30 days, {week or 'none'} of them within a week."
    elif coming := [task.due.day for task in tasks if task.due.day and not task.overdue]:
        said += f" The next task is due on {words.day(min(coming), today)}."
    answer(said, "caution" if overdue else "neutral")
    _explain_backlog(tasks)


def _explain_backlog(tasks: Sequence[Task]) -> None:
    late = [task.overdue for task in tasks if task.due.action == "inspect"]
    if sum(late) >= _BACKLOG and 2 * sum(late) > len(late):
        st.caption(
            "Most inspections are overdue, so start at the top: those that may fail soonest come first. "
            "Dates count from the last reading or work on record. If inspections are done but not logged, "
            "upload them; if this is more than the plant can do, replace by age, or allow more risk."
        )
        with st.container(horizontal=True):
            link("intervals", "See what replacing by age would save", view="Whole plant")
            link("settings", "Change the allowed risk")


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


def show_list(tasks: Sequence[Task], assessment: Assessment) -> None:
    rows = st.container()
    on_this_page = one_page(tasks, _ROWS_A_PAGE)
    with rows:
        show_rows(on_this_page, assessment.as_of)
    _show_unplanned(assessment)


def _show_unplanned(assessment: Assessment) -> None:
    if codes := [asset.asset for asset in assessment.assets if asset.next_inspection is None]:
        more = len(codes) - _NAMED_ASSETS
        named = words.listing([*codes[:_NAMED_ASSETS], *([f"{more:,} more"] if more > 0 else [])])
        st.caption(plain(f"No inspection can be planned yet for {named}. The Asset page says why."))


def show_timeline(tasks: Sequence[Task], today: date) -> None:
    if dated := _dated(tasks):
        chart = st.container()
        on_this_page = one_page(dated, _ROWS_A_PAGE)
        with chart:
            show(charts.timeline(on_this_page, today))


def show_workload(tasks: Sequence[Task], today: date, settings: Settings) -> None:
    if _dated(tasks):
        overdue = Counter(task.due.action for task in tasks if task.overdue)
        show(charts.workload(weekly_workload(tasks, today, _WORKLOAD_WEEKS, settings), overdue))
        st.caption("Each task is counted once. Doing it sets the next date, so later weeks will fill up.")


def _dated(tasks: Sequence[Task]) -> list[Task]:
    dated = [task for task in tasks if task.due.day]
    if tasks and not dated:
        answer("No task has a date, because these assets' records have ages only. See Work to do.")
    return dated
