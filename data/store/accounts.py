"""Local accounts and their sessions. Passwords and cookies arrive here already hashed."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from hashlib import sha256

from sqlalchemy import Connection, select

from data.errors import RecordsError
from data.roles import Actor, Role
from data.store import audit, schema
from data.store.database import Database
from data.store.sql import utc_now

_accounts, _sessions, _tries = schema.accounts, schema.sessions, schema.sign_in_tries
_TRIES_REMEMBERED = timedelta(days=1)


@dataclass(frozen=True)
class Account:
    name: str
    role: Role
    made: datetime


class Accounts:
    """With `keep_a_manager`, a change that would leave no manager is refused."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def exist(self) -> bool:
        with self._database.reading() as connection:
            return connection.scalar(select(_accounts.c.name).limit(1)) is not None

    def listed(self, actor: Actor) -> list[Account]:
        actor.require(Role.MANAGER, "see the accounts")
        with self._database.reading() as connection:
            rows = sorted(map(tuple, connection.execute(select(_accounts))))
        return [Account(name, Role(role), made.replace(tzinfo=UTC)) for name, role, _, made in rows]

    def add(self, name: str, role: Role, password_hash: str, actor: Actor, keep_a_manager: bool) -> None:
        with audit.changing(self._database, actor, Role.MANAGER, "add an account") as change:
            if _role(change.connection, name):
                raise RecordsError(f"There is already an account named {name}.")
            row = {"name": name, "role": role.value, "password_hash": password_hash, "made": utc_now()}
            change.connection.execute(_accounts.insert(), row)
            _forget_tries(change.connection, name)
            if keep_a_manager and not _has_manager(change.connection):
                raise RecordsError("The first account must be a manager's, or nobody could manage the rest.")
            change.log("Added an account", f"{name}, {role.name.lower()}")

    def set_role(self, name: str, role: Role, actor: Actor, keep_a_manager: bool) -> None:
        with audit.changing(self._database, actor, Role.MANAGER, "change a role") as change:
            before = _existing_role(change.connection, name)
            change.connection.execute(
                _accounts.update().where(_accounts.c.name == name), {"role": role.value}
            )
            _refuse_if_last_manager(change.connection, name, keep_a_manager and before is Role.MANAGER)
            if role is not before:
                change.log("Changed a role", f"{name}, from {before.name.lower()} to {role.name.lower()}")

    def set_password(self, name: str, password_hash: str, actor: Actor) -> None:
        """Also ends the account's sessions. Anyone may change their own."""
        needed = Role.VIEWER if actor.name == name else Role.MANAGER
        with audit.changing(self._database, actor, needed, "change someone else's password") as change:
            _existing_role(change.connection, name)
            this = _accounts.update().where(_accounts.c.name == name)
            change.connection.execute(this, {"password_hash": password_hash})
            change.connection.execute(_sessions.delete().where(_sessions.c.account == name))
            _forget_tries(change.connection, name)
            change.log("Changed a password", name)

    def remove(self, name: str, actor: Actor, keep_a_manager: bool) -> None:
        with audit.changing(self._database, actor, Role.MANAGER, "remove an account") as change:
            before = _existing_role(change.connection, name)
            change.connection.execute(_sessions.delete().where(_sessions.c.account == name))
            change.connection.execute(_accounts.delete().where(_accounts.c.name == name))
            _refuse_if_last_manager(change.connection, name, keep_a_manager and before is Role.MANAGER)
            change.log("Removed an account", name)

    def password_hash(self, name: str) -> str | None:
        with self._database.reading() as connection:
            return _password_hash(connection, name)

    def claim_try(self, name: str, pause_after: Callable[[int], timedelta]) -> timedelta:
        """Counts a try before it is checked, so that many at once gain nothing; or gives the wait left."""
        now = utc_now()
        with self._database.writing() as connection:
            connection.execute(_tries.delete().where(_tries.c.latest < now - _TRIES_REMEMBERED))
            row = connection.execute(select(_tries).where(_tries.c.name == _unreadable(name))).first()
            if row and (wait := min(row.latest, now) + pause_after(row.tries) - now) > timedelta(0):
                return wait
            _forget_tries(connection, name)
            tries = row.tries + 1 if row else 1
            connection.execute(_tries.insert(), {"name": _unreadable(name), "tries": tries, "latest": now})
        return timedelta(0)

    def note_wrong_password(self, name: str) -> None:
        with self._database.writing() as connection:
            audit.note(connection, name, "Gave a wrong password", "")

    def open_session(self, name: str, checked_hash: str, digest: str, length: timedelta) -> bool:
        """False if the password was changed, or the account removed, while it was being checked."""
        with self._database.writing() as connection:
            if _password_hash(connection, name) != checked_hash:
                return False
            _forget_tries(connection, name)
            connection.execute(_sessions.delete().where(_sessions.c.expires < utc_now()))
            connection.execute(
                _sessions.insert(), {"digest": digest, "account": name, "expires": utc_now() + length}
            )
            audit.note(connection, name, "Signed in", "")
        return True

    def holder(self, digest: str) -> Actor | None:
        """Who holds a session, with the role they have now."""
        current = (_sessions.c.digest == digest, _sessions.c.expires > utc_now())
        with self._database.reading() as connection:
            row = connection.execute(select(_accounts).join(_sessions).where(*current)).first()
        return Actor(row.name, Role(row.role)) if row else None

    def end_session(self, digest: str) -> None:
        with self._database.writing() as connection:
            if name := connection.scalar(select(_sessions.c.account).where(_sessions.c.digest == digest)):
                connection.execute(_sessions.delete().where(_sessions.c.digest == digest))
                audit.note(connection, name, "Signed out", "")


def _role(connection: Connection, name: str) -> int | None:
    return connection.scalar(select(_accounts.c.role).where(_accounts.c.name == name))


def _existing_role(connection: Connection, name: str) -> Role:
    role = _role(connection, name)
    if role is None:
        raise RecordsError(f"There is no account named {name}.")
    return Role(role)


def _password_hash(connection: Connection, name: str) -> str | None:
    return connection.scalar(select(_accounts.c.password_hash).where(_accounts.c.name == name))


def _has_manager(connection: Connection) -> bool:
    return (
        connection.execute(select(_accounts).where(_accounts.c.role == Role.MANAGER.value)).first()
        is not None
    )


def _refuse_if_last_manager(connection: Connection, name: str, applies: bool) -> None:
    if applies and not _has_manager(connection):
        raise RecordsError(f"{name} is the only manager. Make someone else a manager first.")


def _forget_tries(connection: Connection, name: str) -> None:
    connection.execute(_tries.delete().where(_tries.c.name == _unreadable(name)))


def _unreadable(name: str) -> str:
    """People sometimes type their password in place of their name."""
    return sha256(name.encode()).hexdigest()
