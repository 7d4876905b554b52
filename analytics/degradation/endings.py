"""Which parameter, if any, ended each life. A failure is laid at one door only."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from analytics.degradation.lives import Life
from analytics.degradation.peers import Record
from analytics.degradation.screening import Screened, Stretch, screen
from analytics.degradation.strays import middle

_NEAR_LIMIT = 0.5  # a logged failure is blamed on a parameter that had come this share of the way


@dataclass(frozen=True, eq=False)
class ScreenedLife:
    life: Life
    tracks: Mapping[str, Screened]
    blamed: str | None  # the parameter with a limit that explains a logged failure

    @property
    def sensors(self) -> dict[str, Screened]:
        """The tracks with no limit."""
        return {name: track for name, track in self.tracks.items() if track.current.limit is None}

    @property
    def unexplained_failure(self) -> bool:
        return self.life.outcome == "failed" and self.blamed is None


def screen_life(life: Life) -> ScreenedLife:
    tracks = {name: screen(track) for name, track in life.tracks.items()}
    blamed = None
    if life.outcome == "failed" and tracks:
        furthest = max(tracks, key=lambda name: _progress(tracks[name].current))
        blamed = furthest if _progress(tracks[furthest].current) >= _NEAR_LIMIT else None
    return ScreenedLife(life, tracks, blamed)


def records_of(known: ScreenedLife, learned: Mapping[str, Screened]) -> Iterator[tuple[str, Record]]:
    """Each life found in each track that has a limit, given or learned."""
    life = known.life
    for name, track in {**known.tracks, **learned}.items():
        failed = known.unexplained_failure if name in learned else name == known.blamed
        for stretch in (*track.earlier, track.current):
            if stretch.limit is None or not len(stretch.ages):
                continue
            end, finished = float(stretch.ages[-1]), False
            if stretch.reached is not None:
                # Past the limit when first read: when it got there is not known.
                end, finished = stretch.reached, bool(stretch.gaps[0] < 0)
            elif failed and stretch is track.current:
                end, finished = max(life.end - stretch.origin, end), True
            yield name, Record(life.unit, life.start + stretch.origin, stretch, end, finished and end > 0)


def _progress(stretch: Stretch) -> float:
    if stretch.reached is not None:
        return 2.0
    if stretch.limit is None or len(stretch.gaps) < 2:
        return 0.0
    window = min(max(len(stretch.gaps) // 10, 1), 3)
    start = middle(stretch.gaps[:window])
    return 1 - middle(stretch.gaps[-window:]) / start if start < 0 else 0.0
