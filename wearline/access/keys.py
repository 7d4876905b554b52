"""Random secrets, for cookies and tokens. They are too long to guess, so a quick hash protects them."""

import secrets
from hashlib import sha256


def new_key() -> str:
    return "wl_" + secrets.token_hex(24)


def digest(key: str) -> str:
    return sha256(key.encode(errors="replace")).hexdigest()
