"""Local accounts: their rules, their passwords, and signing in."""

import math
import re
import threading
import unicodedata
from datetime import timedelta
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError

from data.errors import NotAllowed, RecordsError
from data.roles import Actor, Role
from data.store import Store
from wearline.access.keys import digest, new_key
from wearline.access.oidc import RoleMap

SHORTEST_PASSWORD, LONGEST_PASSWORD = 8, 256
SESSION_LENGTH = timedelta(days=14)
FREE_TRIES = 3
LONGEST_PAUSE_SECONDS = 300

# No spaces, which keeps accounts apart from "command line" and "token …" in the audit trail.
_NAME = re.compile(r"\w[\w.@+-]{0,63}")
_HASHER = PasswordHasher()
_HASHING = threading.Semaphore(2)  # each takes 64 MB


class WrongPassword(NotAllowed):
    def __init__(self) -> None:
        super().__init__("The name or the password is wrong.")


class TooManyTries(NotAllowed):
    def __init__(self, seconds: int) -> None:
        super().__init__(f"Too many tries. Wait {seconds} s, then try again.")
        self.seconds = seconds


def add_account(store: Store, name: str, role: Role, password: str, actor: Actor) -> None:
    if not _NAME.fullmatch(_folded(name)):
        raise RecordsError("A name is up to 64 letters, digits and . _ - + @, with no spaces.")
    store.accounts.add(_folded(name), role, _hashed(password), actor, _needs_local_manager())


def set_role(store: Store, name: str, role: Role, actor: Actor) -> None:
    store.accounts.set_role(_folded(name), role, actor, _needs_local_manager())


def set_password(store: Store, name: str, password: str, actor: Actor) -> None:
    store.accounts.set_password(_folded(name), _hashed(password), actor)


def change_own_password(store: Store, actor: Actor, present: str, new: str) -> None:
    """Asks for the present one, since a signed-in screen is often left unattended."""
    _check_password(store, actor.name, present)
    set_password(store, actor.name, new, actor)


def remove_account(store: Store, name: str, actor: Actor) -> None:
    store.accounts.remove(_folded(name), actor, _needs_local_manager())


def sign_in(store: Store, name: str, password: str) -> str:
    """Gives the session's key, for the browser to keep."""
    name, key = _folded(name), new_key()
    if not store.accounts.open_session(
        name, _check_password(store, name, password), digest(key), SESSION_LENGTH
    ):
        raise WrongPassword
    return key


def _check_password(store: Store, name: str, password: str) -> str:
    """An unknown name is slowed, timed and answered like a known one. Gives the hash that matched."""
    if not _NAME.fullmatch(name):
        raise WrongPassword
    if wait := store.accounts.claim_try(name, _pause_after):
        raise TooManyTries(math.ceil(wait.total_seconds()))
    stored = store.accounts.password_hash(name)
    matches = _matches(stored or _decoy(), password)
    if stored and matches:
        return stored
    if stored:
        store.accounts.note_wrong_password(name)
    raise WrongPassword


def _pause_after(tries: int) -> timedelta:
    return timedelta(
        seconds=0 if tries < FREE_TRIES else min(5 * 2 ** (tries - FREE_TRIES), LONGEST_PAUSE_SECONDS)
    )


def _hashed(password: str) -> str:
    if not SHORTEST_PASSWORD <= len(password) <= LONGEST_PASSWORD:
        raise RecordsError(f"A password needs {SHORTEST_PASSWORD} to {LONGEST_PASSWORD} characters.")
    with _HASHING:
        return _HASHER.hash(_as_typed(password))


def _matches(password_hash: str, password: str) -> bool:
    try:
        with _HASHING:
            return _HASHER.verify(password_hash, _as_typed(password))
    except (VerificationError, InvalidHashError):
        return False


@cache
def _decoy() -> str:
    return _hashed(new_key())


def _as_typed(password: str) -> bytes:
    """Keyboards differ in how they compose accented letters."""
    return unicodedata.normalize("NFKC", password).encode(errors="replace")


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).strip().casefold()


def _needs_local_manager() -> bool:
    return not RoleMap.from_environment().members[Role.MANAGER]
