import streamlit as st

from wearline.intervals import report
from wearline.ui import session, widgets
from wearline.ui.intervals import findings
from wearline.ui.intervals.choices import ask_inputs, choose_case
from wearline.ui.intervals.policies import offer_adoption, show_policies

workspace = session.workspace()
widgets.heading("Intervals", "How often should it be inspected or replaced, and what does that save a year?")

if not workspace.class_names():
    widgets.nothing_yet("There are no assets yet. A failure log alone is enough to start.")
    st.stop()

with widgets.explained():
    case, situation = choose_case(workspace)
    found = findings.worked_out(ask_inputs(case, situation), situation)
    name = findings.choose_strategy(found)
    findings.show_answer(found, name)
    findings.show_charts(found, name)
    with widgets.explained():
        offer_adoption(workspace, found, name)
    findings.show_uncertainty(found, name)
    findings.show_comparison(found)
    widgets.downloads("intervals", report.sheets(found, found.strategies[name]))
    widgets.formulas(situation.formulas)

with widgets.explained():
    show_policies(workspace)
