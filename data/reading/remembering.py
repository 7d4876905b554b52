"""Which earlier answers hold for a new file.

Most hold for any file with the same headings. What names the machine holds only for a file of the same name,
dates aside, because every machine's logger writes the same headings.
"""

import re
from dataclasses import replace
from pathlib import PurePath

from data.reading.options import Options, Remembered
from data.reading.vocabulary import event_named_in, key

_DATE_OR_COPY = re.compile(
    r"(?<!\d)(20\d\d[-_.]?(0[1-9]|1[0-2])([-_.]?[0-3]\d)?|20\d\d[-_ ]?[QW]\d\d?"
    r"|[0-3]\d[-_.][0-3]\d[-_.]20\d\d)(?!\d)| \(\d+\)$"
)


def subject_of(file: str, sheet: str = "") -> str:
    """What a file's name says of its content: 'oil_temperature_2025-03.csv' gives 'oil temperature'."""
    stem = _DATE_OR_COPY.sub("", PurePath(file).stem)
    return " ".join(f"{stem} {sheet}".replace("_", " ").split()).strip(" -.")


def recall(remembered: dict[str, Remembered], signature: str, file: str, sheet: str) -> Remembered | None:
    found = remembered.get(_own_key(signature, file, sheet)) or remembered.get(signature)
    if (
        found
        and found.options.event
        and event_named_in(subject_of(file, sheet)) not in ("", found.options.event)
    ):
        return remembered.get(_own_key(signature, file, sheet))
    return found


def to_remember(
    remembered: dict[str, Remembered], options: Options, signature: str, file: str, sheet: str
) -> dict[str, Remembered]:
    """The entries that are new or have changed."""
    general, own_key = (
        replace(options, asset="", asset_class="", parameter=""),
        _own_key(signature, file, sheet),
    )
    entries = {signature: general}
    if general != options or options.event or own_key in remembered:
        entries[own_key] = options
    return {
        name: Remembered(PurePath(file).name, new)
        for name, new in entries.items()
        if new != (remembered[name].options if name in remembered else Options())
    }


def _own_key(signature: str, file: str, sheet: str) -> str:
    return f"{signature} {key(subject_of(file, sheet))[:100]}"
