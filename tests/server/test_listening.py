"""Whatever address the server asks for, it gets a free port on loopback, and is stopped before it answers."""

import os
import re
import socket
import subprocess
import sys
from contextlib import closing

import pytest

from data.roles import COMMAND_LINE, Role
from data.store import Store
from tests.browser.harness import CHECKOUT

WOULD_SERVE = 77
KEPT_ON_LOOPBACK = f"""
import os, runpy, socket, sys, uvicorn

def never_beyond_loopback(event, arguments):
    if event in ("socket.bind", "socket.connect", "socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0] if event.startswith("socket.get") else arguments[1][0]
        if host not in ("127.0.0.1", "::1"):
            print("stopped", event, host, flush=True)
            os._exit(1)

def bind(self, address, really=socket.socket.bind):
    if address[1]:
        print("asked for", address[0], flush=True)
    really(self, ("::1" if self.family == socket.AF_INET6 else "127.0.0.1", 0))

sys.addaudithook(never_beyond_loopback)
socket.socket.bind = bind
uvicorn.Server.startup = lambda *_, **__: os._exit({WOULD_SERVE})
runpy.run_module(sys.argv.pop(1), run_name="__main__")
"""
SERVE, STREAMLIT = ["wearline", "serve", "--no-browser"], ["streamlit", "run", str(CHECKOUT / "app.py")]
WIDE = [[*SERVE, "--host", "0.0.0.0"], [*STREAMLIT, "--server.address", "0.0.0.0"]]


def start(command, folder=CHECKOUT):
    quiet = {"STREAMLIT_SERVER_HEADLESS": "true", "STREAMLIT_BROWSER_GATHER_USAGE_STATS": "false"}
    return subprocess.run(
        [sys.executable, "-c", KEPT_ON_LOOPBACK, *command],
        cwd=folder,
        env={**os.environ, **quiet, "PYTHONPATH": str(CHECKOUT)},
        capture_output=True,
        text=True,
        timeout=240,
    )


@pytest.mark.parametrize("command", WIDE, ids=["serve", "streamlit run"])
def test_it_refuses_to_listen_wider_until_an_account_exists(command, scratch_database):
    refused = start(command)
    assert refused.returncode == 2, refused.stdout + refused.stderr
    assert "wearline user add" in refused.stderr
    assert "Traceback" not in refused.stderr
    with closing(Store(scratch_database)) as store:
        store.accounts.add("maria", Role.MANAGER, "hash", COMMAND_LINE, True)
    allowed = start(command)
    assert (allowed.returncode, "asked for 0.0.0.0" in allowed.stdout) == (WOULD_SERVE, True), allowed.stdout


@pytest.mark.parametrize("command", [SERVE, STREAMLIT], ids=["serve", "streamlit run"])
def test_it_listens_on_loopback_unless_told_otherwise_from_any_folder(command, tmp_path):
    started = start(command, tmp_path)
    assert started.returncode == WOULD_SERVE, started.stdout + started.stderr
    assert set(re.findall("asked for (.*)", started.stdout)) == {"127.0.0.1"}
    assert "URL: http://127.0.0.1:8501" in started.stdout


def test_a_port_in_use_is_explained(wearline):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        code, _, errors = wearline("serve", "--port", taken.getsockname()[1])
    assert code == 2
    assert "Try another --port" in errors
