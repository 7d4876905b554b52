"""Puts together the `Forecast` of many tracks at once."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analytics.arrays import FloatArray
from analytics.degradation import trend
from analytics.degradation.band import PAST, bands
from analytics.degradation.blend import Blend, learn_blend
from analytics.degradation.cases import Cases, make_cases, take
from analytics.degradation.endings import Side, side_of
from analytics.degradation.forecast import Band, Direction, Evidence, Finding, Forecast, Share
from analytics.degradation.lives import Track
from analytics.degradation.models import MODELS
from analytics.degradation.peers import Record
from analytics.degradation.quantiles import LEVELS, as_law
from analytics.degradation.screening import Screened, Stretch

_MODEL_NAMES = [model.name for model in MODELS]
_CHUNK = 256


@dataclass(frozen=True, eq=False)
class Asked:
    parameter: str
    screened: Screened
    life: int = -1  # its number among the blend's lives
    limit_learned: bool = False

    @property
    def side(self) -> Side:
        return side_of(self.parameter, self.screened.current)


@dataclass(frozen=True, eq=False)
class Teacher:
    """The lives known for one parameter and limit. They are replayed only once a forecast needs them."""

    records: Sequence[Record]

    @classmethod
    def of_stranger(cls, stretch: Stretch) -> "Teacher":
        return cls([Record("", 0.0, stretch, float(stretch.ages[-1]), False)])

    @cached_property
    def finished(self) -> int:
        return sum(record.finished for record in self.records)

    @cached_property
    def blend(self) -> Blend:
        return learn_blend(self.records)

    @cached_property
    def units(self) -> list[str]:
        return [self.records[life].unit for life in self.blend.peers.whole.life]


def unread(asked: Asked, track: Track) -> Forecast:
    """For a track with no reading that can be trusted."""
    screened = asked.screened
    limit = screened.current.limit
    direction = None if limit is None else _direction(screened.current.sign)
    return Forecast(
        asked.parameter,
        "too_few",
        float(track.ages[-1]) if len(track.ages) else 0.0,
        float(track.values[-1]) if len(track.ages) else np.nan,
        Evidence(0),
        direction=direction,
        limit=limit,
        wild=screened.wild,
        stopped=screened.stopped,
    )


def outlooks(asked: Sequence[Asked], teachers: Mapping[Side, Teacher]) -> list[Forecast]:
    """A track with no limit gets an alarm but no remaining life."""
    forecasts = []
    for at in range(0, len(asked), _CHUNK):
        some = asked[at : at + _CHUNK]
        cases = make_cases([one.screened.current for one in some], np.array([one.life for one in some]))
        findings = _findings(some, cases)
        quantiles = np.full((len(cases), len(LEVELS)), np.nan)
        evidence = [Evidence(readings) for readings in cases.blocks.readings.tolist()]
        sides = defaultdict(list)
        for row, one in enumerate(some):
            sides[one.side].append(row)
        for side, rows in sides.items():
            if side[1]:
                teacher = teachers.get(side) or Teacher.of_stranger(some[rows[0]].screened.current)
                _fill_in(quantiles, evidence, rows, cases, findings, teacher)
        forecasts += _assemble(some, cases, findings, quantiles, evidence)
    return forecasts


def _findings(asked: Sequence[Asked], cases: Cases) -> list[Finding]:
    stretches = [one.screened.current for one in asked]
    return [
        alarm if stretch.limit is None else finding if stretch.reached is None else "reached"
        for stretch, finding, alarm in zip(stretches, trend.findings(cases), trend.alarms(cases), strict=True)
    ]


def _fill_in(
    quantiles: FloatArray,
    evidence: list[Evidence],
    rows: list[int],
    cases: Cases,
    findings: list[Finding],
    teacher: Teacher,
) -> None:
    """A remaining life needs a trend of the unit's own, or other lives that have a say."""
    finished = teacher.finished
    if finished:
        for row in rows:
            evidence[row] = Evidence(evidence[row].readings, finished)
    wanted = ("degrading", "too_few", "steady") if finished else ("degrading", "too_few")
    rows = [row for row in rows if findings[row] in wanted]
    if not rows:
        return
    blend = teacher.blend
    blended = blend.forecast(take(cases, np.array(rows)))
    for at, row in enumerate(rows):
        if blended.shares[at].any() and (findings[row] == "degrading" or blended.from_fleet[at]):
            quantiles[row] = blended.quantiles[at]
            similar = () if blended.likeness is None else largest(teacher.units, blended.likeness[at], 3)
            models = largest(_MODEL_NAMES, blended.shares[at], len(MODELS))
            evidence[row] = Evidence(
                evidence[row].readings, finished, blend.checked, blend.held, models, similar
            )


def largest(names: Sequence[str], shares: FloatArray, most: int) -> tuple[Share, ...]:
    order = np.argsort(-shares, kind="stable")[:most].tolist()
    return tuple(Share(names[at], float(shares[at])) for at in order if shares[at] >= 0.005)


def _assemble(
    asked: Sequence[Asked],
    cases: Cases,
    findings: list[Finding],
    quantiles: FloatArray,
    evidence: list[Evidence],
) -> list[Forecast]:
    band_ages, band_gaps = bands(cases, np.where(np.isnan(quantiles), np.inf, quantiles))
    onsets = trend.onset_ages(cases).tolist()
    forecasts = []
    for row, (one, finding) in enumerate(zip(asked, findings, strict=True)):
        stretch = one.screened.current
        origin, fitted = stretch.origin, len(stretch.ages) >= 3
        remaining = as_law(quantiles[row]) if np.isfinite(quantiles[row, 0]) else None
        points = slice(0 if fitted else PAST - 1, None if remaining else PAST)
        edges = (stretch.sign * band_gaps[row, :, points] + (stretch.limit or 0.0))[:: stretch.sign]
        level, start = float(cases.level[row]), float(cases.start[row])
        moving = (1 if level > start else -1) if finding == "alarm" else 0
        forecasts.append(
            Forecast(
                parameter=one.parameter,
                finding=finding,
                last_age=origin + float(stretch.ages[-1]),
                level=stretch.value(level),
                evidence=evidence[row],
                remaining=remaining,
                direction=_direction(moving if stretch.limit is None else stretch.sign),
                limit=stretch.limit,
                limit_learned=one.limit_learned,
                new_level=stretch.value(start),
                rate=stretch.sign * float(cases.rate[row]) if fitted else None,
                onset_age=origin + onsets[row] if finding in ("degrading", "reached", "alarm") else None,
                reached_age=None if stretch.reached is None else origin + stretch.reached,
                band=Band(origin + band_ages[row, points], *edges) if fitted or remaining else None,
                wild=one.screened.wild,
                stopped=one.screened.stopped,
                renewal_age=origin if one.screened.earlier else None,
            )
        )
    return forecasts


def _direction(sign: int) -> Direction | None:
    return None if not sign else "rising" if sign > 0 else "falling"
