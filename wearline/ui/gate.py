"""Decides who is looking, before any page runs."""

import streamlit as st

from data.roles import Actor
from data.store import Store
from wearline.access import oidc, visitors
from wearline.ui.access.signing import account_box, sign_in_page
from wearline.ui.widgets import answer


def admit(store: Store) -> Actor:
    """Call once a run. For someone who may see nothing, shows the sign-in page and stops the script."""
    headers, cookies = st.context.headers, st.context.cookies
    claims = st.user.to_dict() if oidc.RoleMap.from_environment().in_use else {}
    if claims:
        visitors.remember_claims(cookies, claims)
    # There are no headers without a browser, and Streamlit gives no address for this computer.
    local = not headers or visitors.is_local(headers, st.context.ip_address or "127.0.0.1")
    actor = visitors.identify(store, cookies, local)
    if actor is None:
        if visitors.has_sign_in(store):
            sign_in_page(store, claims)
        else:
            answer(visitors.NEEDS_AN_ACCOUNT, "caution")
        st.stop()
    account_box(store, actor, claims)
    return actor
