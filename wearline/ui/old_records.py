"""Says when the records end long before today, and offers the day on which they still held."""

from collections.abc import Sequence
from datetime import date

import streamlit as st

from wearline import words
from wearline.assessment.freshness import end_of_old_records
from wearline.assessment.model import AssetAssessment
from wearline.ui.session import look_back_to
from wearline.ui.widgets import answer


def warn_of_old_records(assets: Sequence[AssetAssessment], today: date) -> bool:
    """Gives whether there was anything to warn of."""
    if (end := end_of_old_records(assets, today)) is None:
        return False
    whose = "" if end.assets == len(assets) else f" of {end.assets:,} of these {len(assets):,} assets"
    answer(f"The records{whose} end on {words.day(end.day)}, so they say little about today.", "caution")
    st.button(
        f"See the plant as of {words.day(end.day)}", on_click=look_back_to, args=(end.day,), type="primary"
    )
    return True
