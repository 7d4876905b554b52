"""What the server answers besides pages, and the guard in front of all of it."""

import sys

import streamlit as st
from starlette.middleware import Middleware
from starlette.routing import Route

from data.errors import RecordsError
from wearline.access.tokens import PATHS, Scope
from wearline.access.visitors import is_loopback, refuse_to_listen_openly
from wearline.routes import api, sign_in
from wearline.routes.guard import Guard
from wearline.routes.serving import served_path, served_store


def routes() -> list[Route]:
    return [
        Route(served_path("/api/health"), api.health),
        Route(served_path(PATHS[Scope.CALENDAR]), api.calendar),
        Route(served_path(PATHS[Scope.ASSESSMENT]), api.assessment),
        Route(served_path(PATHS[Scope.READINGS]), api.readings, methods=["POST"]),
        Route(served_path(sign_in.SIGN_IN), sign_in.sign_in, methods=["POST"]),
        Route(served_path(sign_in.SIGN_OUT), sign_in.sign_out, methods=["POST"]),
    ]


def middleware() -> list[Middleware]:
    """Also stops a server that would be open to the network, however it was started."""
    address = st.get_option("server.address")
    try:
        if not is_loopback(address):
            refuse_to_listen_openly(served_store(), address)
    except RecordsError as refusal:
        print(f"wearline: {refusal}", file=sys.stderr)
        sys.exit(2)
    return [Middleware(Guard)]
