"""The top of the Overview: how fresh the data is, and the shift report."""

import streamlit as st

from wearline import words
from wearline.assessment.model import Assessment
from wearline.decisions import ACKNOWLEDGEMENTS
from wearline.planning import build_plan
from wearline.planning.shift_report import shift_report
from wearline.workdays import plant_now
from wearline.workspace import Workspace


def show_header(shown: Workspace, assessment: Assessment) -> None:
    newest = max((asset.last_seen for asset in assessment.assets if asset.last_seen), default=None)
    today = assessment.as_of
    facts = [f"{today:%A} {words.day(today)}", words.count(len(assessment.assets), "asset")]
    if newest:
        clock = (
            f" at {newest:%H:%M}"
            if (today - newest.date()).days <= 1 and newest.strftime("%H%M") != "0000"
            else ""
        )
        facts.append(f"newest record {words.days_from(newest.date(), today)}{clock}")
    with st.container(horizontal=True, vertical_alignment="top"):
        with st.container():
            st.title("Overview", anchor=False)
            st.caption(" · ".join(facts))
        st.download_button(
            "Shift report",
            lambda: _report(shown, assessment),
            f"shift-report-{today}.html",
            "text/html",
            on_click="ignore",
            icon=":material/print:",
            help="One page to print or pass on.",
        )


def _report(shown: Workspace, assessment: Assessment) -> str:
    decisions = shown.decisions()
    tasks, notes = build_plan(assessment, decisions), shown.store.load(ACKNOWLEDGEMENTS)
    return shift_report(assessment, tasks, notes, made=plant_now(decisions.settings), demo=shown.is_demo)
