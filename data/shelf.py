"""The name and type of one kind of small stored document, such as settings or pinned dates."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from data.roles import Role

Document = TypeVar("Document")


@dataclass(frozen=True)
class Shelf(Generic[Document]):
    """Documents are dataclasses, stored as JSON under a text key.

    `kind` and the field names are part of the database format: add fields with defaults, never rename.
    """

    kind: str
    type: type[Document]
    writer: Role = Role.MANAGER
