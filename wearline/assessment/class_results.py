"""The assessment of one class, and its copy in the database, for other servers and the next start."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from msgspec import DecodeError

from data.store import DatabaseError, Store
from wearline.assessment.fleet import assess_class
from wearline.assessment.model import AssetAssessment
from wearline.assessment.packing import pack, unpack
from wearline.decisions import Decisions
from wearline.history import History

_log = logging.getLogger(__name__)
_PREFIX = "assessment of class/"


@dataclass(frozen=True, eq=False)
class ClassResult:
    summaries: tuple[AssetAssessment, ...]
    details: dict[str, bytes]  # left packed until an asset's page is opened


def packed_result(members: Sequence[History], decisions: Decisions, as_of: date) -> bytes:
    """Bytes leave a worker much faster than thousands of small objects."""
    assessed = assess_class(members, decisions, as_of)
    details = {summary.asset: pack(detail) for summary, detail in assessed}
    return pack(ClassResult(tuple(summary for summary, _ in assessed), details))


def load_results(store: Store, fingerprints: Mapping[str, str]) -> dict[str, ClassResult]:
    """Of these classes, the ones that are stored with this very fingerprint."""
    found = {}
    for name, fingerprint in fingerprints.items():
        if payload := store.derived.get(_PREFIX + name, fingerprint):
            try:
                found[name] = unpack(payload, ClassResult)
            except DecodeError:
                _log.warning("The stored assessment of class %r is damaged, and is made again.", name)
    return found


def save_results(store: Store, results: Mapping[str, ClassResult], fingerprints: Mapping[str, str]) -> None:
    """A full disk or a long import must not stop people from seeing what needs attention."""
    try:
        stored = store.derived.fingerprints(_PREFIX)
        for name, result in results.items():
            if stored.pop(_PREFIX + name, None) != fingerprints[name]:
                store.derived.put(_PREFIX + name, fingerprints[name], pack(result))
        store.derived.drop(stored)
    except DatabaseError as error:
        _log.warning("The assessment is kept in memory only, until the next change. %s", error)
