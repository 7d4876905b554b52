"""Small helpers for working on many rows at once."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import UTC, datetime
from itertools import islice
from typing import Any, TypeVar

from sqlalchemy import Column, Connection, Select, Table, bindparam, func, select

Item = TypeVar("Item")
Values = dict[str, Any]


def utc_now() -> datetime:
    """The time as the database keeps it: UTC, without a zone."""
    return datetime.now(UTC).replace(tzinfo=None)


def batches(items: Iterable[Item], size: int = 900) -> Iterator[list[Item]]:
    """The default size is under every SQLite build's limit on the parameters of a statement."""
    rest = iter(items)
    while batch := list(islice(rest, size)):
        yield batch


def among(connection: Connection, query: Select, column: Column, values: Collection | None) -> Iterator[Any]:
    """The rows of `query` whose `column` is one of `values`; with None, all of them."""
    if values is None:
        yield from connection.execute(query)
        return
    for batch in batches(sorted(set(values))):
        yield from connection.execute(query.where(column.in_(batch)))


def next_id(connection: Connection, table: Table) -> int:
    return (connection.scalar(select(func.max(table.c.id))) or 0) + 1


def insert(connection: Connection, table: Table, rows: Iterable[Values]) -> None:
    for batch in batches(rows, 10_000):
        connection.execute(table.insert(), batch)


def update(connection: Connection, table: Table, rows: Sequence[Values]) -> None:
    """Sets the given columns of the row that has each one's `id`."""
    if rows:
        values = [
            {("row_id" if name == "id" else name): value for name, value in row.items()} for row in rows
        ]
        connection.execute(table.update().where(table.c.id == bindparam("row_id")), values)


def delete(connection: Connection, column: Column, values: Iterable) -> None:
    for batch in batches(values):
        connection.execute(column.table.delete().where(column.in_(batch)))
