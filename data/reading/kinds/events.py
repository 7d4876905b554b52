"""Failures, replacements and other work."""

import numpy as np
import pandas as pd

from data.reading.cells import Cells, choices_of
from data.reading.grid import constant, relabelled, where_label
from data.reading.kinds.rows import Rows, require
from data.reading.options import IGNORE
from data.reading.report import Question, counted, quoted
from data.reading.vocabulary import event_named_in, is_cancelled, is_no_value, key, meaning
from data.records import EVENTS, table


def read(cells: Cells) -> Rows:
    require(cells, "the date or the age", "timestamp", "age")
    ages, age_unit = cells.ages()
    rows = {
        "asset": cells.assets(),
        "timestamp": cells.times("timestamp"),
        "age": ages,
        "downtime_hours": cells.numbers("downtime_hours", "hours"),
        "cost": cells.numbers("cost"),
        "note": cells.labels("note"),
        **{role: _named(cells, role) for role in ("component", "mode")},
    }
    cells.leave_out(where_label(cells.labels("status"), is_cancelled), "of cancelled orders")
    # Last, so that nobody is asked about a word that stands only in a refused row.
    events = _events(cells)
    cells.leave_out(np.asarray(events == IGNORE), "of a type that is not wanted")
    if (credits := rows["cost"] < 0).any():
        cells.report.notes.append(
            f"Kept {counted(int(credits.sum()), 'negative cost')}, as money paid back "
            f"({cells.report.where(credits)})."
        )
    return Rows(table("events", rows | {"event": events}), np.arange(len(cells)), age_unit)


def _named(cells: Cells, role: str) -> pd.Categorical:
    """A dash names no component. NA might."""
    return relabelled(
        cells.labels(role),
        lambda name: "" if name.casefold() in ("-", "–", "—", "n/a", "#n/a", "null") else name,
    )


def _is_none(text: str) -> bool:
    return bool(text) and (is_no_value(text) or key(text) in ("nofailure", "ok", "normal", "no"))


def _events(cells: Cells) -> pd.Categorical:
    told = cells.options.event
    if "event" in cells.roles:
        return relabelled(cells.words("event"), lambda event: event or told)
    named = [field for field in cells.roles.values() if event_named_in(field.name) == "failure"]
    for field in named:
        if meaning("event", field.name):  # a column "Failure" that says "none" on most days
            cells.leave_out(where_label(field.column.labels, _is_none), f"with no {quoted(field.heading)}")
    if told:
        return constant(told, len(cells))
    for field in named:
        if not (field.column.blank & ~cells.left_out).any():
            cells.report.notes.append(
                f"Took each row as a failure, because of the column {quoted(field.heading)}."
            )
            return constant("failure", len(cells))
    choices = choices_of(EVENTS)
    text = "No column says what happened. What does each row record?"
    flag = f"--event {'|'.join(EVENTS)} or --column HEADING=event"
    if named_so := event_named_in(cells.title):
        flag = f"{flag}, giving this file alone: its name suggests {named_so}"
    cells.report.ask(Question(text, "event", flag, choices, suggestion=named_so))
    return constant("failure", len(cells))
