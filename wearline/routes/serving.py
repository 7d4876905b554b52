"""What the routes share."""

import logging
import math
from collections import deque
from time import monotonic
from urllib.parse import urlsplit

import streamlit as st
from starlette.requests import HTTPConnection, Request

from data.store import DatabaseError, Store, default_url, shared_store


class Refusal(Exception):
    def __init__(self, status: int, message: str, headers: dict[str, str] | None = None) -> None:
        super().__init__(message)
        self.status, self.headers = status, headers or {}


class RateLimit:
    """So many calls a minute for each caller. For use on the event loop only."""

    def __init__(self, per_minute: int) -> None:
        self.per_minute = per_minute
        self._calls: dict[str, deque[float]] = {}

    def wait_for(self, caller: str) -> int:
        """Counts a call and gives 0, or gives the seconds until one is allowed."""
        now = monotonic()
        self._calls = {name: calls for name, calls in self._calls.items() if calls[-1] > now - 60}
        calls = self._calls.setdefault(caller, deque(maxlen=self.per_minute))
        if len(calls) == self.per_minute and calls[0] > now - 60:
            return math.ceil(calls[0] + 60 - now)
        calls.append(now)
        return 0


def served_store() -> Store:
    return shared_store(default_url())


def served_path(path: str) -> str:
    base = (st.get_option("server.baseUrlPath") or "").strip("/")
    return f"/{base}{path}" if base else path


def from_another_site(connection: HTTPConnection) -> bool:
    origin = connection.headers.get("origin")
    try:
        return origin is not None and urlsplit(origin).netloc != connection.headers.get("host")
    except ValueError:
        return True


async def body_of(request: Request, most_bytes: int) -> bytes:
    too_large = Refusal(413, f"The body is over {most_bytes:,} bytes. Send it in parts.")
    stated = request.headers.get("content-length", "")
    if stated.isdecimal() and float(stated) > most_bytes:
        raise too_large
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > most_bytes:
            raise too_large
    return bytes(body)


def outage(error: DatabaseError) -> str:
    """Logs the cause, which names the database's host or file, and gives words fit for a stranger."""
    logging.getLogger("wearline").error("%s", error)
    return "Wearline cannot use its database just now. The server's log has the cause."
