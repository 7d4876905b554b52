"""Keeps a page up to date with what others record, without anybody touching it."""

import streamlit as st

from wearline.assessment.model import Assessment
from wearline.ui.session import workspace

_WHILE_UPDATING_SECONDS = 2
_USUAL_SECONDS = 15


def follow_changes(shown: Assessment) -> None:
    """Reruns the page once an assessment newer than `shown` exists."""

    @st.fragment(run_every=_USUAL_SECONDS if workspace().is_current() else _WHILE_UPDATING_SECONDS)
    def check() -> None:
        if workspace().assessment() is not shown:
            st.rerun()

    check()
