"""File formats. To add one, write a module that opens bytes into grids and list it in FORMATS."""

from collections.abc import Callable
from dataclasses import dataclass

from data.errors import RecordsError
from data.reading.formats import delimited, workbook
from data.reading.grid import MAX_BYTES, Grid
from data.reading.options import Options


@dataclass(frozen=True)
class Format:
    suffixes: tuple[str, ...]  # which files of a folder are read
    recognises: Callable[[bytes], bool]  # by content, since exports are often misnamed
    open: Callable[[str, bytes, Options], list[Grid]]


FORMATS = (
    Format((".xlsx", ".xlsm", ".xls"), workbook.recognises, workbook.open_workbook),
    Format((".csv", ".tsv", ".tab", ".txt", ".dat"), delimited.recognises, delimited.open_text),
)
SUFFIXES = tuple(suffix for known in FORMATS for suffix in known.suffixes)


def check_size(name: str, size: int) -> None:
    if size > MAX_BYTES:
        raise RecordsError(
            f"{name}: the file is {size / 1e6:,.0f} MB and the limit is {MAX_BYTES / 1e6:,.0f} MB. "
            "Split it by period or by asset."
        )


def open_file(name: str, content: bytes, options: Options) -> list[Grid]:
    check_size(name, len(content))
    if not content or content.isspace():
        raise RecordsError(f"{name}: the file is empty.")
    for known in FORMATS:
        if known.recognises(content):
            return known.open(name, content, options)
    raise RecordsError(f"{name}: this is not a CSV, TSV or Excel file. Export the table as one of those.")
