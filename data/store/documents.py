"""Small documents as JSON. The standard library writes it, because it keeps infinities."""

import json
from typing import Any

import msgspec
import numpy as np
from sqlalchemy import Connection, select

from data.errors import RecordsError
from data.shelf import Document, Shelf
from data.store import schema
from data.store.audit import Change

_documents = schema.documents


def load(connection: Connection, shelf: Shelf[Document]) -> dict[str, Document]:
    rows = connection.execute(
        select(_documents.c.key, _documents.c.body).where(_documents.c.kind == shelf.kind)
    )
    return {key: _decoded(shelf, key, body) for key, body in sorted(map(tuple, rows))}


def save(change: Change, shelf: Shelf[Document], key: str, document: Document) -> None:
    body = json.dumps(msgspec.to_builtins(document, str_keys=True, enc_hook=_from_numpy), ensure_ascii=False)
    _decoded(shelf, key, body)  # what could not be read back is not written
    before = _take(change.connection, shelf, key)
    if body != before:
        change.connection.execute(_documents.insert().values(kind=shelf.kind, key=key, body=body))
        change.log(f"Saved {shelf.kind}", f"{key}: {_changes(before, body)}")


def remove(change: Change, shelf: Shelf, key: str) -> None:
    before = _take(change.connection, shelf, key)
    if before is not None:
        change.log(f"Removed {shelf.kind}", f"{key}: {_changes(None, before)}")


def _take(connection: Connection, shelf: Shelf, key: str) -> str | None:
    this = (_documents.c.kind == shelf.kind, _documents.c.key == key)
    body = connection.scalar(select(_documents.c.body).where(*this))
    connection.execute(_documents.delete().where(*this))
    return body


def _decoded(shelf: Shelf[Document], key: str, body: str) -> Document:
    try:
        return msgspec.convert(json.loads(body), shelf.type, str_keys=True)
    except msgspec.ValidationError as error:
        raise RecordsError(f"The {shelf.kind} “{key}” is not valid: {error}.") from None


def _from_numpy(value: Any) -> Any:
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    raise TypeError(f"A document cannot hold a {type(value).__name__}.")


def _changes(before: str | None, after: str) -> str:
    old, new = json.loads(before or "{}"), json.loads(after)
    return ", ".join(
        f"{name} from {old[name]} to {value}" if name in old else f"{name} {value}"
        for name, value in new.items()
        if name not in old or old[name] != value
    )
