"""Results that can be computed again, kept so that every server and command shares them."""

from collections.abc import Collection

from sqlalchemy import func, select

from data.store import schema, sql
from data.store.database import Database

_derived = schema.derived.c
# Nothing is lost if these are not written, so nobody is kept waiting for an import on their account.
_PATIENCE_SECONDS = 1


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

    def get(self, key: str, fingerprint: str) -> bytes | None:
        """None unless it was stored with this fingerprint."""
        query = select(_derived.body).where(_derived.key == key, _derived.fingerprint == fingerprint)
        with self._database.reading() as connection:
            return connection.scalar(query)

    def put(self, key: str, fingerprint: str, body: bytes) -> None:
        with self._database.writing(_PATIENCE_SECONDS) as connection:
            sql.delete(connection, _derived.key, [key])
            connection.execute(
                schema.derived.insert(), {"key": key, "fingerprint": fingerprint, "body": body}
            )

    def drop(self, keys: Collection[str]) -> None:
        if keys:
            with self._database.writing(_PATIENCE_SECONDS) as connection:
                sql.delete(connection, _derived.key, keys)
