"""Which assets the Overview shows. Every choice is kept in the link."""

from collections import Counter
from collections.abc import Sequence

import streamlit as st

from wearline.assessment.model import AssetAssessment, State
from wearline.ui.badges import SYMBOLS
from wearline.ui.filters import area_and_class_filter


def filtered(assets: Sequence[AssetAssessment]) -> list[AssetAssessment]:
    """Draws the counts by state and the filters, and gives the assets that pass them."""
    tiles = st.container(key="tiles")
    with st.container(horizontal=True):
        passes = area_and_class_filter(assets)
        wanted = st.text_input(
            "Find an asset",
            key="find",
            bind="query-params",
            placeholder="Find an asset",
            label_visibility="collapsed",
        )
    wanted = wanted.strip().casefold()
    found = [
        asset for asset in assets if passes(asset) and wanted in f"{asset.asset} {asset.name}".casefold()
    ]
    with tiles:
        states = _choose_states(Counter(asset.state for asset in found))
    return [asset for asset in found if not states or asset.state in states]


def _choose_states(counts: Counter[State]) -> list[State]:
    chosen = [state for state in State if state.value in st.query_params.get_all("state")]
    for state in State:
        is_chosen = state in chosen
        st.button(
            f"**{counts[state]:,}** {SYMBOLS[state]}\u00a0{state.label} "
            f"*{'Tap to show all' if is_chosen else state.meaning}*",
            key=f"tile-{state.value}",
            type="primary" if is_chosen else "secondary",
            disabled=not (counts[state] or is_chosen),
            on_click=_show_only,
            args=(None if is_chosen else state,),
            width="stretch",
        )
    return chosen


def _show_only(state: State | None) -> None:
    st.session_state["page"] = 1
    if state:
        st.query_params["state"] = state.value
    else:
        del st.query_params["state"]
