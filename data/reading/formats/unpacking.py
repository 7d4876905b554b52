"""Refuses a workbook that would take far more memory than its size suggests, before it is opened."""

import io
import re
import zipfile
from collections.abc import Iterator

import numpy as np

from data.errors import RecordsError
from data.reading.grid import MAX_COLUMNS

MAX_UNPACKED = 2_000_000_000
MAX_WORKBOOK_CELLS = 40_000_000
_MAX_RATIO, _SMALL = 100, 50_000_000  # real workbooks unpack to 5 to 25 times their size
_SHORT_TEXT = 200
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s(?:[^>]*?\s)?r=["']([A-Z]+)(\d+)["'][^>/]*>""")
_SHARED_CELL = re.compile(rb"""t=["']s["'][^>]*>\s*<(?:\w+:)?v>(\d{1,9})<""")
_TEXT_END = re.compile(rb"</(?:\w+:)?si>|<(?:\w+:)?si/>")


def check_unpacked(name: str, content: bytes) -> None:
    allowed = min(MAX_UNPACKED, max(_SMALL, _MAX_RATIO * len(content)))
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        unpacked = sum(part.file_size for part in archive.infolist())
        _check_size(name, unpacked, allowed)
        if "xl/workbook.xml" not in archive.namelist():
            raise RecordsError(
                f"{name}: this is not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV."
            )
        lengths, cells = _shared_text_lengths(archive), 0
        for part in archive.infolist():
            rows = columns = 0
            for chunk in _chunks(archive, part):
                rows, columns = map(max, (rows, columns), _reach(chunk))
                _check_extent(name, cells, rows, columns)
                # A text is stored once, but copied into every cell that shows it.
                if lengths.max() > _SHORT_TEXT:
                    shown = np.array(list(map(int, _SHARED_CELL.findall(chunk))), int)
                    unpacked += int(lengths.take(shown, mode="clip").sum())
                    _check_size(name, unpacked, allowed)
            cells += rows * columns


def _check_size(name: str, unpacked: int, allowed: int) -> None:
    if unpacked > allowed:
        raise RecordsError(
            f"{name}: the workbook unpacks to {unpacked / 1e6:,.0f} MB or more. The limit is "
            f"{MAX_UNPACKED / 1e6:,.0f} MB, and {_MAX_RATIO} times its own size. Save the table as CSV."
        )


def _check_extent(name: str, earlier_cells: int, rows: int, columns: int) -> None:
    """A sheet is held as a full rectangle, so one cell in a far corner costs as much as a full sheet."""
    if earlier_cells + rows * columns > MAX_WORKBOOK_CELLS or columns > MAX_COLUMNS:
        raise RecordsError(
            f"{name}: a sheet reaches row {rows:,} and column {columns:,}. The limits are {MAX_COLUMNS:,} "
            f"columns and {MAX_WORKBOOK_CELLS:,} cells a workbook. Delete stray cells, or save it as CSV."
        )


def _chunks(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[bytes]:
    """They overlap a little, so that no cell is lost between two."""
    tail = b""
    with archive.open(part) as stream:
        while chunk := stream.read(1 << 22):
            yield tail + chunk
            tail = chunk[-200:]


def _reach(chunk: bytes) -> tuple[int, int]:
    """The last row and column that hold anything."""
    cells = _FILLED_CELL.findall(chunk)
    letters = max({column for column, _ in cells}, key=lambda column: (len(column), column), default=b"")
    columns = sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters[:9])))
    return max((int(row[:12]) for row in {row for _, row in cells}), default=0), columns


def _shared_text_lengths(archive: zipfile.ZipFile) -> np.ndarray:
    ends = [
        found.end()
        for part in archive.namelist()
        if part.lower().endswith("sharedstrings.xml")
        for found in _TEXT_END.finditer(archive.read(part))
    ]
    start = ends[0] - 100 if ends and ends[0] < 400 else 0  # the first also holds the file's heading
    return np.diff(ends or [0], prepend=start)
