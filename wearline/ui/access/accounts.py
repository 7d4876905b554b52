"""The People tab: accounts, their roles, and viewing without sign-in."""

import pandas as pd
import streamlit as st

from data.roles import Actor, Role
from data.store import Store
from data.store.accounts import Account
from wearline import words
from wearline.access import accounts, visitors
from wearline.access.oidc import RoleMap
from wearline.ui.text import plain
from wearline.ui.widgets import announce, answer, explained, section

_RIGHTS = {
    Role.VIEWER: "Looks and downloads",
    Role.SUPERVISOR: "Looks, records readings and inspections, and acknowledges alerts",
    Role.MANAGER: "Does everything: imports, edits, plans and manages access",
}
_PASSWORD_HINT = f"At least {accounts.SHORTEST_PASSWORD} characters"


def show_accounts(store: Store, actor: Actor) -> None:
    if not visitors.has_sign_in(store):
        answer(
            "There are no accounts, so Wearline is open to whoever uses this computer and closed to the "
            "network. To share it, first make a manager's account. From then on, everyone signs in."
        )
        _add(store, actor, [Role.MANAGER])
        return
    listed = store.accounts.listed(actor)
    if listed:
        st.dataframe(_table(listed), hide_index=True, width=520)
    _single_sign_on(RoleMap.from_environment())
    with st.expander("Add an account", icon=":material/person_add:"):
        _add(store, actor, list(Role))
    if listed:
        with st.expander("Change or remove an account", icon=":material/manage_accounts:"):
            _change(store, actor, {account.name: account.role for account in listed})
    _wall_screens(store, actor)


def _table(listed: list[Account]) -> pd.DataFrame:
    rows = [(one.name, _role_name(one.role), words.day(one.made.date())) for one in listed]
    return pd.DataFrame(rows, columns=["Name", "Role", "Added"])


def _single_sign_on(roles: RoleMap) -> None:
    if roles.in_use:
        given = [
            f"{role.name.lower()}s: {', '.join(sorted(names))}"
            for role, names in roles.members.items()
            if names
        ]
        st.caption(plain(f"Company accounts get their role from the server's set-up ({'; '.join(given)})."))


def _add(store: Store, actor: Actor, roles: list[Role]) -> None:
    # A new key empties the form after a success, while a refusal keeps what was typed.
    added = st.session_state.setdefault("accounts added", 0)
    with st.form(f"new account {added}", border=False, width=520):
        name = st.text_input("Name", placeholder="To sign in with", autocomplete="off")
        password = _password("Password")
        again = _password("Password again")
        role = st.radio("Role", roles, format_func=_role_name, captions=[_RIGHTS[role] for role in roles])
        if st.form_submit_button("Add the account", type="primary"):
            if password != again:
                answer("The two passwords differ.", "bad")
                return
            with explained():
                accounts.add_account(store, name, role, password, actor)
                st.session_state["accounts added"] += 1
                announce(f"{name} can now sign in.")


def _change(store: Store, actor: Actor, roles: dict[str, Role]) -> None:
    name = st.selectbox("Account", list(roles), index=None, placeholder="Choose an account", width=520)
    if name is None:
        return
    with explained():
        with st.container(horizontal=True, vertical_alignment="bottom", width=520):
            role = st.selectbox("New role", _RIGHTS, roles[name] - 1, _role_name, key=f"role of {name}")
            if st.button("Change the role", disabled=role is roles[name]):
                accounts.set_role(store, name, role, actor)
                announce(f"{name} is now a {role.name.lower()}.")
        with (
            st.form(f"password of {name}", clear_on_submit=True, border=False, width=520),
            st.container(horizontal=True, vertical_alignment="bottom"),
        ):
            password = _password("New password")
            reset = st.form_submit_button("Set the password")
        if reset:
            accounts.set_password(store, name, password, actor)
            announce(f"{name} has a new password and is signed out everywhere.")
        with st.popover("Remove the account", icon=":material/person_remove:"):
            st.text(f"{name} is signed out at once. What they recorded stays.")
            removed = st.button("Remove", type="primary")
        if removed:
            accounts.remove_account(store, name, actor)
            announce(f"{name} is removed.")


def _wall_screens(store: Store, actor: Actor) -> None:
    allowed = visitors.open_viewing(store)
    section(
        "Wall screens",
        "Anyone who can reach this server can view and download without signing in. Changes need an account."
        if allowed
        else "Everyone must sign in. If you allow viewing without, anyone who can reach this server can view "
        "and download the plant's records.",
    )
    # Each direction has its own button, so that a click on a stale page cannot do the opposite.
    if st.button("Require sign-in for viewing" if allowed else "Allow viewing without sign-in"):
        with explained():
            visitors.set_open_viewing(store, not allowed, actor)
            announce("Viewing now needs sign-in." if allowed else "Viewing no longer needs sign-in.")


def _password(label: str) -> str:
    return st.text_input(label, type="password", placeholder=_PASSWORD_HINT, autocomplete="new-password")


def _role_name(role: Role) -> str:
    return role.name.capitalize()
