"""The SEQUENCE numbers of calendar entries, which must rise whenever an entry's date moves."""

from collections.abc import Mapping
from datetime import date, datetime

from sqlalchemy import Connection, select

from data.store import schema, sql
from data.store.database import Database

# Counting seconds keeps numbers rising even after a restore, or beside a file exported without a database.
_EPOCH = datetime(2020, 1, 1)


def calendar_sequences(database: Database, dates: Mapping[str, date]) -> dict[str, int]:
    with database.reading() as connection:
        sequences, moved = _look_up(connection, dates)
    if not moved:
        return sequences
    with database.writing() as connection:
        sequences, moved = _look_up(connection, dates)
        seconds = int((sql.utc_now() - _EPOCH).total_seconds())
        sequences |= {uid: max(sequences.get(uid, -1) + 1, seconds) for uid in moved}
        sql.delete(connection, schema.calendar_entries.c.uid, moved)
        rows = ({"uid": uid, "due": dates[uid], "sequence": sequences[uid]} for uid in moved)
        sql.insert(connection, schema.calendar_entries, rows)
    return sequences


def _look_up(connection: Connection, dates: Mapping[str, date]) -> tuple[dict[str, int], set[str]]:
    entries = schema.calendar_entries
    rows = list(sql.among(connection, select(entries), entries.c.uid, dates))
    unmoved = {row.uid for row in rows if row.due == dates[row.uid]}
    return {row.uid: row.sequence for row in rows}, dates.keys() - unmoved
