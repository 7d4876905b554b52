from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

from data.errors import NotAllowed, RecordsError
from data.roles import COMMAND_LINE, Actor, Role
from data.store.sql import utc_now
from tests.data.store.plants import every_row
from wearline.access import accounts, visitors
from wearline.access.accounts import TooManyTries, WrongPassword, add_account, sign_in

PASSWORD = "correct horse"
MARIA, SAM = Actor("maria", Role.MANAGER), Actor("sam", Role.SUPERVISOR)


@pytest.fixture
def staffed(store):
    for actor in (MARIA, SAM):
        add_account(store, actor.name, actor.role, PASSWORD, COMMAND_LINE)
    return store


@pytest.fixture
def wait(monkeypatch):
    """Holds the store's clock still, and moves it on by so many seconds."""
    now = [utc_now()]
    monkeypatch.setattr("data.store.accounts.utc_now", lambda: now[-1])
    return lambda seconds: now.append(now[-1] + timedelta(seconds=seconds))


def holder(store, key):
    return visitors.identify(store, {visitors.SESSION_COOKIE: key}, local=True)


def outcome(store, name, password):
    try:
        sign_in(store, name, password)
    except TooManyTries as slowed:
        return slowed.seconds
    except WrongPassword:
        return "wrong"
    return "in"


def test_it_is_open_only_on_this_computer_and_only_until_there_is_an_account(store):
    assert visitors.identify(store, {}, local=True).role is Role.MANAGER
    assert visitors.identify(store, {}, local=False) is None
    add_account(store, "maria", Role.MANAGER, PASSWORD, COMMAND_LINE)
    assert visitors.identify(store, {}, local=True) is None
    visitors.set_open_viewing(store, True, MARIA)
    assert visitors.identify(store, {}, local=False).role is Role.VIEWER


def test_no_secret_is_stored_as_it_was_typed(staffed):
    key = sign_in(staffed, " Maria ", PASSWORD)
    assert outcome(staffed, "my-password-in-the-name-field", "x") == "wrong"
    stored = repr(every_row(staffed))
    assert holder(staffed, key) == MARIA
    assert not any(secret in stored for secret in (key, PASSWORD, "my-password"))
    assert staffed.accounts.password_hash("maria").startswith("$argon2id$")


@pytest.mark.parametrize("name", ["maria", "nobody"])
def test_failed_tries_are_slowed_ever_more_whether_or_not_the_name_exists(staffed, wait, name):
    assert [outcome(staffed, name, "guess") for _ in range(3)] == ["wrong"] * 3
    for pause in (5, 10, 20, 40, 80, 160, 300, 300):
        assert outcome(staffed, name, PASSWORD) == pause
        wait(pause)
        assert outcome(staffed, name, "guess") == "wrong"
    assert outcome(staffed, "sam", PASSWORD) == "in"


def test_the_right_password_works_after_the_pause_and_clears_the_count(staffed, wait):
    for _ in range(2):
        assert [outcome(staffed, "sam", "guess") for _ in range(4)] == ["wrong", "wrong", "wrong", 5]
        wait(5)
        assert outcome(staffed, "sam", PASSWORD) == "in"
    assert list(staffed.audit_trail(MARIA)["action"]).count("Gave a wrong password") == 6


def test_tries_at_once_gain_nothing(staffed, wait):
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lambda _: outcome(staffed, "sam", "guess"), range(8))).count("wrong") == 3


def test_a_session_follows_its_account(staffed, wait):
    key = sign_in(staffed, "sam", PASSWORD)
    accounts.set_role(staffed, "sam", Role.VIEWER, MARIA)
    assert holder(staffed, key).role is Role.VIEWER
    endings = [
        lambda: wait(accounts.SESSION_LENGTH.total_seconds()),
        lambda: accounts.set_password(staffed, "sam", PASSWORD, MARIA),
        lambda: accounts.remove_account(staffed, "sam", MARIA),
    ]
    for end in endings:
        key = sign_in(staffed, "sam", PASSWORD)
        end()
        assert holder(staffed, key) is None


def test_only_a_manager_manages_but_anyone_changes_their_own_password(staffed):
    before = every_row(staffed)
    for change in (
        lambda: add_account(staffed, "eve", Role.MANAGER, PASSWORD, SAM),
        lambda: accounts.set_role(staffed, "sam", Role.MANAGER, SAM),
        lambda: accounts.set_password(staffed, "maria", "taken over", SAM),
        lambda: accounts.remove_account(staffed, "maria", SAM),
        lambda: visitors.set_open_viewing(staffed, True, SAM),
        lambda: staffed.tokens.add("mine", "readings", "digest", SAM),
    ):
        with pytest.raises(NotAllowed):
            change()
    assert every_row(staffed) == before
    with pytest.raises(WrongPassword):
        accounts.change_own_password(staffed, SAM, "guess", "a new password")
    accounts.change_own_password(staffed, SAM, PASSWORD, "a new password")
    assert outcome(staffed, "sam", "a new password") == "in"


def test_there_is_always_a_manager(store):
    with pytest.raises(RecordsError, match="first account must be a manager"):
        add_account(store, "vic", Role.VIEWER, PASSWORD, COMMAND_LINE)
    add_account(store, "maria", Role.MANAGER, PASSWORD, COMMAND_LINE)
    with pytest.raises(RecordsError, match="only manager"):
        accounts.set_role(store, "maria", Role.VIEWER, MARIA)
    with pytest.raises(RecordsError, match="only manager"):
        accounts.remove_account(store, "maria", MARIA)
    assert [(one.name, one.role) for one in store.accounts.listed(MARIA)] == [("maria", Role.MANAGER)]


def test_bad_names_and_passwords_are_explained(staffed):
    for name, password, cause in (
        ("command line", PASSWORD, "no spaces"),
        ("", PASSWORD, "no spaces"),
        ("SAM", PASSWORD, "already an account"),
        ("vic", "short", "8 to 256"),
    ):
        with pytest.raises(RecordsError, match=cause):
            add_account(staffed, name, Role.VIEWER, password, MARIA)
    assert outcome(staffed, "sam\0", PASSWORD) == "wrong"
