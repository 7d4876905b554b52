"""Readings: long, with one value a row, or wide, with one column a parameter."""

import re

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from data.reading.cells import Cells
from data.reading.grid import constant, paired, relabelled, where_label
from data.reading.kinds.rows import Rows, require
from data.reading.layout import Field
from data.reading.numbers import looks_like_number
from data.reading.options import FROM_HEADINGS
from data.reading.report import quoted
from data.reading.units import in_usual_case, split_heading
from data.reading.vocabulary import roles_named
from data.records import table

_BAD_QUALITY = re.compile(r"(?i)bad|invalid|schlecht|ungültig|плох|поган|недостов")


def read(cells: Cells) -> Rows:
    require(cells, "the date or the age", "timestamp", "age")
    if not cells.measurements:
        require(cells, "the measured values", "value")
    _refuse_a_cut_off_end(cells)
    stamps, (ages, age_unit) = cells.times("timestamp"), cells.ages()
    fields = cells.measurements or [cells.roles["value"]]
    read_fields = [cells.quantities(field, measured=True) for field in fields]
    _leave_out_bad_quality(cells)

    # Row by row, as the file has them.
    block = np.column_stack([values for values, _ in read_fields])
    filled = ~np.isnan(block)
    values = block[filled]
    sources, columns = (places.astype(np.int32) for places in np.nonzero(filled))
    units = union_categoricals([units for _, units in read_fields]).take(columns * len(cells) + sources)
    stamps = stamps[sources]
    for at, clock in enumerate(map(cells.own_times.get, fields)):
        if clock:
            stamps[columns == at] = cells.times_in(clock, clock.column)[filled[:, at]]
    del block, read_fields
    if "unit" in cells.roles:
        units = paired(units, _written_units(cells).take(sources), lambda own, beside: own or beside)
    assets, parameters = _subjects(cells, fields, sources, columns)
    if "parameter" in cells.roles:
        units = paired(units, parameters, lambda unit, parameter: unit or split_heading(parameter)[1])
        parameters = relabelled(parameters, lambda parameter: split_heading(parameter)[0])
    if "point" in cells.roles:
        parameters = paired(parameters, cells.labels("point").take(sources), _joined)
    rows = {
        "asset": assets,
        "parameter": parameters,
        "value": values,
        "unit": relabelled(units, in_usual_case),
    }
    return Rows(table("readings", rows | {"timestamp": stamps, "age": ages[sources]}), sources, age_unit)


def _joined(first: str, second: str) -> str:
    return f"{first} {second}".strip()


def _subjects(
    cells: Cells, fields: list[Field], sources: np.ndarray, columns: np.ndarray
) -> tuple[pd.Categorical, pd.Categorical]:
    """The asset and the parameter of each value."""
    options, has_parameter = cells.options, "parameter" in cells.roles
    headings = pd.Categorical(pd.array(_names(fields), dtype="str")).take(columns)
    if "asset" not in cells.roles and _headings_are_assets(cells, fields):
        given = cells.labels("parameter") if has_parameter else constant(_only_parameter(cells), len(cells))
        return headings, given.take(sources)
    if has_parameter:
        parameters = cells.labels("parameter", options.parameter).take(sources)
        if cells.measurements:
            parameters = paired(parameters, headings, _joined)
    elif len(fields) == 1 and (
        options.parameter or fields[0].unnamed or "value" in roles_named(fields[0].name)
    ):
        parameters = constant("" if "point" in cells.roles else _only_parameter(cells), len(sources))
    else:
        parameters = headings
    if options.split and "asset" not in cells.roles:
        assets = relabelled(parameters, lambda tag: _halves(tag, options.split)[0] or options.asset)
        return assets, relabelled(parameters, lambda tag: _halves(tag, options.split)[1])
    return cells.assets().take(sources), parameters


def _names(fields: list[Field]) -> list[str]:
    """Two columns that differ only in their unit are two parameters."""
    names = [field.name.casefold() for field in fields]
    return [field.name if names.count(field.name.casefold()) == 1 else field.heading for field in fields]


def _halves(tag: str, mark: str) -> tuple[str, str]:
    asset, found, parameter = tag.partition(mark)
    return (asset.strip(), parameter.strip()) if found else ("", tag)


def _headings_are_assets(cells: Cells, fields: list[Field]) -> bool:
    options = cells.options
    if options.asset or options.asset_from or options.split:
        return options.asset_from == FROM_HEADINGS
    known = {code.casefold() for code in cells.plant.codes}
    return all(field.name.casefold() in known for field in fields)


def _only_parameter(cells: Cells) -> str:
    if cells.options.parameter:
        return cells.options.parameter
    name = cells.title or "value"
    cells.report.notes.append(
        f"Nothing says what was measured, so it is called {quoted(name)}, after the file."
    )
    return name


def _written_units(cells: Cells) -> pd.Categorical:
    units = cells.labels("unit")
    shifted = where_label(units, lambda unit: unit != "1" and looks_like_number(unit) and unit[-1].isdigit())
    cells.report.refuse(
        np.flatnonzero(shifted), "the unit is a number: a decimal comma may have split the value"
    )
    return relabelled(units, lambda unit: "" if unit in ("-", "n/a", "N/A", "NULL") else unit)


def _leave_out_bad_quality(cells: Cells) -> None:
    if "quality" in cells.roles:
        quality = cells.labels("quality")
        coded = "192" in quality.categories  # OPC: 192 is good, 0 is bad
        bad = where_label(quality, lambda text: _BAD_QUALITY.match(text) or (coded and text == "0"))
        cells.leave_out(bad, f"that {quoted(cells.roles['quality'].heading)} marks as bad")


def _refuse_a_cut_off_end(cells: Cells) -> None:
    short = np.flatnonzero(cells.layout.spare_cells < 0)
    if len(cells) > 2 and short.tolist() == [len(cells) - 1]:
        cells.report.refuse(short, "the last row stops short, so the file may have been cut off")
