"""How each law is searched for. A new law needs one entry in FAMILIES.

Every law is placed by its cumulative hazard at a pivot age among the failures, and by how steeply it
rises there. Those coordinates have no unit of time, hardly depend on each other, and let one starting
point serve all laws.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from analytics.arrays import FloatArray
from analytics.lifetime.laws import Exponential, Gamma, Lognormal, NamedLaw, Normal, Rayleigh, Weibull
from analytics.lifetime.laws.random_plus_wear import RandomPlusNormal, RandomPlusWeibull

Value = Any  # a number, or a column of numbers for a column of laws
_STANDARD_NORMAL = Normal(0.0, 1.0)


@dataclass(frozen=True)
class Family:
    name: str
    size: int  # the number of parameters
    through: Callable[..., NamedLaw]  # (pivot age, hazard, steepness, random hazard), as far as needed

    def law_at(self, pivot: float, point: FloatArray) -> NamedLaw:
        law = self.laws_at(pivot, point[None])
        return type(law)(*(float(np.ravel(value)[0]) for value in law.parameters.values()))

    def laws_at(self, pivot: float, points: FloatArray) -> NamedLaw:
        """A column of laws, from rows of the logarithms of the coordinates."""
        with np.errstate(all="ignore"):
            return self.through(pivot, *np.exp(points).T[:, :, None])


def _exponential(age: float, hazard: Value) -> Exponential:
    return Exponential(age / hazard)


def _rayleigh(age: float, hazard: Value) -> Rayleigh:
    return Rayleigh(age / (2 * hazard) ** 0.5)


def _weibull(age: float, hazard: Value, steepness: Value) -> Weibull:
    return Weibull(age / hazard ** (1 / steepness), steepness)


def _normal(age: float, hazard: Value, steepness: Value) -> Normal:
    sd = age / steepness
    return Normal(age - sd * _STANDARD_NORMAL.age_at(hazard), sd)


def _lognormal(age: float, hazard: Value, steepness: Value) -> Lognormal:
    return Lognormal(np.log(age) - _STANDARD_NORMAL.age_at(hazard) / steepness, 1 / steepness)


def _gamma(age: float, hazard: Value, steepness: Value) -> Gamma:
    shape = steepness * (1 + steepness) / 2
    shocks: Value = Gamma(shape, 1.0).age_at(hazard)
    return Gamma(shape, age / shocks)


def _random_plus_weibull(age: float, hazard: Value, steepness: Value, random: Value) -> RandomPlusWeibull:
    return RandomPlusWeibull(age / random, **_weibull(age, hazard, steepness).parameters)


def _random_plus_normal(age: float, hazard: Value, steepness: Value, random: Value) -> RandomPlusNormal:
    return RandomPlusNormal(age / random, **_normal(age, hazard, steepness).parameters)


FAMILIES = {
    family.name: family
    for family in (
        Family(Exponential.name, 1, _exponential),
        Family(Weibull.name, 2, _weibull),
        Family(Normal.name, 2, _normal),
        Family(Lognormal.name, 2, _lognormal),
        Family(Gamma.name, 2, _gamma),
        Family(Rayleigh.name, 1, _rayleigh),
        Family(RandomPlusWeibull.name, 3, _random_plus_weibull),
        Family(RandomPlusNormal.name, 3, _random_plus_normal),
    )
}
