"""The one way in for a person's change: the role is checked, and the change is logged with it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import pandas as pd
from sqlalchemy import Connection, or_, select

from data.roles import Actor, Role
from data.store import schema
from data.store.database import Database
from data.store.sql import next_id, utc_now

FEED_ACTION = "Sent readings"


@dataclass(frozen=True)
class Change:
    """A write in progress. It is kept only if it is logged."""

    connection: Connection
    actor: Actor
    revision: int

    def log(self, action: str, detail: str) -> None:
        note(self.connection, self.actor.name, action, detail)
        self.connection.execute(schema.state.update().values(revision=self.revision))


@contextmanager
def changing(database: Database, actor: Actor, role: Role, to: str) -> Iterator[Change]:
    actor.require(role, to)
    with database.writing() as connection:
        change = Change(connection, actor, revision(connection) + 1)
        yield change
        if revision(connection) < change.revision:
            connection.rollback()


def revision(connection: Connection) -> int:
    return connection.execute(select(schema.state.c.revision)).scalar_one()


def note(connection: Connection, actor: str, action: str, detail: str) -> None:
    line = {"made": utc_now(), "actor": actor, "action": action, "detail": detail}
    connection.execute(schema.audit.insert(), {"id": next_id(connection, schema.audit), **line})


def trail(connection: Connection, containing: str, feeds: bool, limit: int) -> pd.DataFrame:
    audit = schema.audit.c
    texts = (audit.actor, audit.action, audit.detail)
    query = select(audit.made, *texts).order_by(audit.id.desc()).limit(limit)
    if containing:
        query = query.where(or_(*(text.icontains(containing, autoescape=True) for text in texts)))
    if not feeds:
        query = query.where(audit.action != FEED_ACTION)
    lines = pd.DataFrame(connection.execute(query).all(), columns=["made", "actor", "action", "detail"])
    return lines.assign(made=pd.to_datetime(lines["made"], utc=True))
