"""What is due when, and the files that carry it to other tools."""

from wearline.planning import build_plan
from wearline.ui import session
from wearline.ui.live import follow_changes
from wearline.ui.plan import sections
from wearline.ui.plan.pins import show_pins, warn_of_late_pins
from wearline.ui.plan.working_days import show_working_days
from wearline.ui.widgets import answer, heading, nothing_yet

workspace = session.workspace()
assessment, decisions = workspace.assessment(), workspace.decisions()
today = assessment.as_of
plan = build_plan(assessment, decisions)

heading("Plan", "The next inspection, replacement and calibration of each asset.")
if not plan:
    nothing_yet("There is nothing to plan yet. Dates appear once there are readings or a failure log.")
elif tasks := sections.filtered(plan):
    sections.show_summary(tasks, today)
    warn_of_late_pins(assessment)
    sections.show_downloads(workspace, tasks, today)
    sections.show_table(tasks, assessment)
    sections.show_unplanned(assessment)
    sections.show_charts(tasks, today, decisions.settings)
else:
    answer("No task matches both filters. Clear one of them.")

if assessment.assets and workspace.as_of is None:
    show_pins(workspace, assessment)
show_working_days(workspace)
follow_changes(assessment)
