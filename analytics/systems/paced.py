"""A life law on another clock, such as running hours turned into calendar days."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from analytics.arrays import FloatArray, as_floats
from analytics.errors import require_positive
from analytics.life_law import LifeLaw


@dataclass(frozen=True)
class Paced(LifeLaw):
    """`pace` units of the law's own age pass in each unit of the new clock."""

    law: LifeLaw
    pace: float

    def __post_init__(self) -> None:
        require_positive("usage per day", self.pace)

    @property
    def typical_age(self) -> float:
        return self.law.typical_age / self.pace

    def survival(self, age: ArrayLike) -> FloatArray:
        return self.law.survival(as_floats(age) * self.pace)

    def failure_probability(self, age: ArrayLike) -> FloatArray:
        return self.law.failure_probability(as_floats(age) * self.pace)

    def quantile(self, probability: ArrayLike) -> FloatArray:
        return self.law.quantile(probability) / self.pace

    def mean_life(self) -> float:
        return self.law.mean_life() / self.pace
