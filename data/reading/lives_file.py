"""A lives file, which stands alone: its rows belong to no plant."""

from dataclasses import replace

import pandas as pd

from data.reading.batch import Batch
from data.reading.file import read_file
from data.reading.options import Options, Plant
from data.reading.sheet import Sheet


def lives_sheet(name: str, content: bytes, options: Options) -> Sheet:
    sheets = [sheet for sheet in read_file(name, content, options, Plant()) if sheet.kind == "lives"]
    if len(sheets) > 1:
        return Sheet(
            name, problem=f"{name}: several sheets hold lives. Save one of them as a file of its own."
        )
    return (sheets or read_file(name, content, replace(options, kind="lives"), Plant()))[0]


def lives_of(sheet: Sheet, skip_bad_rows: bool = False) -> pd.DataFrame:
    batch = Batch([sheet], Plant())
    if skip_bad_rows:
        batch.require_settled()
    else:
        batch.require_whole()
    batch.require_rows()
    lives = sheet.rows.copy(deep=False)
    lives.attrs = {"unit": sheet.age_unit, "notes": [*batch.notes(), *batch.refusals()]}
    return lives
