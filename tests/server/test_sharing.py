"""Several servers, many viewers and an import, all on one database."""

from concurrent.futures import ThreadPoolExecutor

import httpx
from sqlalchemy import Engine, event

from data.records import Records
from data.roles import COMMAND_LINE, Role
from tests.browser.harness import Server
from tests.databases import store, url
from tests.server.plant import FAN, PUMP, breakdown, two_classes
from tests.server.tab import PATIENCE_SECONDS, Tab
from wearline.access import accounts
from wearline.access.tokens import Scope, make_token

__all__ = ["store", "url"]


def test_two_servers_share_sign_ins_and_records_and_serve_twenty_viewers_during_an_import(
    store, url, tmp_path
):
    store.add(two_classes(), "generated", COMMAND_LINE)
    accounts.add_account(store, "maria", Role.MANAGER, "correct horse", COMMAND_LINE)
    bearer = {
        scope: {"Authorization": f"Bearer {make_token(store, scope, scope, COMMAND_LINE)}"} for scope in Scope
    }
    with (
        Server(tmp_path, url) as one,
        Server(tmp_path, url) as two,
        httpx.Client(trust_env=False, timeout=PATIENCE_SECONDS) as client,
    ):
        answer = client.post(f"{one.url}/sign-in", data={"username": "maria", "password": "correct horse"})
        cookie = {"Cookie": answer.headers["set-cookie"].partition(";")[0]}

        def view(number):
            with Tab((one, two)[number % 2], cookie) as tab:
                return PUMP in tab.open("/")

        def before_the_commit(_connection):
            with ThreadPoolExecutor(20) as viewers:
                seen.extend(viewers.map(view, range(20)))

        def failed(server):
            assets = client.get(f"{server.url}/api/assessment", headers=bearer[Scope.ASSESSMENT]).json()
            return {asset["asset"] for asset in assets["assets"] if asset["state"] == "failed"}

        seen = []
        event.listen(Engine, "commit", before_the_commit, once=True)
        store.add(Records.of(readings=breakdown(PUMP)), "held open", COMMAND_LINE)
        assert [*seen, view(0), view(1)] == [True] * 22
        client.post(f"{two.url}/api/readings", json=breakdown(FAN), headers=bearer[Scope.READINGS])
        assert failed(one) == failed(two) == {PUMP, FAN}
    assert "Traceback" not in one.log.read_text()
