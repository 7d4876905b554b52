"""Small fleets and single series for the forecast tests."""

import numpy as np

from analytics.degradation.fleet import learn
from analytics.degradation.lives import Life, Track

LEVELS = [0.01, 0.1, 0.5, 0.9]


def life(unit, ages, values, upper=None, lower=None, outcome="running"):
    ages, values = np.asarray(ages, dtype=float), np.asarray(values, dtype=float)
    return Life(unit, {"wear": Track(ages, values, upper, lower)}, float(ages[-1]), outcome)


def alone(values, upper=None, lower=None, ages=None):
    lives = [life("only", np.arange(len(values)) if ages is None else ages, values, upper, lower)]
    return learn(lives).forecast(lives)[0][0]


def together(lives):
    return [forecasts[-1] for forecasts in learn(lives).forecast(lives)]


def quantiles(forecast):
    return forecast.remaining.quantile(LEVELS)


def rising(seed, count=60, noise=0.05):
    """From 1 to 4, on the way to a limit of 7 or so."""
    return np.linspace(1, 4, count) + np.random.default_rng(seed).normal(0, noise, count)


def paths(seed, finished=8, running=4, shape=lambda used: used**2, noise=0.02):
    """Ages and values that rise from 0 to a limit of 1 in about 100; the running ones come first."""
    random, ages = np.random.default_rng(seed), np.arange(0.0, 400, 2)
    found = []
    for number in range(running + finished):
        values = shape(ages / random.lognormal(np.log(100), 0.15)) + random.normal(0, noise, len(ages))
        count = int(np.argmax(values >= 1)) + 1
        if number < running:
            count = int(count * (0.3 + 0.6 * number / running))
        found.append((ages[:count], values[:count]))
    return found


def fleet_of(found):
    return [life(f"unit {number}", ages, values, 1.0) for number, (ages, values) in enumerate(found)]
