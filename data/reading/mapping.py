"""Guesses what kind of table this is and what each column holds."""

import dataclasses
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import cast

from data.errors import RecordsError
from data.reading.days import from_numbers, looks_like_date
from data.reading.layout import Field
from data.reading.numbers import looks_like_number
from data.reading.options import IGNORE, MEASUREMENT, Options
from data.reading.report import listed, quoted
from data.reading.units import is_unit
from data.reading.vocabulary import DATE_PARTS, ROLES, is_no_value, is_status, key, meaning, roles_named
from data.records import Kind

_NOT_MEASURED = {
    "label",
    "failed",
    "censored",
    "class",
    "limit",
    "warning",
    "event",
    "quality",
    "asset",
    "timestamp",
    "area",
}
_FRACTION = re.compile(r"-?\d+[.,]\d+([eE].\d+)?")
_ASSET_FACTS = set(ROLES["assets"]) - {"asset"}


@dataclass(frozen=True, eq=False)
class Mapping:
    kind: Kind | None
    roles: dict[str, Field]
    measurements: list[Field]
    own_times: dict[Field, Field] = dataclasses.field(
        default_factory=dict
    )  # measurements with a time column of their own

    def role_of(self, field: Field) -> str:
        if field in self.measurements:
            return MEASUREMENT
        if field in self.own_times.values():
            return "timestamp"
        return next((role for role, holder in self.roles.items() if holder is field), IGNORE)


def roles_for(kind: Kind) -> tuple[str, ...]:
    return (*ROLES[kind], *([MEASUREMENT] if kind == "readings" else []), IGNORE)


def map_columns(fields: list[Field], options: Options) -> Mapping:
    told = _told(fields, options)
    free = [field for field in fields if field not in told]
    claims = {field: _claims(field) for field in free} | {field: {role: -1} for field, role in told.items()}
    _claim_by_content(free, claims)
    measured = [
        field
        for field in fields
        if told.get(field) == MEASUREMENT or (field in free and _is_measured(field, claims[field]))
    ]
    kind = cast(Kind, options.kind) or _kind(claims, measured)
    if kind is None:
        return Mapping(None, _assign("events", claims), [])
    _claim_for(kind, free, claims)
    roles = _assign(kind, claims)
    if kind != "readings":
        return Mapping(kind, roles, [])
    measured = [field for field in measured if field not in roles.values()]
    if "value" in roles and ({"parameter", "point"} & set(roles) or roles["value"] in told or not measured):
        return Mapping(kind, roles, [])
    if "value" in roles:
        measured = [field for field in fields if field in measured or field is roles["value"]]
        del roles["value"]
    if len(measured) == 1 and "parameter" in roles:
        return Mapping(kind, roles | {"value": measured[0]}, [])
    return Mapping(kind, roles, measured, _own_times(fields, roles, measured, told))


def _claim_for(kind: Kind, free: list[Field], claims: dict[Field, dict[str, int]]) -> None:
    """What a vague heading means once the kind of table is known."""
    has = {role for roles in claims.values() for role in roles}
    trips = any(key(field.name) in ("trip", "danger") for field in free)
    for field in free:
        roles, name = claims[field], key(field.name)
        if kind == "assets" and "asset" not in has and ("name" in roles or name in ("id", "code")):
            roles["asset"] = int("name" in roles)
        elif kind == "lives" and {"age", "duration"} & set(roles):
            roles.setdefault("time", 100)
        elif kind == "events" and "event" not in has and "failed" in roles and "status" not in roles:
            roles["event"] = 100
        elif kind == "limits" and trips and name.startswith("alarm"):
            claims[field] = {"warning": 100}


def _own_times(
    fields: list[Field], roles: dict[str, Field], measured: list[Field], told: dict[Field, str]
) -> dict[Field, Field]:
    """A historian writes a time column before each tag, since tags are not sampled together."""
    first = roles.get("timestamp")
    further = [
        field
        for field in fields
        if field not in (*roles.values(), *measured, *told) and _mostly(field, looks_like_date)
    ]
    if first is None or not further:
        return {}
    alternate = [field in measured for field in fields if field in (first, *further, *measured)]
    if alternate != [False, True] * len(measured):
        further = [
            field for field in further if key(field.heading).rstrip("0123456789") == key(first.heading)
        ]
    own, clock = {}, first
    for field in fields:
        clock = field if field is first or field in further else clock
        if field in measured and clock is not first:
            own[field] = clock
    return own


def _told(fields: list[Field], options: Options) -> dict[Field, str]:
    told = {}
    for heading, role in options.columns.items():
        exact = [field for field in fields if field.heading == heading]
        alike = [field for field in fields if key(heading) in (key(field.heading), key(field.name))]
        if exact or alike:
            told[(exact or alike)[0]] = role
    for role in set(told.values()) - {MEASUREMENT, IGNORE}:
        holders = [quoted(field.heading) for field in told if told[field] == role]
        if len(holders) > 1:
            raise RecordsError(f"only one column can be the {role}, not {listed(holders)}.")
    return told


def _mostly(field: Field, test: Callable[[str], object]) -> bool:
    sample = field.column.sample[:: max(1, len(field.column.sample) // 40)]
    return bool(sample) and sum(map(bool, map(test, sample))) >= 0.6 * len(sample)


def _is_time_of_day(text: str) -> bool:
    return bool(re.match(r"(1899-12-3\d |1900-01-0\d )?\d{1,2}:\d\d", text))


def _claims(field: Field) -> dict[str, int]:
    """The roles that the heading names and the cells allow."""
    roles = dict(roles_named(field.heading) or roles_named(field.name))
    if "time" in roles:
        numbers = _mostly(field, looks_like_number)
        stamps = from_numbers(field.column.sample)[0].astype("M8[Y]").astype(float) + 1970
        dated = (
            not is_unit(field.unit) and len(stamps) > 0 and bool(((stamps >= 1995) & (stamps < 2050)).all())
        )
        if _mostly(field, _is_time_of_day):
            return {"time_of_day": 0}
        roles["age" if numbers and not dated else "timestamp"] = 100
    if "time_of_day" in roles and _mostly(field, looks_like_date):
        return {"timestamp": 100}
    if "unit" in roles and key(field.name) == "unit" and not any(map(is_unit, field.column.sample)):
        roles["asset"] = 1000
    if "failed" in roles and field.column.sample:
        flags = _mostly(field, lambda text: meaning("failed", text))
        if not flags and key(field.name) != "failed":
            del roles["failed"]
            if meaning("event", field.name) == "failure":  # it names what failed
                roles = {"component": 100, "mode": 100, "what_failed": 0}
    if {"parameter", "point", "unit"} & set(roles) and _mostly(field, _FRACTION.fullmatch):
        return {}  # a measurement that happens to be called "signal" or "sensor"
    if (
        "quality" in roles
        and _mostly(field, looks_like_number)
        and not {"0", "192"} >= set(field.column.sample)
    ):
        del roles["quality"]
    return roles


def _claim_by_content(free: list[Field], claims: dict[Field, dict[str, int]]) -> None:
    taken = {role for roles in claims.values() for role in roles}
    unknown = [field for field in free if not claims[field] or key(field.name) in DATE_PARTS.keys() - {"tag"}]
    if not {"asset", "value", "limit"} & taken:
        for field in free:  # a tag with no single value beside it is the machine's
            if key(field.name) in ("tag", "tagname") and not _mostly(field, looks_like_date):
                claims[field] = {"asset": 100}
    if "timestamp" not in taken:
        dated = [field for field in unknown if _mostly(field, looks_like_date)]
        if len(dated) == 1:
            claims[dated[0]] = {"timestamp": 1000, "guessed": 0}
    elif "time_of_day" not in taken:
        for field in free:  # beside a date, "time" with 0.25 or 143000 is the time of day
            if "time" in claims[field] and not field.unit and _is_packed_time(field.column.sample):
                claims[field] = {"time_of_day": 0}
    if {"parameter", "value"} <= taken:
        for field in free:
            if claims[field].get("asset") == 1000:
                del claims[field]["asset"]


def _is_packed_time(sample: list[str]) -> bool:
    return all(
        re.fullmatch(r"0([.,]\d+)?|[0-2]\d[0-5]\d([0-5]\d)?|[0-2]?\d\.[0-5]\d", text) for text in sample
    )


def _is_measured(field: Field, roles: dict[str, int]) -> bool:
    sample = field.column.sample
    numbers = [text for text in sample if looks_like_number(text)]
    words = {text for text in sample if not (is_no_value(text) or is_status(text))} - set(numbers)
    if not numbers or len(numbers) < len(words) or _NOT_MEASURED & set(roles) or not key(field.name):
        return False
    if re.search(r"(?i:[ _](id|no|nr|code|number|flag))\.?$|[a-z]I[Dd]$", field.name):
        return False
    if field.unnamed and all(text.isdigit() for text in numbers):
        return False
    flags = {meaning("failed", text) for text in numbers}
    return not (len(numbers) >= 20 and flags == {"0", "1"})


def _kind(claims: dict[Field, dict[str, int]], measured: list[Field]) -> Kind | None:
    has = {role for roles in claims.values() for role in roles}
    unexplained = [field for field in measured if not claims[field] or MEASUREMENT in claims[field]]
    placed = bool(has & {"timestamp", "age"})
    if _is_lives(claims, has, unexplained):
        return "lives"
    if has & {"limit", "upper", "lower"} and "parameter" in has and not (placed or "value" in has):
        return "limits"
    if "value" in has and (placed or "parameter" in has):
        return "readings"
    if _is_asset_list(claims, has, unexplained):
        return "assets"
    logged = (has & {"what_failed", "cost", "downtime_hours"} and len(unexplained) < 2) or any(
        "event" in roles and (roles["event"] < 0 or _names_events(field, roles))
        for field, roles in claims.items()
    )
    if logged and (placed or "asset" in has):
        return "events"
    if not placed:
        return None
    if unexplained or (
        measured and not has & {"event", "component", "mode"} and has - {"age"} & {"count", "upper", "lower"}
    ):
        return "readings"
    return "events" if has & {"asset", "event", "component", "mode"} else None


def _names_events(field: Field, roles: dict[str, int]) -> bool:
    """A filled column of events. A heading as vague as "type" must hold known words."""
    if "class" in roles:
        return _mostly(field, lambda text: meaning("event", text))
    return not len(field.column) or field.column.blank.mean() < 0.5


def _is_lives(claims: dict[Field, dict[str, int]], has: set[str], unexplained: list[Field]) -> bool:
    if has & {"parameter", "value"} or any(
        "timestamp" in roles and "time" not in roles for roles in claims.values()
    ):
        return False
    if {"lower", "upper"} <= has and not has & {"asset", "class"}:
        return True
    flags = [roles for roles in claims.values() if "failed" in roles or "censored" in roles]
    if not flags or ("asset" in has and all("event" in roles for roles in flags)):
        return False
    return bool(has & {"time", "duration"}) or ("age" in has and not unexplained)


def _is_asset_list(claims: dict[Field, dict[str, int]], has: set[str], unexplained: list[Field]) -> bool:
    """One row an asset. An age there is how old the machine is, not a reading."""
    dated = any("timestamp" in roles and "guessed" not in roles for roles in claims.values())
    events = any("event" in roles and _names_events(field, roles) for field, roles in claims.items())
    if dated or events or "parameter" in has or not has & {"asset", "name"}:
        return False
    if has & {"age", "timestamp"}:
        codes = [field.column.labels for field, roles in claims.items() if "asset" in roles]
        unique = all(len(labels.categories) == len(labels) for labels in codes)
        return unique and not unexplained and bool(has & (_ASSET_FACTS - {"name"}))
    return bool(has & _ASSET_FACTS) or len(claims) == 1


def _assign(kind: Kind, claims: dict[Field, dict[str, int]]) -> dict[str, Field]:
    """Each role goes to the free column that names it best, a filled one before an empty one."""
    roles: dict[str, Field] = {}
    for role in ROLES[kind]:
        candidates = [field for field in claims if role in claims[field] and field not in roles.values()]
        if candidates:
            roles[role] = min(
                candidates,
                key=lambda field: (claims[field][role] >= 0, not field.column.sample, claims[field][role]),
            )
    return roles
