"""`wearline serve`."""

import os
import socket
import threading
import time
import webbrowser
from collections.abc import Callable
from contextlib import closing
from typing import Annotated

import typer

from data.errors import RecordsError
from wearline import APP_FOLDER

_START_SECONDS = 120


def command(
    host: Annotated[
        str, typer.Option(help="The address to listen on. Any other needs an account.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535, help="The port to listen on.")] = 8501,
    browser: Annotated[
        bool, typer.Option(help="Open it in a browser, if it serves only this computer.")
    ] = True,
) -> None:
    """Start the dashboard."""
    from streamlit.web import cli

    from data.store import Store, default_url
    from wearline.access.visitors import is_loopback, refuse_to_listen_openly
    from wearline.routes.starting import own_url

    with closing(Store(default_url())) as store:
        refuse_to_listen_openly(store, host)
    _check_free(host, port)
    if browser and is_loopback(host):
        threading.Thread(target=_open_browser, args=(host, port, own_url), daemon=True).start()
    options = [f"--server.address={host}", f"--server.port={port}", "--browser.gatherUsageStats=false"]
    cli.main(["run", str(APP_FOLDER / "app.py"), *options], prog_name="streamlit")


def _check_free(host: str, port: int) -> None:
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "the name is not known"
        raise RecordsError(
            f"Cannot listen on {host}, port {port}: {cause}. Try another --port or --host."
        ) from None


def _open_browser(host: str, port: int, own_url: Callable[[], str]) -> None:
    """Streamlit opens none for an app with routes, but it knows whether there is a display."""
    import streamlit as st

    deadline = time.monotonic() + _START_SECONDS
    while time.monotonic() < deadline:
        try:
            socket.create_connection((host, port), timeout=1).close()
        except OSError:
            time.sleep(0.2)
            continue
        if not st.get_option("server.headless"):
            webbrowser.open(own_url())
        return
