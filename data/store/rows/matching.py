"""Which stored event, asset or limit an incoming row speaks of."""

from collections import Counter, defaultdict
from hashlib import blake2b
from itertools import count

import msgspec
from sqlalchemy import Connection

from data.records import COLUMNS
from data.store.counts import Tally
from data.store.rows.versions import Fields, RowKind, Versions, present

# Part of the database format, since keys are made from them.
IDENTITY: dict[RowKind, tuple[str, ...]] = {
    "assets": ("asset",),
    "limits": ("asset", "class", "parameter", "direction", "component"),
    "events": ("asset", "event", "component", "timestamp"),
}


def key_of(kind: RowKind, row: Fields) -> str:
    identity = [row.get(name) for name in IDENTITY[kind]]
    if kind == "events" and "timestamp" not in row:
        identity.append(row.get("age"))
    return blake2b(msgspec.json.encode(identity), digest_size=12).hexdigest()


def whole(kind: RowKind, row: Fields) -> Fields:
    """A version that leaves nothing of earlier ones."""
    return dict.fromkeys(COLUMNS[kind]) | row


def match_rows(connection: Connection, kind: RowKind, rows: list[Fields]) -> tuple[Versions, Tally]:
    if kind == "events":
        stored = present(connection, kind, "asset", {row["asset"] for row in rows})
        keyed = _keyed_events(rows, stored)
    else:
        keyed = {}
        for row in rows:
            key = key_of(kind, row)
            # An old warning level or unit may be nonsense beside a new limit.
            keyed[key] = whole(kind, row) if kind == "limits" else keyed.get(key, {}) | row
        stored = present(connection, kind, "key", keyed)
    outcomes = Counter(
        "new" if key not in stored else "already_there" if _adds_nothing(row, stored[key]) else "changed"
        for key, row in keyed.items()
    )
    return {**keyed}, Tally(**outcomes)


def _adds_nothing(row: Fields, stored: Fields) -> bool:
    return all(stored.get(name) == value for name, value in row.items())


def _corrects(row: Fields, stored: Fields) -> bool:
    """A life ends once at a moment, but two different jobs may well be logged on one day."""
    if row["event"] in ("failure", "replacement"):
        return True
    return all(row[name] == stored[name] for name in ("mode", "note") if name in row and name in stored)


def _keyed_events(rows: list[Fields], stored: dict[str, Fields]) -> dict[str, Fields]:
    """Events of one kind, component and moment are numbered; each stored one is matched at most once."""
    unmatched = defaultdict(list)
    for key in stored:
        unmatched[key.partition(".")[0]].append(key)
    groups = [key_of("events", row) for row in rows]
    keys: dict[int, str] = {}
    for fits in (dict.__eq__, _adds_nothing, _corrects):
        for index, (group, row) in enumerate(zip(groups, rows, strict=True)):
            if index not in keys and (candidates := unmatched.get(group)):
                match = next((key for key in candidates if fits(row, stored[key])), None)
                if match:
                    keys[index] = match
                    candidates.remove(match)
    numbers: defaultdict[str, count] = defaultdict(count)
    for index, group in enumerate(groups):
        while index not in keys:
            if (key := f"{group}.{next(numbers[group])}") not in stored:
                keys[index] = key
    return {keys[index]: row for index, row in enumerate(rows)}
