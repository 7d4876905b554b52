import io
from contextlib import closing

import pytest

from data.roles import COMMAND_LINE
from data.store import Store
from tests.data.store.plants import assert_same, small_plant
from wearline.access.accounts import sign_in
from wearline.access.keys import digest


@pytest.fixture
def typing(monkeypatch):
    return lambda password: monkeypatch.setattr("sys.stdin", io.StringIO(password + "\n"))


def test_accounts_are_made_changed_and_removed(wearline, typing, scratch_database):
    for name in ("Maria", "sam", "vic"):
        typing("correct horse")
        assert wearline("user", "add", name)[0] == 0
    typing("battery staple")
    for arguments in (("password", "sam"), ("role", "sam", "supervisor")):
        assert wearline("user", *arguments)[0] == 0
    assert wearline("user", "list")[1] == "maria\tmanager\nsam\tsupervisor\nvic\tviewer\n"
    assert [wearline("user", "remove", name)[0] for name in ("vic", "vic", "maria")] == [0, 2, 2]
    with closing(Store(scratch_database)) as store:
        assert sign_in(store, "sam", "battery staple")


def test_a_token_is_printed_alone_and_once(wearline, scratch_database):
    key = wearline("token", "add", "historian", "--scope", "readings")[1].strip()
    listed = wearline("token", "list")[1]
    assert listed.startswith("historian\treadings\t")
    assert key not in listed
    with closing(Store(scratch_database)) as store:
        assert store.tokens.find(digest(key)).name == "historian"
        assert [wearline("token", "revoke", "historian")[0] for _ in range(2)] == [0, 2]
        assert store.tokens.find(digest(key)) is None


def test_a_backup_moves_a_plant_to_a_new_database(wearline, typing, scratch_database, tmp_path, monkeypatch):
    file, new = tmp_path / "plant.zip", f"sqlite:///{tmp_path / 'new.db'}"
    typing("correct horse")
    wearline("user", "add", "maria")
    with closing(Store(scratch_database)) as store:
        store.add(small_plant(), "plant", COMMAND_LINE)
        records = store.records()
    assert wearline("backup", file)[0] == 0
    monkeypatch.setenv("WEARLINE_DATABASE_URL", new)
    assert "is empty" in wearline("backup", file)[2]
    assert wearline("restore", file)[0] == 0
    assert "--replace" in wearline("restore", file)[2]
    with closing(Store(new)) as store:
        assert_same(store.records(), records)
        assert sign_in(store, "maria", "correct horse")
