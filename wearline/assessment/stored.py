"""The assessment that pages read: kept in the database, and redone only for the classes that changed."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from threading import Lock, Thread

from data.store import DatabaseError, Store
from wearline.assessment.detail import Detail
from wearline.assessment.fingerprints import Census
from wearline.assessment.fleet import assess_class
from wearline.assessment.model import Assessment, AssetAssessment
from wearline.assessment.packing import pack, unpack
from wearline.assessment.plant import Progress, each_class, in_order
from wearline.decisions import Decisions
from wearline.history import History, by_class, histories

_log = logging.getLogger(__name__)

_CLASS, _ASSET = "assessment of class/", "assessment of asset/"
_PATIENCE_SECONDS = 0.4

Summaries = tuple[AssetAssessment, ...]


@dataclass(frozen=True, eq=False)
class Snapshot:
    revision: int
    census: Census
    classes: dict[str, Summaries]
    assessment: Assessment


class StoredAssessment:
    """Shared by all viewers of one database. With `in_memory`, for looking back, nothing is written."""

    def __init__(self, store: Store, in_memory: bool = False) -> None:
        self._store, self._in_memory = store, in_memory
        self._snapshot: Snapshot | None = None
        self._unsaved: dict[str, bytes] = {}
        self._refreshing, self._starting = Lock(), Lock()
        self._worker: Thread | None = None

    @property
    def is_ready(self) -> bool:
        return self._snapshot is not None and bool(self._snapshot.classes)

    def is_current(self, snapshot: Snapshot, as_of: date) -> bool:
        return (snapshot.revision, snapshot.assessment.as_of) == (self._store.revision(), as_of)

    def latest(self, as_of: date) -> Snapshot:
        """Never waits long for a reassessment, unless there is nothing at all to show meanwhile."""
        if self._snapshot is None or not self.is_ready:
            return self.refresh(as_of)
        if not self.is_current(self._snapshot, as_of):
            with self._starting:
                if self._worker is None or not self._worker.is_alive():
                    self._worker = Thread(target=self.refresh, args=(as_of,), daemon=True)
                    self._worker.start()
                    self._worker.join(_PATIENCE_SECONDS)
        return self._snapshot

    def refresh(
        self, as_of: date, progress: Progress | None = None, scheduler: str | None = None
    ) -> Snapshot:
        with self._refreshing:
            if self._snapshot is None or not self.is_current(self._snapshot, as_of):
                self._snapshot = self._brought_up_to_date(as_of, progress, scheduler)
            return self._snapshot

    def detail(self, code: str) -> Detail | None:
        key = _ASSET + code
        payload = self._unsaved.get(key) or self._store.derived.get([key]).get(key)
        return unpack(payload, Detail) if payload else None

    def _brought_up_to_date(self, as_of: date, progress: Progress | None, scheduler: str | None) -> Snapshot:
        revision, decisions = self._store.revision(), Decisions.load(self._store)
        census = Census.of(self._store, decisions, as_of)
        classes = self._still_valid(census)
        if stale := [name for name in census.members if name not in classes]:
            codes = [code for name in stale for code in census.members[name]]
            records = self._store.records(None if len(stale) == len(census.members) else codes)
            records = replace(records, assets=census.assets, limits=census.limits).of_assets(codes)
            members = by_class(histories(records, as_of).values())
            del records
            results = each_class(_packed, list(members.values()), decisions, as_of, scheduler, progress)
            for name, (summaries, details) in zip(members, results, strict=True):
                self._keep({_CLASS + name: summaries, **details}, census.fingerprints[name])
                classes[name] = unpack(summaries, Summaries)
        self._forget_removed(census)
        assets = (asset for summaries in classes.values() for asset in summaries)
        return Snapshot(revision, census, classes, in_order(as_of, assets))

    def _still_valid(self, census: Census) -> dict[str, Summaries]:
        """From memory, or else as another server or a command left them in the database."""
        valid, wanted = {}, census.fingerprints
        if held := self._snapshot:
            valid = {
                name: one
                for name, one in held.classes.items()
                if held.census.fingerprints[name] == wanted.get(name)
            }
        if not self._in_memory:
            stored = self._store.derived.fingerprints(_CLASS)
            keys = [
                _CLASS + name
                for name in wanted.keys() - valid.keys()
                if stored.get(_CLASS + name) == wanted[name]
            ]
            for key, payload in self._store.derived.get(keys).items():
                valid[key.removeprefix(_CLASS)] = unpack(payload, Summaries)
        return valid

    def _keep(self, payloads: dict[str, bytes], fingerprint: str) -> None:
        """A full disk must not stop people from seeing what needs attention."""
        self._unsaved.update(payloads)
        if self._in_memory:
            return
        try:
            self._store.derived.put({key: (fingerprint, payload) for key, payload in payloads.items()})
        except DatabaseError as error:
            _log.warning("The assessment is kept in memory only: %s", error)
        else:
            for key in payloads:
                del self._unsaved[key]

    def _forget_removed(self, census: Census) -> None:
        held = self._snapshot
        if self._in_memory or (held and held.census.members == census.members):
            return
        present = {_CLASS + name for name in census.members}
        present |= {_ASSET + code for codes in census.members.values() for code in codes}
        try:
            self._store.derived.put(
                {}, drop=self._store.derived.fingerprints("assessment of ").keys() - present
            )
        except DatabaseError as error:
            _log.warning("Results of removed assets stay in the database for now: %s", error)


def _packed(members: Sequence[History], decisions: Decisions, as_of: date) -> tuple[bytes, dict[str, bytes]]:
    assessed = assess_class(members, decisions, as_of)
    details = {_ASSET + summary.asset: pack(detail) for summary, detail in assessed}
    return pack([summary for summary, _ in assessed]), details
