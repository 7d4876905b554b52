"""Adopting an interval, and the intervals in use."""

from collections.abc import Sequence

import streamlit as st

from data.roles import Role
from wearline import words
from wearline.decisions import POLICIES
from wearline.intervals import report
from wearline.intervals.savings import Saving, not_yet_in_use
from wearline.intervals.study import Study
from wearline.ui import widgets
from wearline.ui.navigation import link
from wearline.ui.text import plain
from wearline.workspace import Workspace


def offer_adoption(workspace: Workspace, found: Study, name: str) -> None:
    if found.is_an_example:
        return
    policy = report.policy_of(found, name)
    if policy is None:
        if found.strategies[name].interval:
            st.caption("The Plan follows fixed intervals only. To use these gaps, download them below.")
        return
    allowed = widgets.permitted(workspace.actor, Role.MANAGER, "adopt an interval")
    with st.container(horizontal=True, vertical_alignment="center"):
        pressed = st.button("Use this interval", type="primary", disabled=not allowed)
        st.caption(
            plain(
                f"{report.policy_words(policy)}. The Plan will follow it, "
                "unless risk or condition calls for an earlier date."
            )
        )
    if pressed:
        workspace.store.save(POLICIES, policy.key, policy, workspace.actor)
        _replan(workspace, f"In use. {report.policy_words(policy)}.")


def offer_all(workspace: Workspace, savings: Sequence[Saving]) -> None:
    in_use = workspace.store.load(POLICIES)
    if in_use:
        link("plan", f"{words.count(len(in_use), 'interval is', 'intervals are')} in use: see the Plan")
    policies = not_yet_in_use(savings, in_use)
    if not policies:
        return
    allowed = widgets.permitted(workspace.actor, Role.MANAGER, "adopt an interval")
    intervals = words.count(len(policies), "interval")
    with st.container(horizontal=True, vertical_alignment="center"):
        pressed = st.button(f"Use the {intervals} below", type="primary", disabled=not allowed)
        st.caption("The Plan will follow, unless risk or condition calls for an earlier date.")
    if pressed:
        for policy in policies:
            workspace.store.save(POLICIES, policy.key, policy, workspace.actor)
        _replan(workspace, f"Now in use: {intervals}.")


def show_policies(workspace: Workspace) -> None:
    policies = workspace.store.load(POLICIES)
    if not policies:
        return
    widgets.section("Intervals in use", "An asset's condition or risk may still bring its date forward.")
    allowed = widgets.permitted(workspace.actor, Role.MANAGER, "stop using an interval")
    for key, policy in sorted(policies.items()):
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            st.markdown(f"**{plain(report.policy_words(policy))}**  \n{plain(policy.basis)}", width="stretch")
            if st.button("Stop using", key=f"stop {key}", disabled=not allowed):
                workspace.store.remove(POLICIES, key, workspace.actor)
                _replan(workspace, f"No longer in use. {report.policy_words(policy)}.")
    link("plan", "See the dates in the Plan")


def _replan(workspace: Workspace, news: str) -> None:
    with st.spinner("Updating the Plan…"):
        workspace.refresh()
    widgets.announce(news)
