"""The named life laws, one a file."""

from analytics.lifetime.laws.exponential import Exponential
from analytics.lifetime.laws.gamma import Gamma
from analytics.lifetime.laws.lognormal import Lognormal
from analytics.lifetime.laws.named import NamedLaw
from analytics.lifetime.laws.normal import Normal
from analytics.lifetime.laws.rayleigh import Rayleigh
from analytics.lifetime.laws.weibull import Weibull

__all__ = ["Exponential", "Gamma", "Lognormal", "NamedLaw", "Normal", "Rayleigh", "Weibull"]
