"""The risk matrix: yearly probability of failure against its consequence."""

from collections.abc import Sequence
from html import escape

import pandas as pd
import streamlit as st

from wearline import words
from wearline.assessment.model import AssetAssessment
from wearline.assessment.phrasing import title_of
from wearline.assessment.risk_matrix import CONSEQUENCES, LIKELIHOODS, place_assets
from wearline.decisions import Settings
from wearline.ui.widgets import answer, section

_NAMED_IN_A_CELL = 3
_RATINGS = ((1, "failed"), (2, "act"), (4, "inspect"), (float("inf"), "good"))


def show_matrix(
    assets: Sequence[AssetAssessment], plant: Sequence[AssetAssessment], settings: Settings
) -> None:
    cells = place_assets(assets, plant)
    placed = sum(map(len, cells.values()))
    if not placed:
        answer(
            "No asset has a yearly chance of failure yet. That takes dated readings with a limit, "
            "or a failure log."
        )
        return
    rows = "".join(
        f"<tr><th>{likelihood}</th>"
        + "".join(
            _cell(cells.get((row, column), []), years)
            for column, years in enumerate(settings.customary_years[row])
        )
        + "</tr>"
        for row, likelihood in enumerate(LIKELIHOODS)
    )
    heads = "".join(f"<th>{consequence.capitalize()}</th>" for consequence in CONSEQUENCES)
    st.html(f'<table class="matrix"><tr><th>Chance of failure in a year</th>{heads}</tr>{rows}</table>')
    left_out = f" Not shown, for want of a probability: {words.count(len(assets) - placed, 'asset')}." * (
        placed < len(assets)
    )
    st.caption(
        "Top right is worst. Each cell gives its assets and the customary time between major inspections; "
        "the plan's dates come from each asset's own condition. Consequence follows criticality, one step "
        f"higher or lower where a failure costs far more or less than is usual in this plant.{left_out}"
    )
    _show_ranking(cells, settings)


def _show_ranking(cells: dict[tuple[int, int], list[AssetAssessment]], settings: Settings) -> None:
    """Machines that wear mostly share the top row, so money and the nearer future tell them apart."""
    horizon = words.count(settings.horizon_days, "day")
    section(
        "Most at stake", f"By money at risk in the next {horizon}, then by the chance of failure in them."
    )
    placed = [(asset, column) for (_, column), members in cells.items() for asset in members]
    placed.sort(key=lambda one: (-round(one[0].money_at_risk or 0), -(one[0].failure_probability or 0)))
    rows = [
        (
            title_of(asset),
            asset.state.label,
            asset.money_at_risk,
            words.chance(asset.failure_probability),
            words.chance(asset.yearly_probability),
            CONSEQUENCES[column].capitalize(),
        )
        for asset, column in placed
    ]
    at_risk = ", ".join(filter(None, ["At risk", settings.currency]))
    st.dataframe(
        pd.DataFrame(rows, columns=["Asset", "State", at_risk, f"In {horizon}", "In a year", "Consequence"]),
        hide_index=True,
        placeholder=words.UNKNOWN,
        column_config={at_risk: st.column_config.NumberColumn(format="%,.0f")},
    )


def _cell(members: list[AssetAssessment], years: float | None) -> str:
    colour = "good" if years is None else next(name for up_to, name in _RATINGS if years <= up_to)
    custom = "run to failure" if years is None else "yearly" if years == 1 else f"every {years:g} years"
    names = [f"<span>{escape(asset.asset)}</span>" for asset in members[:_NAMED_IN_A_CELL]]
    more = " …" * (len(members) > _NAMED_IN_A_CELL)
    held = f"<b>{len(members):,}</b><div>{' '.join(names)}{more}</div>" if members else ""
    return f'<td class="{colour}">{held}<div class="quiet">{custom}</div></td>'
