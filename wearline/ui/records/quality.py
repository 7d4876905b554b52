"""The data-quality list."""

import pandas as pd
import streamlit as st

from wearline import words
from wearline.quality import TOPICS, Finding, class_findings, idle_limits
from wearline.ui.navigation import go_to, link
from wearline.ui.widgets import answer, downloads, nothing_yet, section
from wearline.workspace import Workspace


def show_quality(workspace: Workspace) -> None:
    classes = workspace.class_names()
    if not classes:
        nothing_yet("There are no records to check yet.", action="Upload files")
        return
    findings, bar = list(idle_limits(workspace.store)), st.empty()
    for done, name in enumerate(classes):
        bar.progress(done / len(classes), "Checking the records…")
        findings += _of_class(workspace, name, workspace.fingerprint(name), str(workspace.today))
    bar.empty()
    if not findings:
        answer(
            "No gaps, stuck sensors, stray values, missing limits or unlogged renewals were found.", "good"
        )
        return
    table = pd.DataFrame(
        [
            (TOPICS[one.topic].title, one.subject, one.parameter, one.text, TOPICS[one.topic].remedy)
            for one in findings
        ],
        columns=["Topic", "Where", "Parameter", "What was found", "Remedy"],
    )
    answer(
        f"{words.count(len(findings), 'thing')} in the records could make a forecast less sure.", "caution"
    )
    for name, topic in TOPICS.items():
        if members := [at for at, finding in enumerate(findings) if finding.topic == name]:
            section(f"{topic.title} ({len(members):,})")
            st.markdown(topic.remedy)
            _list(table.iloc[members, 1:4], [findings[at] for at in members], name)
            if topic.view:
                link("records", f"Edit {topic.view.lower()}", view=topic.view)
    downloads("data-quality", {"Data quality": table})


@st.cache_data(max_entries=2000, show_spinner=False)
def _of_class(_workspace: Workspace, name: str, fingerprint: str, day: str) -> list[Finding]:
    return class_findings(_workspace.histories(name), _workspace.assessment())


def _list(rows: pd.DataFrame, findings: list[Finding], key: str) -> None:
    """A click on a row opens its asset."""
    picked = st.dataframe(
        rows,
        hide_index=True,
        height=min(56 * len(rows) + 38, 318),
        row_height=56,
        column_config={"What was found": st.column_config.TextColumn(width="large")},
        on_select="rerun",
        selection_mode="single-cell",
        key=f"findings {key}",
    )
    for row, _ in picked["selection"]["cells"]:
        if row < len(findings) and findings[row].asset:
            go_to("asset", asset=findings[row].asset)
