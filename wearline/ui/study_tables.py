"""Shows a table of numbers in words. The same table, unrounded, is what is downloaded."""

from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd
import streamlit as st

from wearline import words
from wearline.ui.text import plain

_MOST_WRAPPED_ROWS = 15
Formats = Mapping[str, Callable[[Any], str]]


def show_table(table: pd.DataFrame, formats: Formats | None = None, sources: str = "") -> None:
    """A short table wraps its text; a long one scrolls. The column `sources` is folded away below it."""
    if sources:
        show_table(table.drop(columns=sources), formats)
        with st.expander("Where these figures come from"):
            show_table(table[[table.columns[0], sources]])
        return

    def in_words(name: str, cell: Any) -> str:
        if pd.isna(cell):
            return words.UNKNOWN
        return cell if isinstance(cell, str) else (formats or {}).get(name, words.number)(cell)

    shown = pd.DataFrame({name: [in_words(name, cell) for cell in table[name]] for name in table.columns})
    if len(shown) > _MOST_WRAPPED_ROWS:
        st.dataframe(shown, hide_index=True)
    else:
        st.table(shown.map(plain).rename(columns=plain), border="horizontal", hide_index=True)
