"""Reading one large file in several forms, beside `pandas.read_csv` told the form in advance."""

import argparse
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.measuring import Cost, in_fresh_process, measured
from data.reading import read_records

_ASSETS = 200
# How each form is written, and what pandas must be told to read it.
_FORMS = {
    "documented": ({}, "%Y-%m-%d %H:%M:%S"),
    "German": ({"sep": ";", "decimal": ","}, "%d.%m.%Y %H:%M"),
    "wide": ({}, "%Y-%m-%d %H:%M:%S"),
}


def write(file: Path, form: str, rows: int) -> None:
    marks, dates = _FORMS[form]
    random, turn = np.random.default_rng(0), np.arange(rows)
    times = pd.date_range("2020-01-01", periods=rows // _ASSETS + 1, freq="h").strftime(dates)
    table = {
        "asset": pd.Categorical.from_codes(turn % _ASSETS, [f"P-{n:03}" for n in range(_ASSETS)]),
        "timestamp": pd.Categorical.from_codes(turn // _ASSETS, times),
    }
    if form == "wide":
        table |= {name: random.normal(50, 5, rows).round(2) for name in ("vibration", "heat", "current")}
    else:
        table |= {"parameter": "vibration", "value": random.normal(3, 0.3, rows).round(2), "unit": "mm/s"}
    pd.DataFrame(table).to_csv(file, index=False, **marks)


def ours(file: Path) -> Cost:
    with measured() as cost:
        read_records([file])
    return cost


def peer(file: Path, form: str) -> Cost:
    marks, dates = _FORMS[form]
    with measured() as cost:
        pd.read_csv(file, parse_dates=["timestamp"], date_format=dates, **marks)
    return cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=5_000_000)
    rows = parser.parse_args().rows
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "readings.csv"
        for form in _FORMS:
            in_fresh_process(write, file, form, rows)
            costs = {"Wearline": in_fresh_process(ours, file), "read_csv": in_fresh_process(peer, file, form)}
            said = (
                f"{who} {c.cpu_seconds:.1f} s CPU, {c.peak_bytes / 1e6:,.0f} MB" for who, c in costs.items()
            )
            print(f"{form}, {rows:,} rows, {file.stat().st_size / 1e6:,.0f} MB:", "; ".join(said), flush=True)


if __name__ == "__main__":
    main()
