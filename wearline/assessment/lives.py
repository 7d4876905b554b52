"""Cuts an asset's readings at its renewals, into the lives that forecasts learn from."""

from collections import defaultdict
from dataclasses import dataclass

from analytics.degradation.lives import Life, Track
from wearline.history import History, Series, Span


@dataclass(frozen=True, eq=False)
class MonitoredPart:
    """The lives of one component that has readings. `current` may have no tracks yet."""

    component: str
    past: tuple[Life, ...]
    current: Life
    life_start: float
    first_indices: dict[str, int]  # where each series enters the current life


def monitored_parts(history: History) -> list[MonitoredPart]:
    series_of: dict[str, list[Series]] = defaultdict(list)
    for series in history.series.values():
        series_of[series.limits.component].append(series)
    return [_part(history, component, all_series) for component, all_series in sorted(series_of.items())]


def _part(history: History, component: str, all_series: list[Series]) -> MonitoredPart:
    spans = history.spans(component)
    borders = {series.parameter: _borders(series, spans) for series in all_series}
    lives = []
    for number, span in enumerate(spans):
        cut = (series.part(*borders[series.parameter][number : number + 2]) for series in all_series)
        tracks = {
            one.parameter: Track(one.ages - span.start, one.values, one.limits.upper, one.limits.lower)
            for one in cut
            if len(one.ages)
        }
        # Between readings nobody sees the level, so a running life is only known up to its last one.
        last_read = max((float(track.ages[-1]) for track in tracks.values()), default=0.0)
        end = last_read if span.outcome == "running" else span.end - span.start
        lives.append(Life(history.asset.code, tracks, end, span.outcome, span.start))
    first_indices = {parameter: edges[-2] for parameter, edges in borders.items()}
    past = tuple(life for life in lives[:-1] if life.tracks)
    return MonitoredPart(component, past, lives[-1], spans[-1].start, first_indices)


def _borders(series: Series, spans: list[Span]) -> list[int]:
    borders = [0]
    for span in spans[1:]:
        borders.append(_first_of_new_life(series, span.start, borders[-1]))
    return [*borders, len(series.ages)]


def _first_of_new_life(series: Series, renewal: float, old_first: int) -> int:
    """A reading at the very moment of a renewal is the old part's, unless it looks like a new part's."""
    first, stop = (int(series.ages.searchsorted(renewal, side)) for side in ("left", "right"))
    values = series.values
    for index in range(max(first, old_first + 1), stop):
        if abs(values[index] - values[old_first]) < abs(values[index] - values[index - 1]):
            return index
    return stop
