"""Do the forecasts keep their promises on simulated fleets, where the truth is known?

Run as `python -m benchmarks.forecast_calibration`. The tests run the same trials, smaller.
"""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator
from scipy.signal import lfilter

from analytics.arrays import FloatArray
from analytics.degradation.fleet import learn
from analytics.degradation.lives import Life, Track

AGES = np.arange(600.0)
LIMIT = 1.0
LEVELS = (0.005, 0.01, 0.05, 0.1, 0.9)


def noise(random: Generator, count: int, correlation: float) -> FloatArray:
    """Unit variance, with the given correlation between neighbours."""
    settled = lfilter([np.sqrt(1 - correlation**2)], [1, -correlation], random.normal(size=count + 300))
    return settled[300:]


def _used(random: Generator) -> FloatArray:
    return AGES / (100 * random.lognormal(0, 0.25))


def _exponential(random: Generator) -> FloatArray:
    growth = random.uniform(2.5, 5)
    return np.expm1(growth * _used(random)) / np.expm1(growth)


def _run_in(random: Generator) -> FloatArray:
    used = _used(random)
    return 0.25 * (1 - np.exp(-12 * used)) + 0.4 * used + 0.35 * used ** random.uniform(4, 8)


def _in_steps(random: Generator) -> FloatArray:
    return np.cumsum((random.random(len(AGES)) < 0.1) * random.exponential(10 * _used(random)[1], len(AGES)))


def _late_onset(random: Generator) -> FloatArray:
    return (np.maximum(AGES - 100 * random.weibull(2.5), 0) / random.lognormal(3, 0.3)) ** 1.5


# The true level at each age, the ages between readings, and the sd of the measurement.
KINDS: dict[str, tuple[Callable[[Generator], FloatArray], int, float]] = {
    "straight": (_used, 2, 0.03),
    "straight and noisy": (_used, 1, 0.1),
    "slowing": (lambda random: _used(random) ** 0.6, 4, 0.015),
    "Wiener": (lambda random: _used(random) + np.cumsum(random.normal(0, 0.015, len(AGES))), 4, 0.005),
    "gamma": (lambda random: np.cumsum(random.gamma(0.25, 4 * _used(random)[1], len(AGES))), 6, 0.0),
    "in steps": (_in_steps, 2, 0.01),
    "exponential": (_exponential, 1, 0.03),
    "run-in, then wear-out": (_run_in, 3, 0.02),
    "flat, then rising": (_late_onset, 1, 0.02),
}


def simulate(kind: str, random: Generator) -> tuple[FloatArray, FloatArray, float]:
    """Readings up to the first one past the limit, and the age at which the limit was reached."""
    path, step, sd = KINDS[kind]
    ages, values = AGES[::step], path(random)[::step]
    values = values + sd * noise(random, len(ages), 0.5)
    last = int(np.argmax(values >= LIMIT))
    if not last:
        return simulate(kind, random)
    life = float(np.interp(LIMIT, values[last - 1 : last + 1], ages[last - 1 : last + 1]))
    return ages[: last + 1], values[: last + 1], life


def life_of(unit: str, ages: FloatArray, values: FloatArray, limit: float | None = LIMIT) -> Life:
    return Life(unit, {"wear": Track(ages, values, limit)}, float(ages[-1]), "running")


def broken_bounds(kind: str, finished: int, running: int, fleets: int, seed: int = 0) -> FloatArray:
    """One row a forecast: whether the unit failed before each quantile in `LEVELS`."""
    random = np.random.default_rng([seed, finished, list(KINDS).index(kind)])
    rows = []
    for _ in range(fleets):
        past = [life_of(f"past {at}", *simulate(kind, random)[:2]) for at in range(finished)]
        now, truths = [], []
        while len(now) < running:
            # A plant seen on one day: units of every age, and more of those that last long.
            ages, values, life = simulate(kind, random)
            seen = ages <= random.uniform(0, 250)
            if not seen.all():
                now.append(life_of(f"unit {len(now)}", ages[seen], values[seen]))
                truths.append(life)
        for (forecast,), life in zip(learn(past + now).forecast(now), truths, strict=True):
            if forecast.remaining is not None:
                rows.append(life - forecast.last_age < forecast.remaining.quantile(LEVELS))
    return np.array(rows, dtype=float).reshape(-1, len(LEVELS))


def false_alarms(
    readings: int, correlation: float, series: int, limit: float | None = 6.0, white: float = 0.0
) -> float:
    """The share of healthy series, with `limit` in standard deviations, that are not left in peace."""
    random = np.random.default_rng([readings, int(100 * correlation)])
    ages = np.arange(float(readings))
    lives = []
    for at in range(series):
        values = np.sqrt(1 - white) * noise(random, readings, correlation) + np.sqrt(white) * random.normal(
            size=readings
        )
        lives.append(life_of(str(at), ages, 20 + values, limit and 20 + limit))
    findings = [forecast.finding for (forecast,) in learn(lives).forecast(lives)]
    return float(np.isin(findings, ["degrading", "alarm", "reached"]).mean())


def main() -> None:
    print("Share of units that failed before each quantile:", *(f"{level:.1%}" for level in LEVELS))
    for finished, running, fleets in (
        (0, 1, 200),
        (0, 20, 30),
        (1, 6, 80),
        (3, 10, 60),
        (10, 20, 30),
        (40, 40, 15),
    ):
        trials = {kind: broken_bounds(kind, finished, running, fleets) for kind in KINDS}
        print(f"{finished} finished and {running} running lives a fleet")
        for kind, rows in {**trials, "all": np.concatenate(list(trials.values()))}.items():
            print(f"  {kind:22}{len(rows):6}", *(f"{share:6.1%}" for share in rows.mean(axis=0)))
    noises = ((0.0, 0.0), (0.5, 0.0), (0.8, 0.0), (0.9, 0.0), (0.95, 0.0), (0.95, 0.5))
    for limit in (6.0, None):
        print(f"False alarms, limit {limit}, by (correlation, white share):", *noises)
        for readings in (6, 12, 30, 100, 300, 2000):
            shares = (
                false_alarms(readings, correlation, 1000, limit, white) for correlation, white in noises
            )
            print(f"  {readings:5} readings", *(f"{share:6.1%}" for share in shares))


if __name__ == "__main__":
    main()
