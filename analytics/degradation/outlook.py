"""Puts together the `Forecast` of many tracks of one parameter."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from analytics.arrays import FloatArray
from analytics.degradation import trend
from analytics.degradation.band import PAST, bands
from analytics.degradation.blend import Blend
from analytics.degradation.cases import Cases, make_cases, take
from analytics.degradation.forecast import Band, Direction, Evidence, Finding, Forecast, Share
from analytics.degradation.lives import Track
from analytics.degradation.models import MODELS
from analytics.degradation.quantiles import LEVELS, as_law
from analytics.degradation.screening import Screened

_MODEL_NAMES = [model.name for model in MODELS]
_CHUNK = 256


@dataclass(frozen=True, eq=False)
class Asked:
    parameter: str
    screened: Screened
    life: int = -1  # its number among the blend's lives
    limit_learned: bool = False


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


def outlooks(asked: Sequence[Asked], blend: Blend | None, peer_names: Sequence[str] = ()) -> list[Forecast]:
    """With no blend the tracks have no limit, and get an alarm but no remaining life."""
    forecasts = []
    for at in range(0, len(asked), _CHUNK):
        some = asked[at : at + _CHUNK]
        cases = make_cases([one.screened.current for one in some], np.array([one.life for one in some]))
        forecasts += (
            _without_limit(some, cases) if blend is None else _with_limit(some, cases, blend, peer_names)
        )
    return forecasts


def _without_limit(asked: Sequence[Asked], cases: Cases) -> list[Forecast]:
    evidence = [Evidence(readings) for readings in cases.blocks.readings.tolist()]
    return _assemble(asked, cases, trend.alarms(cases), np.full((len(cases), len(LEVELS)), np.nan), evidence)


def _with_limit(
    asked: Sequence[Asked], cases: Cases, blend: Blend, peer_names: Sequence[str]
) -> list[Forecast]:
    findings = trend.findings(cases)
    for row, one in enumerate(asked):
        if one.screened.current.reached is not None:
            findings[row] = "reached"
    finished = int(blend.peers.finished.sum())
    evidence = [Evidence(readings, finished) for readings in cases.blocks.readings.tolist()]
    quantiles = np.full((len(cases), len(LEVELS)), np.nan)
    wanted = ("degrading", "too_few", "steady") if finished else ("degrading", "too_few")
    rows = np.flatnonzero([finding in wanted for finding in findings])
    if len(rows):
        blended = blend.forecast(take(cases, rows))
        for at, row in enumerate(rows.tolist()):
            if not (blended.shares[at].any() and (findings[row] == "degrading" or blended.from_fleet[at])):
                continue
            quantiles[row] = blended.quantiles[at]
            similar = () if blended.likeness is None else largest(peer_names, blended.likeness[at], 3)
            models = largest(_MODEL_NAMES, blended.shares[at], len(MODELS))
            evidence[row] = Evidence(
                evidence[row].readings, finished, blend.checked, blend.held, models, similar
            )
    return _assemble(asked, cases, findings, quantiles, evidence)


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
