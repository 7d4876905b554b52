"""Tables that keep their dates somewhere other than in one column."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from data.reading.days import looks_like_date
from data.reading.grid import Column
from data.reading.layout import Field, Layout
from data.reading.vocabulary import DATE_PARTS, key, roles_named


def with_a_date_column(layout: Layout) -> Layout:
    return _from_parts(_from_headings(layout))


def _from_headings(layout: Layout) -> Layout:
    """A column for each round of readings, headed by its date, becomes a row for each cell."""
    rounds = [field for field in layout.fields if looks_like_date(field.name)]
    others = [field for field in layout.fields if field not in rounds]
    if not rounds or any({"timestamp", "value"} & set(roles_named(field.name)) for field in others):
        return layout
    count = len(layout.lines)
    rows, turns = np.divmod(np.arange(count * len(rounds)), len(rounds))
    picks = turns * count + rows
    cells = pa.chunked_array([chunk for field in rounds for chunk in field.column.cells.chunks], pa.string())
    exact = [field.column.exact for field in rounds if field.column.exact is not None]
    values = Column(cells.take(picks), np.concatenate(exact)[picks] if exact else None)
    dates = Column(pa.chunked_array([[field.name for field in rounds]]).take(turns))
    fields = [
        *(replace(field, column=field.column.gather(rows)) for field in others),
        Field("date", "date", "", dates),
        Field("value", "value", rounds[0].unit, values),
    ]
    notes = [*layout.notes, "The headings are dates, so each cell below them is read as one reading."]
    return Layout(fields, layout.lines[rows], layout.spare_cells[rows], notes)


def _from_parts(layout: Layout) -> Layout:
    """Year, month and day in columns of their own, perhaps with hour, minute and second."""
    named = {DATE_PARTS.get(key(field.heading)): field for field in layout.fields}
    if not {"year", "month", "day"} <= set(named):
        return layout
    if any("timestamp" in roles_named(field.name) for field in layout.fields):
        return layout
    parts = [named[part] for part in ("year", "month", "day")]
    text = pc.binary_join_element_wise(*(pc.utf8_trim_whitespace(part.column.cells) for part in parts), "-")
    if "hour" in named:
        clock = [named.get(part) for part in ("hour", "minute", "second")]
        digits = [
            pc.utf8_lpad(pc.utf8_trim_whitespace(part.column.cells), 2, "0") if part else "00"
            for part in clock
        ]
        text = pc.binary_join_element_wise(text, pc.binary_join_element_wise(*digits, ":"), " ")
        parts += filter(None, clock)
    others = [field for field in layout.fields if field not in parts]
    return replace(layout, fields=[Field("date", "date", "", Column(text)), *others])
