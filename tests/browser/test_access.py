from contextlib import closing

import pytest
from playwright.sync_api import expect

from data.roles import COMMAND_LINE
from data.store import Store
from tests.browser.harness import Server
from tests.server.plant import MARK, PUMP, two_classes

PASSWORD = "correct horse"


def fill_plant(server):
    with closing(Store(server.database_url)) as store:
        store.add(two_classes(), "generated", COMMAND_LINE)


def submit(visitor, button):
    """Presses a button that leaves the page."""
    with visitor.page.expect_navigation(url=f"{visitor.server.url}/**"):
        visitor.page.get_by_role("button", name=button, exact=True).click()
    visitor.settle()


def sign_in(visitor, password):
    visitor.page.get_by_label("Name", exact=True).fill("maria")
    visitor.page.get_by_label("Password", exact=True).fill(password)
    submit(visitor, "Sign in")


def test_from_the_first_account_to_signing_out(server, visit):
    fill_plant(server)
    manager = visit(server)
    page = manager.open("/access")
    for label, text in (("Name", "maria"), ("Password", PASSWORD), ("Password again", PASSWORD)):
        page.get_by_label(label, exact=True).fill(text)
    manager.click("Add the account")
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()

    manager.open(f"/asset?asset={PUMP}")
    sign_in(manager, "a wrong guess")
    assert "The name or the password is wrong" in manager.text()
    assert MARK not in manager.text()
    sign_in(manager, PASSWORD)
    assert PUMP in manager.text()
    server.restart()
    page.reload()
    manager.settle()
    assert PUMP in manager.text()

    manager.open("/access")
    page.get_by_role("tab", name="Other programs").click()
    page.get_by_label("What will use it").fill("Planners")
    manager.click("Make the token")
    address = page.get_by_test_id("stCode").inner_text().strip()
    assert PUMP.encode() in server.fetch(address.removeprefix(server.url))

    page.get_by_text("maria, manager").click()
    submit(manager, "Sign out")
    manager.open("/")
    assert MARK not in manager.text()


def test_single_sign_on_gives_each_person_the_role_of_their_group(visit, tmp_path):
    pytest.importorskip("authlib")
    from tests.browser.mock_provider import CLIENT, MockProvider

    secrets = tmp_path / "secrets.toml"
    environment = {
        "STREAMLIT_SECRETS_FILES": str(secrets),
        "WEARLINE_OIDC_MANAGERS": "reliability",
        "WEARLINE_OIDC_VIEWERS": "operators",
        "no_proxy": "127.0.0.1",
    }
    server = Server(tmp_path, environment=environment)
    fill_plant(server)

    def signed_in(name, group):
        provider.person = {"sub": name, "email": f"{name}@plant.example", "groups": [group]}
        visitor = visit(server)
        visitor.page.route(f"{provider.url}/**", lambda route: route.continue_())
        visitor.open("/plan")
        assert MARK not in visitor.text()
        submit(visitor, "Use your company account")
        return visitor

    with MockProvider() as provider:
        secrets.write_text(
            f'[auth]\nredirect_uri = "{server.url}/oauth2callback"\ncookie_secret = "{"only a test " * 4}"\n'
            f'client_id = "{CLIENT}"\nclient_secret = "unused"\n'
            f'server_metadata_url = "{provider.url}/.well-known/openid-configuration"\n'
        )
        with server:
            stranger = signed_in("stan", "canteen")
            assert "has no role in Wearline" in stranger.text()
            assert MARK not in stranger.text()

            viewer = signed_in("vic", "operators")
            viewer.open("/plan")
            assert PUMP.encode() in viewer.download("Download CSV")
            viewer.open("/access")
            assert "This page is for managers" in viewer.text()

            manager = signed_in("maria", "reliability")
            manager.open("/access")
            manager.click("Allow viewing without sign-in")
    with closing(Store(server.database_url)) as store:
        assert store.audit_trail(COMMAND_LINE)["actor"][0] == "maria@plant.example (single sign-on)"
