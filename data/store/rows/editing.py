"""A table edited by hand, reduced to what was changed, so that other people's changes stand."""

import pandas as pd

from data.errors import RecordsError
from data.store.rows.matching import IDENTITY, key_of, whole
from data.store.rows.versions import Fields, RowKind, Versions, filled, filled_rows


def keyed_rows(kind: RowKind, frame: pd.DataFrame) -> dict[str, Fields]:
    """Rows left wholly empty are passed over."""
    keyed = {}
    for number, row in enumerate(filled_rows(kind, frame), start=1):
        key = key_of(kind, row)
        if key in keyed:
            raise RecordsError(f"Row {number} of the {kind} repeats {_name(kind, row)}. Keep one of the two.")
        if row:
            keyed[key] = row
    return keyed


def difference(
    kind: RowKind, before: dict[str, Fields], after: dict[str, Fields], stored: dict[str, Fields]
) -> Versions:
    versions: Versions = {key: None for key in before if key not in after and key in stored}
    for key, row in after.items():
        cells = _changed_cells(before.get(key, {}), row)
        if not cells:
            continue
        result = filled((stored.get(key, row) | cells).items())
        if result == stored.get(key):
            continue
        if kind == "limits" or key not in stored:
            # A limit must stay complete if the import that brought it is undone.
            versions[key] = whole(kind, result) if kind == "limits" else result
        else:
            versions[key] = {"asset": row["asset"], **cells}
    return versions


def describe(kind: RowKind, versions: Versions, stored: dict[str, Fields]) -> str:
    return " ".join(_sentence(kind, stored.get(key), version) for key, version in versions.items())


def _changed_cells(before: Fields, after: Fields) -> Fields:
    return {name: after.get(name) for name in before | after if before.get(name) != after.get(name)}


def _sentence(kind: RowKind, stored: Fields | None, version: Fields | None) -> str:
    if stored is None or version is None:
        row = filled((stored or version or {}).items())
        cells = ", ".join(f"{name} {value}" for name, value in row.items())
        return f"{'Removed' if stored else 'Added'} {cells}."
    changes = (
        f"{name} from {stored.get(name, 'blank')} to {'blank' if value is None else value}"
        for name, value in version.items()
        if value != stored.get(name)
    )
    return f"{_name(kind, stored)}: {', '.join(changes)}."


def _name(kind: RowKind, row: Fields) -> str:
    return " ".join(str(row[name]) for name in IDENTITY[kind] if name in row)
