"""The study of one component: the answer first, then what it rests on."""

import streamlit as st

from wearline.intervals import report
from wearline.ui import widgets
from wearline.ui.intervals import findings
from wearline.ui.intervals.choices import ask_inputs, choose_case
from wearline.ui.intervals.policies import offer_adoption
from wearline.workspace import Workspace


def show_one_part(workspace: Workspace) -> None:
    case, situation = choose_case(workspace)
    above_the_inputs = st.container()
    case = ask_inputs(case, situation)
    found = None
    with above_the_inputs, widgets.explained():
        found = findings.worked_out(case, situation)
        name = findings.choose_strategy(found)
        findings.show_answer(found, name)
        offer_adoption(workspace, found, name)
    if found is None:
        return
    findings.show_charts(found, name)
    findings.show_uncertainty(found, name)
    findings.show_comparison(found)
    widgets.downloads("intervals", report.sheets(found, found.strategies[name]))
    widgets.formulas(situation.formulas)
