"""One table of readings, and the many ways in which people and programs write it."""

import csv
import io
import random
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import xlsxwriter

from data.reading.batch import Batch
from data.reading.file import read_file
from data.reading.options import Options, Plant

ZONE = "Europe/Kyiv"
UNITS = {"vibration": "mm/s", "speed": "rpm"}
_CODES = ["007", "NA", "P-101", "=1+1", "1E5", 'Fan "B"; left, top']
_LANGUAGES = {
    "documented": ("asset", "timestamp", "time", "parameter", "value", "unit", "Total"),
    "German": ("Anlage", "Datum", "Uhrzeit", "Messgröße", "Messwert", "Einheit", "Summe"),
    "Ukrainian": ("Обладнання", "Дата", "Час", "Параметр", "Значення", "Одиниця", "Разом"),
    "Russian": ("Оборудование", "Дата", "Время", "Показатель", "Значение", "Ед. изм.", "Итого"),
    "SAP": ("EQUNR", "IDATE", "ITIME", "Characteristic", "RECDV", "RECDU", "Total"),
    "Maximo": ("ASSETNUM", "READINGDATE", "Time", "METERNAME", "READING", "MEASUREUNITID", "Total"),
}
_CODE_PAGES = {"German": "cp1252", "Ukrainian": "cp1251", "Russian": "cp1251"}
_DATES = {
    "ISO": lambda at: [at.isoformat()],
    "day first": lambda at: [f"{at:%d/%m/%Y %H:%M}"],
    "dotted, two-digit year": lambda at: [f"{at:%d.%m.%y %H:%M:%S}"],
    "month first, AM/PM": lambda at: [f"{at.month}/{at.day}/{at:%y %I:%M %p}"],
    "month name": lambda at: [f"{at:%d-%b-%Y %H:%M}"],
    "long month name": lambda at: [f"{at:%B} {at.day}, {at:%Y %H:%M}"],
    "Excel serial": lambda at: [repr((at - datetime(1899, 12, 30)) / timedelta(days=1))],
    "epoch": lambda at: [str(int(at.replace(tzinfo=ZoneInfo(ZONE)).timestamp()))],
    "UTC": lambda at: [f"{at.replace(tzinfo=ZoneInfo(ZONE)).astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"],
    "offset": lambda at: [at.replace(tzinfo=ZoneInfo(ZONE)).isoformat()],
    "two columns": lambda at: [f"{at:%d.%m.%Y}", f"{at:%H:%M}"],
}
_MARKS = [(".", ""), (".", ","), (",", ""), (",", "."), (",", "\xa0")]


def batch_of(files, plant=None, **options):
    """`files` maps names to text or bytes."""
    plant = plant or Plant(time_zone="UTC")
    contents = {name: text.encode() if isinstance(text, str) else text for name, text in files.items()}
    sheets = [one for name in files for one in read_file(name, contents[name], Options(**options), plant)]
    return Batch.of(sheets, plant)


def sheet_of(text, plant=None, **options):
    (sheet,) = batch_of({"export.csv": text}, plant, **options).sheets
    return sheet


def workbook(sheets):
    file = io.BytesIO()
    settings = {"strings_to_formulas": False, "default_date_format": "dd/mm/yyyy hh:mm", "in_memory": True}
    with xlsxwriter.Workbook(file, settings) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
    return file.getvalue()


def true_rows(chance: random.Random):
    """(asset, time, {parameter: value}). The times span the change to summer time."""
    times = [datetime(2024, 3, 3, 6) + timedelta(days=6 * turn, minutes=215 * turn) for turn in range(7)]
    return [
        (
            code,
            at,
            {"vibration": round(chance.uniform(-1, 9), 2), "speed": round(chance.uniform(900, 3000), 1)},
        )
        for code in chance.sample(_CODES, 3)
        for at in times
    ]


@dataclass
class Form:
    """A random choice of every way of writing."""

    chance: random.Random

    def __post_init__(self):
        pick = self.chance.choice
        self.language, self.dates, self.marks = pick(list(_LANGUAGES)), pick(list(_DATES)), pick(_MARKS)
        self.separator = pick([",", ";", "\t", "Excel"])
        self.encoding = pick(["utf-8", "utf-8-sig", "utf-16", _CODE_PAGES.get(self.language, "cp1252")])
        self.layout = pick(["long", "units in the headings", "units row"])
        self.case = pick([str, str.upper, str.lower, " {} ".format])
        self.titled, self.gappy, self.totalled, self.typed = (pick([True, False]) for _ in range(4))

    def write(self, rows) -> bytes:
        table = self._table(rows)
        if self.gappy:
            table = [["", row[0], "", *row[1:]] for row in table]
            table.insert(5, [])
        if self.titled:
            table = [["Condition report"], ["Printed", "2024-04-15"], [], *table]
        if self.separator == "Excel":
            return workbook({"About": [["Made for the weekly meeting"]], "Data": table})
        text = io.StringIO()
        csv.writer(
            text, delimiter=self.separator, lineterminator=self.chance.choice(["\n", "\r\n"])
        ).writerows(table)
        return text.getvalue().encode(self.encoding)

    def _table(self, rows):
        asset, day, time, parameter, value, unit, total = _LANGUAGES[self.language]
        lead = [asset, day, time][: 1 + len(self._when(rows[0][1]))]
        if self.layout == "long":
            head = [[self.case(name) for name in (*lead, parameter, value, unit)]]
            body = [
                [self._code(code), *self._when(at), name, self._number(number), UNITS[name]]
                for code, at, values in rows
                for name, number in values.items()
            ]
        else:
            in_headings = self.layout == "units in the headings"
            head = [
                [
                    *map(self.case, lead),
                    *(f"{name} ({UNITS[name]})" if in_headings else name for name in UNITS),
                ]
            ]
            head += [] if in_headings else [[""] * len(lead) + list(UNITS.values())]
            body = [
                [self._code(code), *self._when(at), *map(self._number, values.values())]
                for code, at, values in rows
            ]
        foot = [total, *[""] * (len(head[0]) - 3), self._number(12345.6), ""]
        return [*head, *body, *[foot] * self.totalled]

    def _code(self, code):
        return self.chance.choice([code, code, code, f" {code} "])

    def _when(self, at):
        return [at] if self.separator == "Excel" and self.typed else _DATES[self.dates](at)

    def _number(self, number):
        if self.separator == "Excel" and self.typed:
            return number
        decimal, thousands = self.marks
        return f"{number:,}".translate({ord("."): decimal, ord(","): thousands})
