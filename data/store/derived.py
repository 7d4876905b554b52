"""Results that can be computed again, kept so that every server and command shares them."""

from collections.abc import Collection, Mapping

from sqlalchemy import func, select

from data.store import schema, sql
from data.store.database import Database

_derived = schema.derived.c


class Derived:
    def __init__(self, database: Database) -> None:
        self._database = database

    def fingerprints(self, prefix: str = "") -> dict[str, str]:
        # LIKE would ignore letter case on SQLite.
        query = select(_derived.key, _derived.fingerprint).where(
            func.substr(_derived.key, 1, len(prefix)) == prefix
        )
        with self._database.reading() as connection:
            return {row.key: row.fingerprint for row in connection.execute(query)}

    def get(self, keys: Collection[str]) -> dict[str, bytes]:
        with self._database.reading() as connection:
            rows = sql.among(connection, select(_derived.key, _derived.body), _derived.key, keys)
            return {row.key: row.body for row in rows}

    def put(self, entries: Mapping[str, tuple[str, bytes]], drop: Collection[str] = ()) -> None:
        """Stores each (fingerprint, body) and drops the other keys, in one step."""
        if not entries and not drop:
            return
        rows = ({"key": key, "fingerprint": mark, "body": body} for key, (mark, body) in entries.items())
        with self._database.writing() as connection:
            sql.delete(connection, _derived.key, [*entries, *drop])
            sql.insert(connection, schema.derived, rows)
