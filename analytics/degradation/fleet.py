"""Learn from all the lives of one class and component, then forecast any of them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from analytics.degradation.blend import Blend, learn_blend
from analytics.degradation.endings import ScreenedLife, records_of, screen_life
from analytics.degradation.first_inspection import (
    FirstInspection,
    first_inspection_and_warning_level,
    straight_wear,
)
from analytics.degradation.forecast import Forecast
from analytics.degradation.indicator import HEALTH_INDICATOR, Indicator, learn_indicator
from analytics.degradation.lives import Life, Track
from analytics.degradation.outlook import Asked, largest, outlooks, unread
from analytics.degradation.peers import Record
from analytics.degradation.screening import Screened, Stretch, screen
from analytics.errors import CannotTell

__all__ = ["HEALTH_INDICATOR", "Fleet", "learn"]

_FOLDS = 8
Side = tuple[str, int]  # a parameter, and the sign of the way to its limit; 0 with no limit


def learn(lives: Sequence[Life]) -> "Fleet":
    return Fleet([screen_life(life) for life in lives])


class Fleet:
    """Made by `learn`. What only some forecasts need is worked out when first asked for."""

    def __init__(self, lives: Sequence[ScreenedLife]) -> None:
        self._lives = lives
        self._by_identity = {id(known.life): known for known in lives}
        self._blends: dict[Side, Blend] = {}

    def forecast(self, lives: Sequence[Life]) -> list[tuple[Forecast, ...]]:
        """For each life, a forecast for each track, then one for the health indicator where sensors are fused.

        A cut-short copy of a known life is forecast by a fleet learned afresh without that life.
        """
        known = {(one.life.unit, one.life.start) for one in self._lives}
        folds: dict[tuple[str, float], int] = {}
        rows: dict[int | None, list[int]] = defaultdict(list)
        for row, life in enumerate(lives):
            key = (life.unit, life.start)
            is_copy = key in known and id(life) not in self._by_identity
            rows[folds.setdefault(key, len(folds) % _FOLDS) if is_copy else None].append(row)
        answers: dict[int, tuple[Forecast, ...]] = {}
        for fold, chosen in rows.items():
            fleet = self
            if fold is not None:
                fleet = Fleet([k for k in self._lives if folds.get((k.life.unit, k.life.start)) != fold])
            answers.update(zip(chosen, fleet._forecast([lives[row] for row in chosen]), strict=True))
        return [answers[row] for row in range(len(lives))]

    def first_inspection(
        self, parameter: str, reliability: float, later_interval: float
    ) -> FirstInspection | None:
        """None where the fleet is too thin, or its wear not straight enough, to say."""
        records = max((self._records.get((parameter, sign), []) for sign in (1, -1)), key=len)
        stretches = [record.stretch for record in records]
        if len({stretch.limit for stretch in stretches}) != 1:
            return None
        try:
            found = first_inspection_and_warning_level(
                straight_wear(stretches), 0.0, reliability, later_interval
            )
        except CannotTell:
            return None
        return replace(found, warning_level=stretches[0].value(found.warning_level))

    def _forecast(self, lives: Sequence[Life]) -> list[tuple[Forecast, ...]]:
        answers: list[dict[str, Forecast]] = [{} for _ in lives]
        groups: dict[Side, list[tuple[int, Asked]]] = defaultdict(list)
        learned = []
        for row, life in enumerate(lives):
            known = self._by_identity.get(id(life)) or screen_life(life)
            learned.append(self._learned(known))
            for name, screened in {**known.tracks, **learned[row]}.items():
                stretch = screened.current
                asked = Asked(name, screened, self._numbers.get(id(stretch), -1), name in learned[row])
                if len(stretch.ages):
                    groups[_side(name, stretch)].append((row, asked))
                else:
                    answers[row][name] = unread(asked, life.tracks[name])
        for side, group in groups.items():
            asked_for = [asked for _, asked in group]
            for (row, asked), forecast in zip(group, self._outlooks(side, asked_for), strict=True):
                answers[row][asked.parameter] = self._explained(forecast, asked)
        return [
            tuple(answer[name] for name in {**life.tracks, **extra})
            for life, extra, answer in zip(lives, learned, answers, strict=True)
        ]

    def _outlooks(self, side: Side, asked: list[Asked]) -> list[Forecast]:
        if not side[1]:
            return outlooks(asked, None)
        records = self._records.get(side)
        if not records:
            first = asked[0].screened.current
            return outlooks(asked, learn_blend([Record("", first, float(first.ages[-1]), False)]))
        if side not in self._blends:
            self._blends[side] = learn_blend(records)
        blend = self._blends[side]
        return outlooks(asked, blend, [records[life].unit for life in blend.peers.whole.life])

    def _explained(self, forecast: Forecast, asked: Asked) -> Forecast:
        if not (asked.limit_learned and asked.parameter == HEALTH_INDICATOR and self._indicator):
            return forecast
        stretch = asked.screened.current
        sensors = largest(self._indicator.sensors, self._indicator.pulls, 8)
        return replace(
            forecast,
            evidence=replace(forecast.evidence, sensors=sensors),
            indicator=stretch.gaps + 1.0,
            indicator_ages=stretch.origin + stretch.ages,
            wild=None,
            stopped=None,
        )

    @cached_property
    def _indicator(self) -> Indicator | None:
        return learn_indicator(
            [(known.sensors, known.life.end) for known in self._lives if known.unexplained_failure]
        )

    @cached_property
    def _known_learned(self) -> dict[int, dict[str, Screened]]:
        return {id(known): _against_learned_limit(known, self._indicator) for known in self._lives}

    def _learned(self, known: ScreenedLife) -> dict[str, Screened]:
        if id(known) in self._known_learned:
            return self._known_learned[id(known)]
        return _against_learned_limit(known, self._indicator)

    @cached_property
    def _records(self) -> dict[Side, list[Record]]:
        records = defaultdict(list)
        for known in self._lives:
            for name, record in records_of(known, self._learned(known)):
                records[_side(name, record.stretch)].append(record)
        return records

    @cached_property
    def _numbers(self) -> dict[int, int]:
        return {
            id(record.stretch): at for records in self._records.values() for at, record in enumerate(records)
        }


def _side(parameter: str, stretch: Stretch) -> Side:
    return parameter, 0 if stretch.limit is None else stretch.sign


def _against_learned_limit(known: ScreenedLife, indicator: Indicator | None) -> dict[str, Screened]:
    """The one sensor against its learned failure level, or the fused indicator against 1."""
    if indicator is None:
        return {}
    name, track = HEALTH_INDICATOR, indicator.track(known.sensors)
    if track is None:
        return {}
    if len(indicator.sensors) == 1:
        name, limit = indicator.sensors[0], float(indicator.failed[0])
        raw = known.life.tracks[name]
        track = Track(raw.ages, raw.values, *((limit, None) if indicator.weights[0] > 0 else (None, limit)))
    screened = screen(track, limit_is_failure=False)
    return {name: screened} if len(screened.current.ages) else {}
