"""A repair shop as two tables that a person edits, starting from a worked case."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import pandas as pd

from analytics.calibration.shop import InstrumentType
from analytics.errors import ModelError, require_count
from wearline.calibration.study import Shop

BENCH = "general"
BENCHES = pd.DataFrame({"Bench": [BENCH, "electrical"], "How many": [3, 1]})
OTHER_TYPES = pd.DataFrame(
    [("Thermometers", 80, 9000.0, 40.0, BENCH), ("Multimeters", 30, 12000.0, 200.0, "electrical")],
    columns=["Type", "How many", "Hours between repairs", "Repair hours", "Bench"],
)


def shop_from(count: int, bench: str, benches: pd.DataFrame, others: pd.DataFrame) -> Shop:
    sizes: Counter[str] = Counter()
    for number, (name, size) in _rows(benches, "benches"):
        require_count(f"number of benches in row {number}", size)
        sizes[_name(name)] += int(size)
    types = []
    for number, (how_many, between, repair, name) in _rows(others.drop(columns="Type"), "other instruments"):
        try:
            types.append(InstrumentType(how_many, between, repair, _name(name)))
        except ModelError as error:
            raise ModelError(f"Row {number} of the other instruments: {error}") from error
    return Shop(count, _name(bench), dict(sizes), tuple(types))


def _rows(table: pd.DataFrame, title: str) -> Iterator[tuple[int, tuple[Any, ...]]]:
    for number, (_, row) in enumerate(table.iterrows(), start=1):
        if row.notna().all():
            yield number, tuple(row)
        elif row.notna().any():
            raise ModelError(f"Row {number} of the {title} needs a value under “{row.isna().idxmax()}”.")


def _name(bench: str) -> str:
    return bench.strip().casefold()
