"""What the named laws share. They work through the cumulative hazard, which stays exact in both tails."""

import math
from abc import abstractmethod
from dataclasses import dataclass, fields
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from analytics.arrays import FloatArray, as_floats
from analytics.errors import ModelError, require_positive
from analytics.life_law import LifeLaw


@dataclass(frozen=True)
class NamedLaw(LifeLaw):
    """A law with a name and parameters.

    The fitting code passes columns of parameters, one law a row; those broadcast and are not checked.
    """

    name: ClassVar[str]
    signed: ClassVar[tuple[str, ...]] = ()  # the parameters that may be 0 or below

    def __post_init__(self) -> None:
        for parameter, value in self.parameters.items():
            if isinstance(value, np.ndarray) and value.ndim:
                continue
            if parameter not in self.signed:
                require_positive(f"{parameter} of the {self.name} law", value)
            elif not math.isfinite(value):
                raise ModelError(f"The {parameter} of the {self.name} law must be a number, not {value:g}.")

    @property
    def parameters(self) -> dict[str, float]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @abstractmethod
    def cumulative_hazard(self, age: ArrayLike) -> FloatArray: ...

    @abstractmethod
    def log_density(self, age: ArrayLike) -> FloatArray: ...

    @abstractmethod
    def age_at(self, cumulative_hazard: ArrayLike) -> FloatArray:
        """The inverse of `cumulative_hazard`."""

    @property
    def typical_age(self) -> float:
        return self.mean_life()

    def survival(self, age: ArrayLike) -> FloatArray:
        return np.exp(-self.cumulative_hazard(age))

    def failure_probability(self, age: ArrayLike) -> FloatArray:
        return -np.expm1(-self.cumulative_hazard(age))

    def density(self, age: ArrayLike) -> FloatArray:
        return np.exp(self.log_density(age))

    def hazard(self, age: ArrayLike) -> FloatArray:
        return np.exp(self.log_density(age) + self.cumulative_hazard(age))

    def quantile(self, probability: ArrayLike) -> FloatArray:
        with np.errstate(divide="ignore", over="ignore"):
            return np.maximum(self.age_at(-np.log1p(-as_floats(probability))), 0.0)


def from_new(age: ArrayLike) -> FloatArray:
    """Ages with anything before the start of life counted as 0."""
    return np.maximum(as_floats(age), 0.0)
