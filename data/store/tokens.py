"""Tokens for other programs. Only their digests are kept."""

from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import select

from data.errors import RecordsError
from data.roles import Actor, Role
from data.store import audit, schema
from data.store.database import Database
from data.store.sql import utc_now

_tokens = schema.tokens


@dataclass(frozen=True)
class Token:
    name: str
    scope: str
    by: str
    made: datetime


class Tokens:
    def __init__(self, database: Database) -> None:
        self._database = database

    def listed(self, actor: Actor) -> list[Token]:
        actor.require(Role.MANAGER, "see the tokens")
        with self._database.reading() as connection:
            return sorted(map(_token, connection.execute(select(_tokens))), key=lambda token: token.name)

    def add(self, name: str, scope: str, digest: str, actor: Actor) -> None:
        with audit.changing(self._database, actor, Role.MANAGER, "make a token") as change:
            if change.connection.execute(select(_tokens).where(_tokens.c.name == name)).first():
                raise RecordsError(f"There is already a token named {name}. Revoke it, or use another name.")
            row = {"name": name, "digest": digest, "scope": scope, "actor": actor.name, "made": utc_now()}
            change.connection.execute(_tokens.insert(), row)
            change.log("Made a token", f"{name}, for {scope}")

    def revoke(self, name: str, actor: Actor) -> None:
        with audit.changing(self._database, actor, Role.MANAGER, "revoke a token") as change:
            if not change.connection.execute(_tokens.delete().where(_tokens.c.name == name)).rowcount:
                raise RecordsError(f"There is no token named {name}.")
            change.log("Revoked a token", name)

    def find(self, digest: str) -> Token | None:
        with self._database.reading() as connection:
            row = connection.execute(select(_tokens).where(_tokens.c.digest == digest)).first()
        return _token(row) if row else None


def _token(row: Any) -> Token:
    return Token(row.name, row.scope, row.actor, row.made.replace(tzinfo=UTC))
