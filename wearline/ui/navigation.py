"""The list of pages. A new page is a script in pages/ and one line here."""

from typing import NamedTuple

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from wearline import APP_FOLDER


class _Entry(NamedTuple):
    group: str
    title: str
    url: str
    icon: str


_PAGES = {
    "overview": _Entry("Today", "Overview", "", "dashboard"),
    "asset": _Entry("Today", "Asset", "asset", "precision_manufacturing"),
    "plan": _Entry("Today", "Plan", "plan", "calendar_month"),
    "failures": _Entry("Evidence", "Failures", "failures", "troubleshoot"),
    "intervals": _Entry("Evidence", "Intervals", "intervals", "savings"),
    "track_record": _Entry("Evidence", "Track record", "track-record", "fact_check"),
    "records": _Entry("Set-up", "Data", "data", "upload_file"),
    "settings": _Entry("Set-up", "Settings", "settings", "tune"),
    "access": _Entry("Set-up", "Access", "access", "key"),
    "systems": _Entry("Engineering", "Systems", "systems", "account_tree"),
    "spares": _Entry("Engineering", "Spares and crews", "spares", "inventory_2"),
    "calibration": _Entry("Engineering", "Calibration", "calibration", "straighten"),
    "strength": _Entry("Engineering", "Strength and overload", "strength", "fitness_center"),
    "test_plans": _Entry("Engineering", "Test plans", "test-plans", "science"),
}


def _page(name: str) -> StreamlitPage:
    entry = _PAGES[name]
    script = APP_FOLDER / "pages" / f"{name}.py"
    icon = f":material/{entry.icon}:"
    return st.Page(script, title=entry.title, icon=icon, url_path=entry.url or None, default=not entry.url)


def current_page() -> StreamlitPage:
    groups: dict[str, list[StreamlitPage]] = {}
    for name, entry in _PAGES.items():
        groups.setdefault(entry.group, []).append(_page(name))
    return st.navigation(groups, expanded=True)


def link(page: str, markdown: str, **query: str) -> None:
    """A link to a page by its script's name, such as `link("asset", "Open", asset="P-1")`."""
    st.page_link(_page(page), label=markdown, query_params=query or None)


def go_to(page: str, **query: str) -> None:
    st.switch_page(_page(page), query_params=query or None)
