"""Who a browser is taken to be. The pages and the server's guard both ask here."""

import ipaddress
import threading
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

from data.errors import RecordsError
from data.roles import Actor, Role
from data.shelf import Shelf
from data.store import Store
from wearline.access import oidc
from wearline.access.keys import digest

SESSION_COOKIE = "wearline_session"
THIS_COMPUTER = Actor("this computer", Role.MANAGER)
ANYONE = Actor("not signed in", Role.VIEWER)
NEEDS_AN_ACCOUNT = (
    "Wearline has no accounts yet, so it answers only on the computer it runs on. "
    "Make the first account there with: wearline user add NAME"
)

_OIDC_COOKIE = "_streamlit_user"
_PROXY_HEADERS = ("forwarded", "x-forwarded-for", "x-forwarded-host", "x-forwarded-proto", "x-real-ip", "via")

# Only a page can read a single sign-on identity, so it leaves the claims here, by cookie, for the guard.
_claims_seen: dict[str, Mapping[str, Any]] = {}
_claims_lock = threading.Lock()


@dataclass(frozen=True)
class Viewing:
    without_sign_in: bool = False


_VIEWING, _KEY = Shelf("access setting", Viewing), "viewing"


def open_viewing(store: Store) -> bool:
    return store.load(_VIEWING).get(_KEY, Viewing()).without_sign_in


def set_open_viewing(store: Store, allowed: bool, actor: Actor) -> None:
    store.save(_VIEWING, _KEY, Viewing(allowed), actor)


def has_sign_in(store: Store) -> bool:
    return oidc.RoleMap.from_environment().in_use or store.accounts.exist()


def refuse_to_listen_openly(store: Store, address: str | None) -> None:
    """No address means every one."""
    if not is_loopback(address) and not has_sign_in(store):
        raise RecordsError(
            f"Wearline will not listen on {address or 'every address'} until an account exists, because "
            "anyone on the network could change the records. Make one with: wearline user add NAME"
        )


def identify(store: Store, cookies: Mapping[str, str], local: bool) -> Actor | None:
    """None is someone who may see nothing."""
    if not has_sign_in(store):
        return THIS_COMPUTER if local else None
    if (key := cookies.get(SESSION_COOKIE)) and (holder := store.accounts.holder(digest(key))):
        return holder
    claims = _claims_seen.get(_identity(cookies), {})
    return oidc.RoleMap.from_environment().actor(claims) or (ANYONE if open_viewing(store) else None)


def remember_claims(cookies: Mapping[str, str], claims: Mapping[str, Any]) -> None:
    if _OIDC_COOKIE not in cookies or not oidc.is_current(claims):
        return
    with _claims_lock:
        for lapsed in [key for key, old in _claims_seen.items() if not oidc.is_current(old)]:
            del _claims_seen[lapsed]
        _claims_seen[_identity(cookies)] = claims


def _identity(cookies: Mapping[str, str]) -> str:
    """A long identity is split over several cookies, and the first may then be the same for two people."""
    return digest(repr(sorted((name, cookies[name]) for name in cookies if name.startswith(_OIDC_COOKIE))))


def is_local(headers: Mapping[str, str], client: str | None) -> bool:
    """A proxy, or a web page whose name was pointed at 127.0.0.1, also connects from this computer."""
    if not is_loopback(client) or any(name in headers for name in _PROXY_HEADERS):
        return False
    host = f"//{headers.get('host', '')}"
    return all(is_loopback(_host_name(url)) for url in (host, headers.get("origin", host)))


def is_loopback(host: str | None) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host or "").is_loopback
    except ValueError:
        return False


def _host_name(url: str) -> str | None:
    try:
        return urlsplit(url).hostname
    except ValueError:
        return None
