"""An uploaded lives file, with its questions and refusals shown where it was uploaded."""

import pandas as pd
import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from data.reading.lives_file import lives_of, lives_sheet
from data.reading.options import Options
from wearline.ui.records.questions import ask
from wearline.ui.text import plain
from wearline.ui.widgets import explained


def uploaded_lives(file: UploadedFile) -> pd.DataFrame | None:
    """As `read_lives` gives them; None while a question is open or the file is refused."""
    key = f"lives {file.file_id}"
    sheet = lives_sheet(file.name, file.getvalue(), st.session_state.get(key, Options()))
    if sheet.questions:
        if answered := ask(sheet, key):
            st.session_state[key] = answered
            st.rerun()
        return None
    with explained():
        lives = lives_of(sheet)
        for note in sheet.notes:
            st.caption(plain(note))
        return lives
    return None
