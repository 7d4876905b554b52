"""Access: accounts, tokens for other programs, and who changed what."""

import streamlit as st

from data.roles import Role
from wearline.ui.access.accounts import show_accounts
from wearline.ui.access.audit import show_audit_trail
from wearline.ui.access.tokens import show_tokens
from wearline.ui.session import own_workspace
from wearline.ui.widgets import answer, heading

plant = own_workspace()
heading("Access", "Who may use Wearline, which programs may connect, and who changed what.")

if plant.actor.may(Role.MANAGER):
    people, programs, trail = st.tabs(["People", "Other programs", "Audit trail"])
    with people:
        show_accounts(plant.store, plant.actor)
    with programs:
        show_tokens(plant.store, plant.actor)
    with trail:
        show_audit_trail(plant.store, plant.actor, plant.settings().time_zone)
else:
    answer("This page is for managers. Ask one if you need another role, or a link to the calendar.")
