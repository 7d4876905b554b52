"""What needs attention this shift, why, and what to do."""

import streamlit as st

from wearline.decisions import ACKNOWLEDGEMENTS
from wearline.ui import session
from wearline.ui.live import follow_changes
from wearline.ui.old_records import warn_of_old_records
from wearline.ui.overview.cards import show_cards
from wearline.ui.overview.filters import filtered
from wearline.ui.overview.header import show_header
from wearline.ui.overview.matrix import show_matrix
from wearline.ui.systems.summary import show_systems
from wearline.ui.widgets import answer, nothing_yet, open_tab

workspace = session.workspace()
assessment = workspace.assessment()
show_header(workspace, assessment)

if not assessment.assets:
    nothing_yet("There are no assets yet. Readings alone, or a failure log alone, are enough to start.")
else:
    notice = st.container()
    assets = filtered(assessment.assets)
    with notice:
        warn_of_old_records(assessment.of_classes({asset.asset_class for asset in assets}), assessment.as_of)
    with st.container(key="systems"):
        if len(assets) == len(assessment.assets):
            show_systems(workspace)
    views = {
        "By urgency": lambda: show_cards(assets, workspace.store.load(ACKNOWLEDGEMENTS), assessment.as_of),
        "Risk matrix": lambda: show_matrix(assets, assessment.assets, workspace.settings()),
    }
    with open_tab(views) as show:
        if assets:
            show()
        else:
            answer("No asset matches these filters. Clear one of them to see more.")

follow_changes(assessment)
