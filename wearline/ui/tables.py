"""A short table of sentences, which wrap where a data grid would cut them off."""

from collections.abc import Sequence
from html import escape

import streamlit as st


def text_table(columns: Sequence[str], rows: Sequence[Sequence[str]], lead_first: bool = False) -> None:
    """Cells are shown literally. With `lead_first`, the first row stands out."""
    head = "".join(f"<th>{escape(column)}</th>" for column in columns)
    body = "".join(f"<tr>{''.join(f'<td>{escape(cell)}</td>' for cell in row)}</tr>" for row in rows)
    look = "sentences lead-first" if lead_first else "sentences"
    st.html(f'<table class="{look}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>')
