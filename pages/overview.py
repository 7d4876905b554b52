"""What needs attention this shift, why, and what to do."""

import streamlit as st

from wearline.decisions import ACKNOWLEDGEMENTS
from wearline.ui import session
from wearline.ui.live import follow_changes
from wearline.ui.overview.cards import show_cards
from wearline.ui.overview.filters import filtered
from wearline.ui.overview.header import show_header
from wearline.ui.overview.matrix import show_matrix
from wearline.ui.systems.summary import show_systems
from wearline.ui.widgets import answer, nothing_yet

workspace = session.workspace()
assessment = workspace.assessment()
show_header(workspace, assessment)

if not assessment.assets:
    nothing_yet("There are no assets yet. Readings alone, or a failure log alone, are enough to start.")
else:
    assets = filtered(assessment.assets)
    with st.container(key="systems"):
        if len(assets) == len(assessment.assets):
            show_systems(workspace)
    by_urgency, matrix = st.tabs(["By urgency", "Risk matrix"], key="view", bind="query-params")
    if not assets:
        answer("No asset matches these filters. Clear one of them to see more.")
    elif matrix.open:
        with matrix:
            show_matrix(assets, assessment.assets, workspace.settings())
    else:
        with by_urgency:
            show_cards(assets, workspace.store.load(ACKNOWLEDGEMENTS), assessment.as_of)

follow_changes(assessment)
