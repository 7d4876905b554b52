"""Excel workbooks, one grid a sheet."""

import io
import re
import zipfile
import zlib
from datetime import timedelta
from typing import IO, Any

import numpy as np
import pyarrow as pa
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from data.errors import RecordsError
from data.reading.grid import MAX_COLUMNS, Column, Grid
from data.reading.options import Options
from data.reading.report import listed, quoted

MAX_UNPACKED = 2_000_000_000
MAX_SHEET_CELLS = 30_000_000
_MAX_RATIO, _SMALL = 100, 50_000_000  # real workbooks unpack to 5 to 25 times their size
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s(?:[^>]*?\s)?r=["']([A-Z]+)(\d+)["'][^>/]*>""")


def recognises(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def open_workbook(name: str, content: bytes, options: Options) -> list[Grid]:
    try:
        if content.startswith(_ZIP):
            _check_unpacked(name, content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        hidden = [sheet.name for sheet in sheets if sheet.visible != SheetVisibleEnum.Visible]
        notes = (f"Left out hidden sheets: {listed(map(quoted, hidden))}.",) if hidden else ()
        shown = (book.get_sheet_by_name(sheet.name) for sheet in sheets if sheet.name not in hidden)
        grids = [_grid(name, sheet, notes) for sheet in shown if sheet.start is not None]
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):
        raise RecordsError(
            f"{name}: the workbook is damaged or has a password. Save it again from Excel, without one."
        ) from None
    if not grids:
        raise RecordsError(f"{name}: every sheet is empty or hidden.")
    return grids


def _check_unpacked(name: str, content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        unpacked = sum(part.file_size for part in archive.infolist())
        if unpacked > min(MAX_UNPACKED, max(_SMALL, _MAX_RATIO * len(content))):
            raise RecordsError(
                f"{name}: the workbook unpacks to {unpacked / 1e6:,.0f} MB. The limit is "
                f"{MAX_UNPACKED / 1e6:,.0f} MB, and {_MAX_RATIO} times its own size. Save the table as CSV."
            )
        if "xl/workbook.xml" not in archive.namelist():
            raise RecordsError(
                f"{name}: this is not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV."
            )
        for part in archive.infolist():
            with archive.open(part) as stream:
                _check_extent(name, stream)


def _check_extent(name: str, stream: IO[bytes]) -> None:
    """A sheet is held as a full rectangle, so one cell in a far corner costs as much as a full sheet."""
    rows = columns = 0
    tail = b""
    while chunk := stream.read(1 << 22):
        if cells := _FILLED_CELL.findall(tail + chunk):
            letters = max({column for column, _ in cells}, key=lambda column: (len(column), column))
            columns = max(columns, sum((c - 64) * 26**power for power, c in enumerate(reversed(letters))))
            rows = max(rows, *map(int, {row for _, row in cells}))
        if rows * columns > MAX_SHEET_CELLS or columns > MAX_COLUMNS:
            raise RecordsError(
                f"{name}: a sheet reaches row {rows:,} and column {columns:,}. The limits are "
                f"{MAX_SHEET_CELLS:,} cells and {MAX_COLUMNS:,} columns. Delete stray cells, or save it as CSV."
            )
        tail = chunk[-200:]


def _grid(name: str, sheet: CalamineSheet, notes: tuple[str, ...]) -> Grid:
    rows = sheet.to_python(skip_empty_area=False)
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        # A name merged down the side of several rows belongs to each. A number must not be counted twice.
        if top < len(rows) and left < len(rows[top]) and not isinstance(rows[top][left], float | int):
            for row in rows[top + 1 : bottom + 1]:
                row[left] = rows[top][left]
    columns = [_column(cells) for cells in zip(*rows, strict=True)]
    lines = np.arange(1, len(rows) + 1)
    return Grid(name, columns, lines, np.full(len(rows), len(columns)), sheet.name, notes=notes)


def _column(cells: tuple[Any, ...]) -> Column:
    exact = np.array([cell if type(cell) in (float, int) else np.nan for cell in cells], float)
    return Column(pa.chunked_array([[_text(cell) for cell in cells]], pa.string()), exact)


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(cell)
