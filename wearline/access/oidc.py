"""Single sign-on: from the claims of an OpenID Connect identity to a role."""

import os
import time
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from data.roles import Actor, Role

# The provider is not asked again, so this bounds how long someone removed there keeps their role.
SIGN_IN_SECONDS = 12 * 3600


@dataclass(frozen=True)
class RoleMap:
    """For each role, the groups and verified e-mail addresses that have it; `*` is everyone."""

    members: dict[Role, frozenset[str]]
    claim: str

    @classmethod
    def from_environment(cls) -> "RoleMap":
        lists = {role: os.environ.get(f"WEARLINE_OIDC_{role.name}S", "").split(",") for role in Role}
        members = {role: frozenset(name.strip() for name in names) - {""} for role, names in lists.items()}
        return cls(members, os.environ.get("WEARLINE_OIDC_CLAIM") or "groups")

    @property
    def in_use(self) -> bool:
        return any(self.members.values())

    def actor(self, claims: Mapping[str, Any]) -> Actor | None:
        """The highest role that applies; None if none does, or the sign-in is too old."""
        if not is_current(claims):
            return None
        roles = [role for role, members in self.members.items() if self._belongs(claims, members)]
        return Actor(name_in(claims), max(roles)) if roles else None

    def _belongs(self, claims: Mapping[str, Any], members: frozenset[str]) -> bool:
        given = claims.get(self.claim) or []
        groups = {str(group) for group in (given if isinstance(given, list | tuple) else [given])}
        verified = claims.get("email_verified") in (True, "true")
        address = str(claims.get("email") or "").lower() if verified else ""
        by_address = "@" in address and address in {member.lower() for member in members}
        return "*" in members or by_address or bool(groups & members)


def is_current(claims: Mapping[str, Any]) -> bool:
    issued = claims.get("iat")
    if not claims.get("is_logged_in") or not isinstance(issued, int | float):
        return False
    return time.time() < issued + SIGN_IN_SECONDS


def name_in(claims: Mapping[str, Any]) -> str:
    """Marked, so that it can never be taken for a local account."""
    return f"{claims.get('email') or claims.get('preferred_username') or claims.get('sub')} (single sign-on)"
