import streamlit as st

from wearline.ui import session, widgets
from wearline.ui.failures.plant import show_plant
from wearline.ui.failures.upload import show_upload
from wearline.ui.links import linked

SOURCES = {"log": "The plant's log", "file": "A lives file"}

with st.container(horizontal=True, vertical_alignment="bottom", horizontal_alignment="distribute"):
    with st.container(width="content"):
        widgets.heading("Failures", "How does this equipment fail, and how far can that be trusted?")
    source = st.selectbox(
        "Study", **linked("source", list(SOURCES), "log"), format_func=SOURCES.__getitem__, width=180
    )

with widgets.explained():
    if source == "file":
        show_upload()
    else:
        show_plant(session.workspace())
