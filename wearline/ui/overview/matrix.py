"""The risk matrix: yearly probability of failure against its consequence."""

from collections.abc import Sequence
from html import escape

import pandas as pd
import streamlit as st

from wearline import words
from wearline.assessment.model import AssetAssessment
from wearline.assessment.risk_matrix import CONSEQUENCES, LIKELIHOODS, place_assets
from wearline.decisions import Settings
from wearline.ui.widgets import answer

_NAMED_IN_A_CELL = 4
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
    listed = [
        (
            asset.asset,
            asset.name,
            words.chance(asset.yearly_probability),
            CONSEQUENCES[column],
            asset.money_at_risk,
        )
        for (_, column), members in sorted(cells.items(), key=lambda cell: cell[0][0] - cell[0][1])
        for asset in members
    ]
    at_risk = f"At risk in {settings.horizon_days:g} days {settings.currency}".strip()
    st.dataframe(
        pd.DataFrame(listed, columns=["Asset", "Name", "Chance in a year", "Consequence", at_risk]),
        hide_index=True,
        placeholder=words.UNKNOWN,
        column_config={at_risk: st.column_config.NumberColumn(format="%,.0f")},
    )


def _cell(members: list[AssetAssessment], years: float | None) -> str:
    colour = "good" if years is None else next(name for up_to, name in _RATINGS if years <= up_to)
    custom = "run to failure" if years is None else "yearly" if years == 1 else f"every {years:g} years"
    names = ", ".join(asset.asset for asset in members[:_NAMED_IN_A_CELL]) + ", …" * (
        len(members) > _NAMED_IN_A_CELL
    )
    held = f"<b>{len(members):,}</b><div>{escape(names)}</div>" if members else ""
    return f'<td class="{colour}">{held}<div class="quiet">{custom}</div></td>'
