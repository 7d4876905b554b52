"""Excel workbooks, one grid a sheet."""

import io
import zipfile
import zlib
from datetime import timedelta
from typing import Any

import numpy as np
import pyarrow as pa
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from data.errors import RecordsError
from data.reading.formats.unpacking import check_unpacked
from data.reading.grid import Column, Grid
from data.reading.options import Options
from data.reading.report import listed, quoted

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def recognises(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def open_workbook(name: str, content: bytes, options: Options) -> list[Grid]:
    try:
        if content.startswith(_ZIP):
            check_unpacked(name, content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        hidden = [sheet.name for sheet in sheets if sheet.visible != SheetVisibleEnum.Visible]
        notes = (f"Left out hidden sheets: {listed(map(quoted, hidden))}.",) if hidden else ()
        shown = (book.get_sheet_by_name(sheet.name) for sheet in sheets if sheet.name not in hidden)
        grids = [_grid(name, sheet, notes) for sheet in shown if sheet.start is not None]
    except RecordsError:
        raise
    except (CalamineError, ValueError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):
        raise RecordsError(
            f"{name}: the workbook is damaged or has a password. Save it again from Excel, without one."
        ) from None
    if not grids:
        raise RecordsError(f"{name}: every sheet is empty or hidden.")
    return grids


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
