"""Pinning a date by hand, and taking the pin away."""

from datetime import date

import streamlit as st

from wearline import words
from wearline.assessment.model import Assessment, AssetAssessment
from wearline.decisions import PINS
from wearline.planning.pins import LONGEST_REASON, late_pin_warning, new_pin
from wearline.planning.tasks import asset_label
from wearline.ui.tables import text_table
from wearline.ui.text import plain
from wearline.ui.widgets import announce, answer, explained, permitted
from wearline.workdays import plant_now
from wearline.workspace import Workspace

_WARNINGS_SHOWN = 2
_PINS_LISTED = 50


def warn_of_late_pins(assessment: Assessment) -> None:
    late = [
        f"{asset.asset} is pinned to {words.day(due.day, assessment.as_of)}. {warning}"
        for asset in assessment.assets
        if (due := asset.next_inspection) and due.day and (warning := late_pin_warning(due))
    ]
    for sentence in late[:_WARNINGS_SHOWN]:
        answer(sentence, "caution")
    if len(late) > _WARNINGS_SHOWN:
        st.caption(f"And {len(late) - _WARNINGS_SHOWN:,} more like these; each one's reason says so.")


def show_pins(workspace: Workspace, assessment: Assessment) -> None:
    if workspace.as_of:
        answer("Go back to today to pin a date.")
        return
    st.caption("For a shutdown or a contractor's visit. A pin lapses once the work is recorded.")
    locked = not permitted(workspace.actor, PINS.writer, "pin a date")
    labels = {code: asset_label(code, asset.name) for code, asset in sorted(assessment.by_code.items())}
    code = st.selectbox(
        "Asset to pin",
        labels,
        index=None,
        format_func=labels.__getitem__,
        placeholder="Choose an asset",
        disabled=locked,
    )
    if code is not None:
        _pin_form(workspace, assessment.by_code[code], assessment.as_of)
    pinned = [
        [words.day(due.day, assessment.as_of), labels[asset.asset], due.reason]
        for asset in assessment.assets
        if (due := asset.next_inspection) and due.pinned and due.day
    ]
    if pinned:
        text_table(["Pinned to", "Asset", "Reason"], pinned[:_PINS_LISTED])


def _pin_form(workspace: Workspace, asset: AssetAssessment, today: date) -> None:
    due = asset.next_inspection
    day_now = due.day if due else None
    with st.form(f"pin {asset.asset}"), explained():
        if due and day_now:
            st.markdown(plain(f"Now planned: {due.action} by {words.day(day_now)}. {due.reason}"))
        left, right = st.columns([1, 3])
        day = left.date_input("Date", max(day_now or today, today), min_value=today, format="YYYY-MM-DD")
        reason = right.text_input("Reason", max_chars=LONGEST_REASON, placeholder="Why this date?")
        buttons = st.container(horizontal=True)
        if buttons.form_submit_button("Pin the date", type="primary"):
            pin = new_pin(day, reason, workspace.actor.name, plant_now(workspace.settings()))
            workspace.store.save(PINS, asset.asset, pin, workspace.actor)
            announce(f"{asset.asset} is pinned to {words.day(pin.due, today)}.")
        if due and due.pinned and buttons.form_submit_button("Remove the pin"):
            workspace.store.remove(PINS, asset.asset, workspace.actor)
            announce(f"{asset.asset} follows Wearline's own date again.")
