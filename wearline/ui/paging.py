"""Long lists, a page at a time."""

from collections.abc import Sequence
from typing import TypeVar

import streamlit as st

Item = TypeVar("Item")


def one_page(items: Sequence[Item], size: int) -> Sequence[Item]:
    """Draws the page buttons, if there is more than one page, and gives the chosen page's items."""
    if len(items) <= size:
        return items
    with st.container(horizontal=True, vertical_alignment="center"):
        first = size * (st.pagination(-(-len(items) // size), key="page", bind="query-params") - 1)
        st.caption(f"{first + 1:,} to {min(first + size, len(items)):,} of {len(items):,}", width="content")
    return items[first : first + size]
