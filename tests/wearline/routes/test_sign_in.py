import pytest

from data.roles import COMMAND_LINE, Role
from wearline.access.accounts import add_account
from wearline.access.visitors import SESSION_COOKIE, identify
from wearline.routes import sign_in
from wearline.routes.serving import RateLimit

FORM = {"username": "maria", "password": "correct horse"}


@pytest.fixture(autouse=True)
def account(store):
    add_account(store, FORM["username"], Role.MANAGER, FORM["password"], COMMAND_LINE)


def test_the_cookie_is_hidden_from_scripts_and_dies_with_signing_out(client, store):
    response = client.post("https://testserver/sign-in", data={**FORM, "page": "/asset?asset=P-1"})
    assert response.headers["location"] == "/asset?asset=P-1"
    assert {"HttpOnly", "Secure", "SameSite=lax"} <= set(response.headers["set-cookie"].split("; "))
    cookies = {SESSION_COOKIE: response.cookies[SESSION_COOKIE]}
    assert identify(store, cookies, local=False).name == "maria"
    client.post("https://testserver/sign-out")
    assert identify(store, cookies, local=False) is None


def test_it_neither_leads_to_another_site_nor_takes_a_form_from_one(client):
    for page in ("https://other.example/", "//other.example", "/\\other.example"):
        assert client.post("/sign-in", data={**FORM, "page": page}).headers["location"] == "/"
    for route in ("/sign-in", "/sign-out"):
        assert client.post(route, data=FORM, headers={"Origin": "https://other.example"}).status_code == 403


def test_one_address_trying_many_names_is_slowed(client, monkeypatch):
    monkeypatch.setattr(sign_in, "_TRIES_BY_ADDRESS", RateLimit(2))
    answers = [client.post("/sign-in", data={"username": name, "password": "guess"}) for name in "abc"]
    outcomes = [answer.headers["location"].removeprefix("/?sign-in=") for answer in answers]
    assert outcomes[:2] == ["wrong", "wrong"]
    assert 0 < int(outcomes[2]) <= 60
    assert not client.cookies
