"""Editing limits, by hand or from a vibration preset."""

from typing import Any

import pandas as pd
import streamlit as st
from streamlit import column_config

from data.errors import RecordsError
from data.records import DIRECTIONS
from data.roles import Role
from wearline.settings.vibration import VIBRATION_PRESETS, VIBRATION_UNIT, with_vibration_limit
from wearline.ui.records.grid import edit_grid, save_edit
from wearline.ui.widgets import answer, explained, permitted
from wearline.workspace import Workspace


def edit_limits(workspace: Workspace) -> None:
    locked = not permitted(workspace.actor, Role.MANAGER, "edit limits")
    limits, series, assets = workspace.store.limits(), workspace.store.series(), workspace.store.assets()

    def choices(*known: pd.Series) -> list[str]:
        return sorted({name for names in known for name in names.unique()} - {""})

    columns: dict[str, Any] = {
        "class": column_config.SelectboxColumn("Class", options=choices(assets["class"], limits["class"])),
        "asset": column_config.SelectboxColumn(
            "Asset", options=choices(assets["asset"], series["asset"], limits["asset"])
        ),
        "parameter": column_config.SelectboxColumn(
            "Parameter", options=choices(series["parameter"], limits["parameter"])
        ),
        "direction": column_config.SelectboxColumn(
            "Direction", options=DIRECTIONS, default="rising", help="The way the level moves as it wears."
        ),
        "warning": column_config.NumberColumn("Warning", help="Past this level, a replacement is planned."),
        "limit": column_config.NumberColumn("Limit", help="At this level the asset counts as failed."),
        "unit": column_config.TextColumn("Unit"),
        "component": column_config.TextColumn(
            "Component", help="The part whose replacement renews the level."
        ),
    }
    st.caption(
        "Give each limit a class or an asset; an asset's own limit goes before that of its class. "
        "A rising and a falling row together make a band."
    )
    edit_grid(workspace, "limits", limits, columns, "limits", locked)
    with st.expander("Use a vibration preset"), explained():
        _preset(workspace, limits, series, assets, locked)


def _preset(
    workspace: Workspace, limits: pd.DataFrame, series: pd.DataFrame, assets: pd.DataFrame, locked: bool
) -> None:
    fitting = series[series["unit"].str.lower().str.startswith(VIBRATION_UNIT) | (series["unit"] == "")]
    fitting = fitting[~fitting["unit"].str.contains("2|²")]
    if fitting.empty:
        answer(f"The presets are for vibration in {VIBRATION_UNIT}, and there are no such readings yet.")
        return
    left, middle, right = st.columns([2, 2, 3])
    parameter = left.selectbox("Parameter", sorted(fitting["parameter"].unique()), disabled=locked)
    codes = sorted(fitting.loc[fitting["parameter"] == parameter, "asset"].unique())
    classes = sorted(set(assets.loc[assets["asset"].isin(codes), "class"]) - {""})
    scope, name = middle.selectbox(
        "For",
        [*(("class", name) for name in classes), *(("asset", code) for code in codes)],
        format_func=lambda target: f"{target[0].capitalize()} {target[1]}",
        disabled=locked,
    )
    zones = VIBRATION_PRESETS[right.selectbox("Machine", VIBRATION_PRESETS, disabled=locked)]
    warning = left.number_input(
        "Warning, mm/s RMS", value=zones.warning, step=0.1, format="%g", disabled=locked
    )
    limit = middle.number_input("Limit, mm/s RMS", value=zones.limit, step=0.1, format="%g", disabled=locked)
    st.caption(
        f"The B/C and C/D zone borders of ISO 10816-3; a new machine stays under {zones.new:g} mm/s. "
        "The figures come from secondary sources, so check them against the standard or the maker's manual."
    )
    if st.button("Set this limit", disabled=locked):
        if not 0 < warning < limit:
            raise RecordsError("The warning level must lie above 0 and below the limit.")
        save_edit(
            workspace, "limits", limits, with_vibration_limit(limits, scope, name, parameter, warning, limit)
        )
