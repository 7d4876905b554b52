"""One open store, and so one pool of connections, for all the viewers and routes of a server."""

from functools import lru_cache
from threading import Lock

from data.store.store import Store

_opening = Lock()
_opened = lru_cache(maxsize=4)(Store)


def shared_store(url: str) -> Store:
    with _opening:
        return _opened(url)
