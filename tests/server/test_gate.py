"""What a real server gives to, and takes from, a visitor without the right role."""

from contextlib import closing

import httpx
import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

from data.roles import COMMAND_LINE, Role
from data.store import Store
from tests.browser.harness import Server
from tests.server.plant import MARK, PUMP, two_classes
from tests.server.tab import PATIENCE_SECONDS, Tab
from wearline.access import accounts, visitors
from wearline.access.tokens import PATHS
from wearline.ui.navigation import _PAGES

PASSWORD = "correct horse"
LINKS = [f"/{entry.url}?asset={PUMP}" for entry in _PAGES.values()]
OTHER_LINKS = [*(f"/{script}" for script in _PAGES), "/shell", "/?demo=true", "/?as_of=2026-01-01&embed=true"]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("gate"))
    with closing(Store(server.database_url)) as store:
        store.add(two_classes(), f"{MARK} file", COMMAND_LINE)
        for role in reversed(Role):
            accounts.add_account(store, role.name, role, PASSWORD, COMMAND_LINE)
        yield server, store
    server.stop()


@pytest.fixture(scope="module")
def server(site):
    site[0].start()
    return site[0]


@pytest.fixture
def store(site):
    return site[1]


def signed_in(store, name):
    return {"Cookie": f"{visitors.SESSION_COOKIE}={accounts.sign_in(store, name, PASSWORD)}"}


def request(server, method, path, headers=None):
    return httpx.request(
        method, server.url + path, headers=headers, trust_env=False, timeout=PATIENCE_SECONDS
    )


def test_no_link_into_a_fresh_server_gives_anything_without_sign_in(server):
    # The first request that this server ever gets is a deep link.
    for link in [*LINKS[1:], LINKS[0], *OTHER_LINKS]:
        with Tab(server, {"Cookie": f"{visitors.SESSION_COOKIE}=wl_made_up"}) as tab:
            shown = tab.open(link)
        assert [heading.body for heading in shown.all("heading")] == ["Sign in"], link
        assert f"{MARK} " not in shown
        assert not shown.all("button") + shown.all("download_button") + shown.all("file_uploader")


def test_no_route_gives_or_takes_anything_without_a_token(server, store):
    revision, manager = store.revision(), signed_in(store, "manager")
    for path in PATHS.values():
        for headers in (None, manager):
            response = request(server, "POST" if "readings" in path else "GET", path, headers)
            assert (response.status_code, MARK in response.text) == (401, False)
    assert request(server, "PUT", "/_stcore/upload_file/session/file").status_code == 403
    assert request(server, "GET", "/_stcore/metrics").status_code == 403
    assert request(server, "GET", "/api/health").json() == {"status": "ok"}
    assert store.revision() == revision


def test_a_downloads_address_is_of_no_use_without_sign_in(server, store):
    viewer = signed_in(store, "viewer")
    with Tab(server, viewer) as tab:
        button = tab.open("/plan").widget("Download CSV")
        file = tab.download(button)
        assert MARK in request(server, "GET", file, viewer).text
        assert request(server, "GET", file).status_code == 403
        request(server, "POST", "/sign-out", viewer)
        assert request(server, "GET", file, viewer).status_code == 403
        with pytest.raises(ConnectionClosed):
            tab.download(button)


@pytest.mark.parametrize("name", ["viewer", "wall screen"])
def test_a_viewer_who_presses_every_button_of_every_page_changes_nothing(server, store, name):
    visitors.set_open_viewing(store, name == "wall screen", COMMAND_LINE)
    revision = store.revision()
    with Tab(server, signed_in(store, name) if name == "viewer" else None) as tab:
        assert PUMP in tab.open("/")
        assert "This page is for managers" in tab.open("/access")
        for link in LINKS if name == "viewer" else LINKS[:2]:
            for button in tab.open(link).all("button"):
                if button.label != "Change it":
                    tab.rerun(press=button.id)
    assert store.revision() == revision
    visitors.set_open_viewing(store, False, COMMAND_LINE)


def test_an_open_page_loses_its_rights_with_its_account(server, store):
    accounts.add_account(store, "leaver", Role.MANAGER, PASSWORD, COMMAND_LINE)
    cookie = signed_in(store, "leaver")
    with Tab(server, cookie) as access, Tab(server, cookie) as overview:
        button = access.open("/access").widget("Allow viewing without sign-in")
        (refreshing,) = overview.open("/").fragments
        accounts.set_role(store, "leaver", Role.SUPERVISOR, COMMAND_LINE)
        assert "This page is for managers" in access.rerun(press=button.id)
        assert not visitors.open_viewing(store)
        accounts.remove_account(store, "leaver", COMMAND_LINE)
        shown = overview.rerun(fragment=refreshing)
    assert [heading.body for heading in shown.all("heading")] == ["Sign in"]
    assert MARK not in shown


def test_another_sites_page_cannot_borrow_a_signed_in_browser(server, store):
    with (
        pytest.raises(InvalidStatus, match="403"),
        Tab(server, {**signed_in(store, "manager"), "Origin": "http://localhost:1"}),
    ):
        pass


def test_without_accounts_it_is_open_here_and_closed_through_a_proxy(tmp_path):
    proxied = {"X-Forwarded-For": "192.0.2.7"}
    with Server(tmp_path) as server:
        with Tab(server) as tab:
            assert "There are no accounts" in tab.open("/access")
        assert "no accounts yet" in request(server, "GET", "/", proxied).text
        with pytest.raises(InvalidStatus, match="403"), Tab(server, proxied):
            pass
