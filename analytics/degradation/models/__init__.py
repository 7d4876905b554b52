"""The candidate models. To add one, write `forecast(cases, peers) -> Opinion` in a file and list it here."""

from collections.abc import Callable
from dataclasses import dataclass

from analytics.degradation.cases import Cases
from analytics.degradation.models import (
    age_only,
    equal_level,
    fleet_path,
    fleet_rate,
    gamma,
    own_path,
    similarity,
    wiener,
)
from analytics.degradation.models.opinion import Opinion
from analytics.degradation.peers import Peers


@dataclass(frozen=True)
class Model:
    name: str  # as shown to the user
    forecast: Callable[[Cases, Peers], Opinion]
    prior: float  # its weight until the class's own history says otherwise
    from_fleet: bool = False


OWN_TREND = Model("Its own trend", own_path.forecast, 1.0)
MODELS = (
    OWN_TREND,
    Model("Steady drift with ups and downs", wiener.forecast, 0.5),
    Model("Steady wear that cannot heal", gamma.forecast, 0.5),
    Model("Other lives at the same level", equal_level.forecast, 1.0, from_fleet=True),
    Model("The fleet's wear rate", fleet_rate.forecast, 1.0, from_fleet=True),
    Model("The fleet's usual path", fleet_path.forecast, 1.0, from_fleet=True),
    Model("Lives that looked like this one", similarity.forecast, 1.0, from_fleet=True),
    Model("Age alone", age_only.forecast, 0.5, from_fleet=True),
)
