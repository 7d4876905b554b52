"""Choices that live in the page's link."""

from collections.abc import Mapping, Sequence
from typing import Any

import streamlit as st


def linked(parameter: str, options: Sequence[str], default: str, chain: Sequence[str] = ()) -> dict[str, Any]:
    """Arguments that keep a choice in the link. Each choice in a `chain` resets those that follow it.

    Streamlit's own binding cannot do this: it needs the same default whatever was chosen above.
    """
    chain = chain or [parameter]
    position = chain.index(parameter)
    key = repr([parameter, *(st.query_params.get(name) for name in chain[:position])])

    def remember() -> None:
        st.query_params[parameter] = st.session_state[key]
        for later in chain[position + 1 :]:
            st.query_params.pop(later, None)

    wanted = st.query_params.get(parameter)
    chosen = wanted if wanted is not None and wanted in options else default
    # Written even when it is the default, so that the link keeps its meaning when the records change.
    st.query_params[parameter] = chosen
    return {"options": options, "index": options.index(chosen), "key": key, "on_change": remember}


def linked_pills(label: str, parameter: str, titles: Mapping[str, str], default: str) -> str:
    choice = linked(parameter, list(titles), default)
    chosen = choice["options"][choice.pop("index")]
    st.pills(
        label,
        **choice,
        default=chosen,
        required=True,
        format_func=titles.__getitem__,
        label_visibility="collapsed",
        wrap=True,
    )
    return chosen
