"""Tokens let one program use one route, until they are revoked."""

from enum import StrEnum

from data.errors import RecordsError
from data.roles import Actor
from data.store import Store
from wearline.access.keys import digest, new_key

_LONGEST_NAME = 64


class Scope(StrEnum):
    CALENDAR = "calendar"
    ASSESSMENT = "assessment"
    READINGS = "readings"


PATHS = {
    Scope.CALENDAR: "/api/calendar.ics",
    Scope.ASSESSMENT: "/api/assessment",
    Scope.READINGS: "/api/readings",
}


def make_token(store: Store, name: str, scope: Scope, actor: Actor) -> str:
    """Gives the secret, which is not stored and cannot be shown again."""
    name = name.strip()
    if not 0 < len(name) <= _LONGEST_NAME or not name.isprintable():
        raise RecordsError(f"Name the token after what will use it, in up to {_LONGEST_NAME} characters.")
    key = new_key()
    store.tokens.add(name, scope.value, digest(key), actor)
    return key


def usage(scope: Scope, key: str, address: str) -> str:
    """The address to subscribe to, or a command to try."""
    url = address.rstrip("/") + PATHS[scope]
    if scope is Scope.CALENDAR:
        return f"{url}?token={key}"
    sending = ' -H "Content-Type: text/csv" --data-binary @readings.csv' if scope is Scope.READINGS else ""
    return f'curl -H "Authorization: Bearer {key}"{sending} {url}'
