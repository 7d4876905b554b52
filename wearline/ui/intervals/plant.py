"""The advised interval and its saving for every part of the plant."""

import streamlit as st

from wearline import words
from wearline.intervals import savings
from wearline.intervals.savings import Saving
from wearline.intervals.situations import SITUATIONS
from wearline.ui import widgets
from wearline.ui.intervals.choices import case_of, components_of
from wearline.ui.intervals.policies import offer_all
from wearline.ui.navigation import link
from wearline.ui.paging import one_page
from wearline.ui.text import plain
from wearline.workspace import Workspace

_ROWS_A_PAGE = 20


def show_plant(workspace: Workspace) -> None:
    found, currency = savings.largest_first(_all_savings(workspace)), workspace.settings().currency
    is_sure = any(one.yearly for one in found) and not any(one.doubts for one in found)
    widgets.answer(savings.total_words(found, currency), "good" if is_sure else "neutral")
    shared = _shared_doubts(found)
    if shared:
        widgets.answer(" ".join(shared), "caution")
    if all(one.yearly is None for one in found):
        link("records", "Upload a failure log on the Data page")
    if any(one.assumes_costs for one in found):
        link("records", "Enter your own costs on the Data page", view="Costs")
    offer_all(workspace, found)
    rows = st.container(gap=None)
    for position, one in enumerate(one_page(found, _ROWS_A_PAGE)):
        with rows.container(key=f"card-saving-{position}"):
            _show_row(one, currency, shared)
    widgets.downloads("savings", {"Savings": savings.table(found)})


def _shared_doubts(found: list[Saving]) -> list[str]:
    """Those that hold for every saving are said once."""
    gains = [one for one in found if one.yearly]
    return [doubt for doubt in gains[0].doubts if all(doubt in one.doubts for one in gains)] if gains else []


def _show_row(one: Saving, currency: str, shared: list[str]) -> None:
    link("intervals", plain(one.name), **{"class": one.asset_class, "component": one.component})
    amount = "" if not one.yearly else f": saves about **{plain(words.money(one.yearly, currency))}** a year"
    st.markdown(plain(one.advice.rstrip(".")) + amount + ".")
    doubts = [doubt for doubt in one.doubts if doubt not in shared]
    st.caption(plain(" ".join([f"{words.count(one.assets, 'asset')}.", *doubts])))


def _all_savings(workspace: Workspace) -> list[Saving]:
    classes, found, bar = workspace.class_names(), [], st.empty()
    for done, asset_class in enumerate(classes):
        bar.progress(done / len(classes), f"{done:,} of {len(classes):,} classes worked out")
        for component in components_of(workspace, asset_class):
            found.append(_saving(workspace, asset_class, component, workspace.fingerprint(asset_class)))
    bar.empty()
    return found


@st.cache_resource(max_entries=5000, show_spinner=False)
def _saving(_workspace: Workspace, asset_class: str, component: str, fingerprint: str) -> Saving:
    case, suggested = case_of(_workspace, asset_class, component)
    return savings.saving_of(case, SITUATIONS[suggested])
