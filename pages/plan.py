"""What is due when, and the files that carry it to other tools."""

import streamlit as st

from wearline.planning import build_plan
from wearline.ui import session
from wearline.ui.live import follow_changes
from wearline.ui.old_records import warn_of_old_records
from wearline.ui.plan import sections
from wearline.ui.plan.filters import filtered
from wearline.ui.plan.pins import show_pins, warn_of_late_pins
from wearline.ui.plan.working_days import show_working_days
from wearline.ui.widgets import heading, nothing_yet, open_tab

workspace = session.workspace()
assessment, decisions = workspace.assessment(), workspace.decisions()
today = assessment.as_of
plan = build_plan(assessment, decisions)

heading("Plan", "The next inspection, replacement and calibration of each asset.")
with st.container():
    tasks = filtered(plan, today)
    if not plan:
        nothing_yet("There is nothing to plan yet. Dates appear once there are readings or a failure log.")
    elif tasks:
        if not warn_of_old_records(assessment.of_classes({task.asset_class for task in tasks}), today):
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
with open_tab(views) as show:
    show()

follow_changes(assessment)
