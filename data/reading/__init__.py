"""Reads the files that plants have into the documented form, or says why it cannot.

Bytes become a grid (formats/), the grid a table (layout.py), its columns get roles (mapping.py), its cells
values (cells.py, kinds/), and the files of one import are made to agree (batch.py, agreeing/).
"""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import pandas as pd

from data.errors import RecordsError
from data.reading.batch import Batch
from data.reading.file import read_file
from data.reading.options import Options, Plant
from data.reading.paths import content_of, read_paths, without_lives
from data.records import Records

__all__ = ["Options", "read_lives", "read_records"]


def read_records(paths: Iterable[Path], options: Options | None = None) -> Records:
    """Files and folders as one plant's records. Any open question or bad row is a RecordsError."""
    batch = without_lives(read_paths(paths, options or Options(), Plant()))
    batch.require_whole()
    return batch.records


def read_lives(
    file: Path | str, content: bytes | None = None, options: Options | None = None
) -> pd.DataFrame:
    """A lives table. With `content`, `file` is only its name. Any open question or bad row is a RecordsError.

    The table's `attrs` hold the "unit" of its times, if the file gives one, and the "notes" on reading it.
    """
    content = content_of(Path(file)) if content is None else content
    options = options or Options()
    sheets = [sheet for sheet in read_file(str(file), content, options, Plant()) if sheet.kind == "lives"]
    batch = Batch(sheets or read_file(str(file), content, replace(options, kind="lives"), Plant()), Plant())
    batch.require_whole()
    if len(batch.sheets) > 1:
        raise RecordsError(
            f"{file}: several sheets hold lives. Save the one that you want as a file of its own."
        )
    lives = batch.rows("lives")
    if lives.empty:
        raise RecordsError(f"{file}: there are no rows below the headings.")
    lives.attrs = {"unit": batch.sheets[0].age_unit, "notes": batch.notes()}
    return lives
