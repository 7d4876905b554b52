"""Tells which classes a change touches. A class is the unit, because its members learn from each other."""

import hashlib
from collections import defaultdict
from dataclasses import dataclass
from datetime import date

import pandas as pd

from data.store import Store
from wearline.assessment.packing import pack
from wearline.assessment.release import source_digest
from wearline.decisions import Decisions
from wearline.history import UNCLASSIFIED


@dataclass(frozen=True, eq=False)
class Census:
    """Who belongs to which class, and a fingerprint of everything that each class's assessment reads."""

    assets: pd.DataFrame
    limits: pd.DataFrame
    members: dict[str, list[str]]
    fingerprints: dict[str, str]

    @classmethod
    def of(cls, store: Store, decisions: Decisions, as_of: date) -> "Census":
        # Revisions first: a change that lands after them makes the fingerprint old, never the result.
        revisions = store.asset_revisions()
        assets, limits = store.assets(), store.limits()
        class_of = dict(zip(assets["asset"].tolist(), assets["class"].tolist(), strict=True))
        members, limits_of = defaultdict(list), defaultdict(list)
        for code in revisions:
            members[class_of.get(code) or UNCLASSIFIED].append(code)
        for row in limits.to_dict("records"):
            limits_of[(class_of.get(row["asset"]) or UNCLASSIFIED) if row["asset"] else row["class"]].append(
                row
            )
        fingerprints = {}
        for name, codes in members.items():
            own = {code: revisions[code] for code in codes}
            inputs = source_digest(), as_of, own, limits_of[name], decisions.about(name, own)
            fingerprints[name] = hashlib.sha256(pack(inputs)).hexdigest()
        return cls(assets, limits, dict(sorted(members.items())), fingerprints)
