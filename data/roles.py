"""Who is making a change. Every write to the database takes an actor and checks its role."""

from dataclasses import dataclass
from enum import IntEnum

from data.errors import NotAllowed


class Role(IntEnum):
    VIEWER = 1
    SUPERVISOR = 2
    MANAGER = 3


@dataclass(frozen=True)
class Actor:
    name: str
    role: Role

    def may(self, role: Role) -> bool:
        return self.role >= role

    def require(self, role: Role, action: str) -> None:
        if not self.may(role):
            raise NotAllowed(f"Only a {role.name.lower()} may {action}.")


COMMAND_LINE = Actor("command line", Role.MANAGER)
