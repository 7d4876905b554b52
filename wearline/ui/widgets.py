"""The pieces that every page is built from. Text given to them is shown literally, unless said otherwise."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Literal, TypeVar

import pandas as pd
import streamlit as st

from analytics.errors import CannotTell, ModelError
from data.errors import RecordsError
from data.exports.tables import to_csv, to_xlsx
from data.roles import Actor, Role
from wearline.ui.navigation import link
from wearline.ui.text import plain

Tone = Literal["neutral", "good", "caution", "bad"]
View = TypeVar("View")

_BOXES = {
    "neutral": (st.info, ":material/info:"),
    "good": (st.success, ":material/check_circle:"),
    "caution": (st.warning, ":material/warning:"),
    "bad": (st.error, ":material/error:"),
}
_NEWS, _TAB = "news for the next run", "open-tab"
_EXCEL = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def heading(title: str, purpose: str = "") -> None:
    st.title(plain(title), anchor=False)
    if purpose:
        st.caption(plain(purpose))


def section(title: str, purpose: str = "") -> None:
    st.subheader(plain(title), anchor=False)
    if purpose:
        st.caption(plain(purpose))


@contextmanager
def open_tab(views: Mapping[str, View]) -> Iterator[View]:
    """Draws a tab for each view, and enters the one that the page's link names.

    Streamlit's own binding would drop the `view` of a link that is followed from another page with tabs.
    """
    names, wanted = list(views), st.query_params.get("view", "")
    st.session_state[_TAB] = chosen = wanted if wanted in views else names[0]
    tabs = st.tabs(names, key=_TAB, on_change=lambda: st.query_params.update(view=st.session_state[_TAB]))
    with tabs[names.index(chosen)]:
        yield views[chosen]


def answer(sentence: str, tone: Tone = "neutral") -> None:
    """The page's finding, in plain words."""
    box, icon = _BOXES[tone]
    box(plain(sentence), icon=icon)


def figures(values: Mapping[str, str], helps: Mapping[str, str] | None = None) -> None:
    """A row of headline numbers that wraps on a narrow screen."""
    with st.container(horizontal=True):
        for name, value in values.items():
            st.metric(plain(name), plain(value), help=(helps or {}).get(name), border=True, width="content")


def formulas(markdown: str, title: str = "How this is worked out") -> None:
    """`markdown` is ours, never a user's, and may hold $LaTeX$."""
    with st.expander(title):
        st.markdown(markdown)


def nothing_yet(sentence: str, page: str = "records", action: str = "Upload files on the Data page") -> None:
    """What an empty page says, with the way on."""
    answer(sentence)
    link(page, action)


def downloads(name: str, sheets: Mapping[str, pd.DataFrame]) -> None:
    """The first table as CSV and all of them as one workbook, built only when asked for."""
    first = next(iter(sheets.values()))
    with st.container(horizontal=True):
        for text, build, ending, mime in (
            ("Download CSV", lambda: to_csv(first), "csv", "text/csv"),
            ("Download Excel", lambda: to_xlsx(dict(sheets)), "xlsx", _EXCEL),
        ):
            file = f"{name}.{ending}"
            st.download_button(
                text, build, file, mime, key=file, on_click="ignore", icon=":material/download:"
            )


def permitted(actor: Actor, role: Role, action: str) -> bool:
    """Whether to enable a control. If not, says why; the database checks again on writing."""
    if not actor.may(role):
        st.caption(f"Only a {role.name.lower()} may {action}.")
    return actor.may(role)


@contextmanager
def explained() -> Iterator[None]:
    """Shows refused input, or "I can't tell yet", in place of the rest of the block."""
    try:
        yield
    except CannotTell as reason:
        answer(str(reason))
    except (ModelError, RecordsError) as error:
        answer(str(error), "bad")


def announce(news: str) -> None:
    """Reruns the page after a change, and confirms the change there."""
    st.session_state[_NEWS] = news
    st.rerun()


def has_news() -> bool:
    return _NEWS in st.session_state


def show_news() -> None:
    if news := st.session_state.pop(_NEWS, None):
        st.toast(plain(news), icon=":material/check_circle:", duration="long")
