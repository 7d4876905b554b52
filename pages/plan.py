"""What is due when, and the files that carry it to other tools."""

import streamlit as st

from wearline.planning import build_plan
from wearline.ui import session
from wearline.ui.live import follow_changes
from wearline.ui.plan import sections
from wearline.ui.plan.pins import show_pins, warn_of_late_pins
from wearline.ui.plan.working_days import show_working_days
from wearline.ui.widgets import heading, nothing_yet

workspace = session.workspace()
assessment, decisions = workspace.assessment(), workspace.decisions()
today = assessment.as_of
plan = build_plan(assessment, decisions)

heading("Plan", "The next inspection, replacement and calibration of each asset.")
with st.container():
    tasks = sections.filtered(plan)
    if not plan:
        nothing_yet("There is nothing to plan yet. Dates appear once there are readings or a failure log.")
    elif tasks:
        sections.show_summary(tasks, today)
        warn_of_late_pins(assessment)
        sections.show_downloads(workspace, tasks, today)

views = {
    "Work to do": lambda: sections.show_list(tasks, assessment),
    "Timeline": lambda: sections.show_timeline(tasks, today),
    "Workload": lambda: sections.show_workload(tasks, today, decisions.settings),
    "Pin a date": lambda: show_pins(workspace, assessment),
    "Working days": lambda: show_working_days(workspace),
}
for tab, show in zip(st.tabs(list(views), key="view", bind="query-params"), views.values(), strict=True):
    if tab.open:
        with tab:
            show()

follow_changes(assessment)
