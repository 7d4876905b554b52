"""Recording a reading or work, acknowledging an alert, and taking an entry back."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import Any

import streamlit as st

from data.errors import RecordsError
from data.records import Records
from data.roles import Role
from wearline import words
from wearline.assessment.model import State
from wearline.assessment.phrasing import due_text, work_title
from wearline.decisions import ACKNOWLEDGEMENTS
from wearline.one_asset import entries
from wearline.planning.notes import LONGEST_NOTE, STANDS_FOR_DAYS, new_note, standing_note
from wearline.ui.asset.subject import Subject
from wearline.ui.text import plain
from wearline.ui.widgets import announce, explained, permitted
from wearline.workdays import plant_now

_OPEN, _LAST = "open entry form", "last entry"
_WORK = {
    "inspection": ("Inspection, nothing found", "The next date counts from this one."),
    "defect": ("Inspection, defect found", "Inspections come closer until it is mended."),
    "repair": ("Repair", "Mended, but not made new."),
    "replacement": ("Replacement", "A new or overhauled part: a new life begins."),
    "failure": ("Failure", "It broke down and was made new: a new life begins."),
}
_WHOLE_ASSET = "The whole asset"


@dataclass(frozen=True)
class _Entry:
    """What this browser recorded last."""

    subject: tuple[bool, str]
    import_id: int
    what: str
    advice_before: str


def offer_entries(subject: Subject) -> bool:
    """Draws the buttons, and any form that they have opened. True while one is open."""
    workspace, key = subject.workspace, _key(subject)
    if workspace.as_of:
        return False
    locked = not permitted(
        workspace.actor, Role.SUPERVISOR, "record readings and work, or acknowledge an alert"
    )
    forms: dict[str, tuple[str, Callable[[Subject], None]]] = {
        "Record a reading": ("speed", _reading_form),
        "Record work": ("build", _work_form),
    }
    if subject.asset.state is not State.GOOD:
        forms["Acknowledge"] = ("done_all", _note_form)
    with st.container(horizontal=True):
        for title, (icon, _) in forms.items():
            if st.button(title, icon=f":material/{icon}:", disabled=locked):
                st.session_state[_OPEN] = key, title
    _show_last_entry(subject)
    owner, title = st.session_state.get(_OPEN, (None, ""))
    if locked or owner != key or title not in forms:
        return False
    st.dialog(plain(f"{title}: {subject.asset.asset}"), on_dismiss=_close)(
        partial(forms[title][1], subject)
    )()
    return True


def _key(subject: Subject) -> tuple[bool, str]:
    return subject.workspace.is_demo, subject.asset.asset


def _close() -> None:
    st.session_state.pop(_OPEN, None)


def _advice(subject: Subject) -> str:
    asset, today = subject.asset, subject.today
    return f"{asset.state.label}, {work_title(asset, today).lower()} {due_text(asset, today)}"


def _show_last_entry(subject: Subject) -> None:
    last: _Entry | None = st.session_state.get(_LAST)
    if last is None or last.subject != _key(subject):
        return
    before, now = last.advice_before, _advice(subject)
    change = (
        "The state and the date stay as they were." if before == now else f"Before: {before}. Now: {now}."
    )
    with st.container(horizontal=True, vertical_alignment="center", key="notice-entry"), explained():
        st.markdown(f"**Recorded {plain(last.what)}.** {plain(change)}")
        if st.button("Undo", type="tertiary", icon=":material/undo:"):
            del st.session_state[_LAST]
            subject.workspace.store.undo(last.import_id, subject.workspace.actor)
            announce("The entry is taken back.")


def _reading_form(subject: Subject) -> None:
    all_series = subject.history.series
    known = [one.parameter for one in subject.detail.parameters if one.parameter in all_series]
    parameter = st.selectbox(
        "What was measured",
        list(dict.fromkeys([*known, *all_series])),
        accept_new_options=True,
        placeholder="Type a name, such as vibration",
    )
    series = all_series.get(parameter or "")
    with st.form("reading", border=False), explained():
        unit = series.unit if series else st.text_input("Unit", placeholder="Such as mm/s")
        value = st.number_input(
            plain(f"Value, {unit}") if series and unit else "Value",
            value=None,
            format="%g",
            placeholder=f"Last read: {series.values[-1]:g}" if series else None,
        )
        placed = _ask_when(subject)
        if st.form_submit_button("Save the reading", type="primary"):
            records = entries.reading(placed(), parameter, value, unit)
            _record(subject, records, f"{words.spoken(parameter or '')} {words.quantity(value, unit, 6)}")


def _work_form(subject: Subject) -> None:
    event = st.radio(
        "What was done",
        _WORK,
        format_func=lambda kind: _WORK[kind][0],
        captions=[effect for _, effect in _WORK.values()],
    )
    with st.form("work", border=False), explained():
        part = _ask_part(subject, event)
        note = st.text_input("Note", max_chars=LONGEST_NOTE, placeholder="Optional")
        placed = _ask_when(subject)
        with st.expander("Cost, downtime and cause"):
            cost = st.number_input("Cost", 0.0, value=None, format="%g")
            hours = st.number_input("Downtime, hours", 0.0, value=None, format="%g")
            mode = st.text_input("Cause", max_chars=100, placeholder="Such as dirty lubricant")
        if st.form_submit_button("Save the work", type="primary"):
            if not (part and part.strip()):
                raise RecordsError("Say which part it was, or choose the whole asset.")
            component = "" if part == _WHOLE_ASSET else part.strip()
            details = {"component": component, "note": note.strip(), "mode": mode.strip()}
            records = entries.work(placed(), event, cost=cost, downtime_hours=hours, **details)
            _record(subject, records, f"the {event}")


def _ask_part(subject: Subject, event: str) -> str | None:
    """Among several parts none is assumed: renewing the wrong one would make a worn part look new."""
    history = subject.history
    parts = sorted({*history.components, *(one.limits.component for one in history.series.values())} - {""})
    assumed = 0 if event == "inspection" or not parts else 1 if len(parts) == 1 else None
    return st.selectbox(
        "On which part", [_WHOLE_ASSET, *parts], assumed, accept_new_options=True, placeholder="Choose a part"
    )


def _ask_when(subject: Subject) -> Callable[[], dict[str, Any]]:
    """Draws the fields, and gives what checks them once the form is sent."""
    history, clock = subject.history, subject.history.clock
    when = counter = None
    counter_alone = entries.goes_by_counter_alone(history)
    if not counter_alone:
        when = st.datetime_input("When, if not just now", None, datetime(1950, 1, 1), format="YYYY-MM-DD")
    if clock.has_counter:
        hint = "Last known" if counter_alone else "Optional. By its usual use, about"
        counter = st.number_input(
            plain(f"Counter, {clock.age_unit}"),
            0.0,
            value=None,
            format="%g",
            placeholder=f"{hint} {words.counter(history.age_now, clock.age_unit)}",
        )
    return lambda: entries.place(history, when, counter, plant_now(subject.settings))


def _record(subject: Subject, records: Records, what: str) -> None:
    stored = subject.workspace.store.record(records, subject.workspace.actor)
    if stored.id is None:
        raise RecordsError("This is already on record.")
    st.session_state[_LAST] = _Entry(_key(subject), stored.id, what, _advice(subject))
    _close()
    announce("Saved.")


def _note_form(subject: Subject) -> None:
    workspace, asset = subject.workspace, subject.asset
    standing = standing_note(asset, workspace.store.load(ACKNOWLEDGEMENTS), subject.today)
    with st.form("note", border=False), explained():
        text = st.text_area(
            "Note for the next shift", standing.note if standing else "", max_chars=LONGEST_NOTE
        )
        st.caption(
            f"Everyone sees it on the Overview and the shift report for {STANDS_FOR_DAYS} days, or until the "
            "state changes. It changes neither the state nor the date."
        )
        buttons = st.container(horizontal=True)
        if buttons.form_submit_button("Save the note", type="primary"):
            note = new_note(asset, text, workspace.actor.name, plant_now(subject.settings))
            workspace.store.save(ACKNOWLEDGEMENTS, asset.asset, note, workspace.actor)
            _close()
            announce("The next shift will see your note.")
        if standing and buttons.form_submit_button("Remove the note"):
            workspace.store.remove(ACKNOWLEDGEMENTS, asset.asset, workspace.actor)
            _close()
            announce("The note is removed.")
