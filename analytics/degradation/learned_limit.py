"""A failure level learned from past failures, for tracks that were given no limit."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from analytics.degradation.endings import ScreenedLife
from analytics.degradation.indicator import HEALTH_INDICATOR, Indicator, Sensors, learn_indicator
from analytics.degradation.lives import Track
from analytics.degradation.regimes import Regimes, learn_regimes
from analytics.degradation.screening import Screened, screen

_MOST_FAILURES = 250


@dataclass(frozen=True, eq=False)
class LearnedLimit:
    indicator: Indicator
    regimes: Regimes | None

    def track_of(self, known: ScreenedLife) -> dict[str, Screened]:
        """The one sensor against its learned failure level, or the fused indicator against 1."""
        name, sensors = self.indicator.sensors[0], _sensors(known, self.regimes)
        screened = None
        if len(self.indicator.sensors) > 1 or self.regimes:
            name, screened = HEALTH_INDICATOR, self.indicator.screened(sensors)
        elif name in sensors:
            raw, limit = known.life.tracks[name], float(self.indicator.failed[0])
            limits = (limit, None) if self.indicator.weights[0] > 0 else (None, limit)
            screened = screen(Track(raw.ages, raw.values, *limits), limit_is_failure=False)
        return {name: screened} if screened and len(screened.current.ages) else {}


def learn_limit(lives: Sequence[ScreenedLife]) -> LearnedLimit | None:
    """None unless the sensors saw coming the failures that no given limit explains."""
    failed = [known for known in lives if known.unexplained_failure and known.life.end > 0]
    failed.sort(key=lambda known: (known.life.end, known.life.unit, known.life.start))
    failed = failed[:: 1 + len(failed) // _MOST_FAILURES]
    read = [{name for name in known.sensors if len(known.life.tracks[name].ages) >= 3} for known in failed]
    seen = Counter(name for names in read for name in names)
    common = sorted(name for name, count in seen.items() if count >= 0.7 * max(seen.values()))
    failed = [known for known, names in zip(failed, read, strict=True) if names.issuperset(common)]
    regimes = learn_regimes([known.life for known in failed], common)
    failures = [(_sensors(known, regimes), known.life.end) for known in failed]
    indicator = learn_indicator(failures, list(regimes.means) if regimes else common)
    return LearnedLimit(indicator, regimes) if indicator else None


def _sensors(known: ScreenedLife, regimes: Regimes | None) -> Sensors:
    if regimes is None:
        return known.sensors
    return {name: screen(track) for name, track in regimes.corrected(known.life).items()}
