"""Reads the files that plants have into the documented form, or says why it cannot.

Bytes become a grid (formats/), the grid a table (layout.py), its columns get roles (mapping.py), its cells
values (cells.py, kinds/), and the files of one import are made to agree (batch.py, agreeing/).
"""

from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from data.reading.lives_file import lives_of, lives_sheet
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
    file: Path | str,
    content: bytes | None = None,
    options: Options | None = None,
    *,
    skip_bad_rows: bool = False,
) -> pd.DataFrame:
    """A lives table, with a column `asset` if the file has one. With `content`, `file` is only its name.

    The table's `attrs` hold the "unit" of its times, if the file gives one, and the "notes" on reading it.
    Any open question or bad row is a RecordsError.
    """
    sheet = lives_sheet(
        str(file), content_of(Path(file)) if content is None else content, options or Options()
    )
    return lives_of(sheet, skip_bad_rows)
