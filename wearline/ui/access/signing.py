"""The sign-in page, and the box in the sidebar that says who is signed in."""

from collections.abc import Mapping
from html import escape
from typing import Any
from urllib.parse import urlencode, urlsplit

import streamlit as st
from streamlit.errors import StreamlitAPIException

from data.roles import Actor
from data.store import Store
from wearline.access import accounts, oidc
from wearline.access.visitors import ANYONE, THIS_COMPUTER
from wearline.routes.serving import served_path
from wearline.routes.sign_in import OUTCOME, SIGN_IN, SIGN_OUT
from wearline.ui.text import plain
from wearline.ui.widgets import answer, explained, heading

# These are plain HTML forms, so that the password goes to a route and password managers know the fields.
_STYLE = """<style>
.wearline-form label { display: block; font-size: .875rem; margin-bottom: 1rem }
.wearline-form input, .wearline-form button {
    display: block; width: 100%; min-height: 2.5rem; padding: 0 .75rem; font: inherit; font-size: 1rem;
    color: inherit; background: transparent; border: 1px solid #80849566; border-radius: .5rem }
.wearline-form input { margin-top: .25rem; background: #8084951a }
.wearline-form button { cursor: pointer }
.wearline-form button.main { color: #fff; background: #1f6bb8; border-color: #1f6bb8 }
</style>"""
_FIELDS = """
<label>Name<input name="username" autocomplete="username" autocapitalize="none" required></label>
<label>Password<input name="password" type="password" autocomplete="current-password" required></label>
<button class="main" type="submit">Sign in</button>"""


def sign_in_page(store: Store, claims: Mapping[str, Any]) -> None:
    with st.container(horizontal_alignment="center"), st.container(width=380):
        heading("Sign in", "This plant's records are not public.")
        _ways_in(store, claims)


def account_box(store: Store, actor: Actor, claims: Mapping[str, Any]) -> None:
    if actor == THIS_COMPUTER:
        return
    with st.sidebar:
        if actor == ANYONE:
            with st.expander("Sign in to make changes", expanded=OUTCOME in st.query_params):
                _ways_in(store, claims)
            return
        with st.expander(plain(f"{actor.name}, {actor.role.name.lower()}"), icon=":material/person:"):
            if claims and actor.name == oidc.name_in(claims):
                st.button("Sign out", on_click=st.logout, width="stretch")
            else:
                _form(SIGN_OUT, '<button type="submit">Sign out</button>')
                _own_password(store, actor)


def _ways_in(store: Store, claims: Mapping[str, Any]) -> None:
    if oidc.RoleMap.from_environment().in_use:
        _single_sign_on(claims)
    if not store.accounts.exist():
        return
    outcome = st.query_params.get(OUTCOME, "")
    if outcome.isdecimal() and len(outcome) < 5:
        answer(str(accounts.TooManyTries(int(outcome))), "bad")
    elif outcome:
        answer(str(accounts.WrongPassword()), "bad")
    _form(SIGN_IN, f'<input type="hidden" name="page" value="{escape(_this_page())}">{_FIELDS}')
    st.caption("A manager can give you an account or a new password.")


def _single_sign_on(claims: Mapping[str, Any]) -> None:
    if oidc.is_current(claims):
        answer(f"{oidc.name_in(claims)} has no role in Wearline. Ask your IT department for one.", "caution")
        st.button("Sign out", on_click=st.logout, width="stretch")
    elif st.button("Use your company account", type="primary", width="stretch"):
        try:
            st.login()
        except StreamlitAPIException:
            answer("Single sign-on needs the oidc extra and an [auth] section in secrets.toml.", "bad")


def _own_password(store: Store, actor: Actor) -> None:
    with st.popover("Change password", width="stretch"), st.form("own password", border=False):
        present = st.text_input("Present password", type="password", autocomplete="current-password")
        new = st.text_input("New password", type="password", autocomplete="new-password")
        st.caption("You will be signed out everywhere.")
        if st.form_submit_button("Change it"):
            with explained():
                accounts.change_own_password(store, actor, present, new)
                st.rerun()


def _form(route: str, fields: str) -> None:
    action = escape(served_path(route))
    st.html(f'<form class="wearline-form" method="post" action="{action}">{_STYLE}{fields}</form>')


def _this_page() -> str:
    asked = [(name, st.query_params.get_all(name)) for name in st.query_params if name != OUTCOME]
    path = urlsplit(st.context.url or "").path or served_path("/")
    return f"{path}?{urlencode(asked, doseq=True)}" if asked else path
