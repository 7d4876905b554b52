"""The candidates averaged, with weights and a width learned by replaying the class's finished lives."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from analytics.arrays import BoolArray, FloatArray
from analytics.degradation.cases import Cases
from analytics.degradation.models import MODELS
from analytics.degradation.peers import Peers, Record, gather
from analytics.degradation.quantiles import P10, P50, P90, blur

_PRIOR = np.array([model.prior for model in MODELS])
_FROM_FLEET = np.array([model.from_fleet for model in MODELS])
_SCORED = [P10, P50, P90]
_SIGHT = 50.0  # a time beyond this many typical lives, or ages of the unit, is "never"


@dataclass(frozen=True, eq=False)
class Blended:
    quantiles: FloatArray
    shares: FloatArray  # of each model in each case; all 0 where none applies
    likeness: FloatArray | None
    from_fleet: BoolArray  # whether other lives had a say


@dataclass(frozen=True, eq=False)
class Blend:
    peers: Peers
    weights: FloatArray
    checked: int = 0
    held: float | None = None

    def forecast(self, cases: Cases) -> Blended:
        logs, applies, likeness = _ask(cases, self.peers)
        shares = _shares(self.weights, applies)
        quantiles = np.exp(np.einsum("cm,mcq->cq", shares, logs))
        quantiles = blur(quantiles, np.full(len(cases), 0.25 / (1 + self.peers.finished.sum())))
        quantiles = np.maximum.accumulate(quantiles, axis=1)
        return Blended(
            np.where(quantiles < _sight(cases, self.peers), quantiles, np.inf),
            shares,
            likeness,
            shares @ _FROM_FLEET > 0,
        )


def learn_blend(records: Sequence[Record]) -> Blend:
    return Blend(gather(records), _PRIOR)


def _sight(cases: Cases, peers: Peers) -> FloatArray:
    return _SIGHT * np.maximum(cases.age, peers.typical_life)[:, None]


def _ask(cases: Cases, peers: Peers) -> tuple[FloatArray, FloatArray, FloatArray | None]:
    opinions = [model.forecast(cases, peers) for model in MODELS]
    sight = _sight(cases, peers)
    logs = np.log(np.stack([opinion.quantiles for opinion in opinions]).clip(1e-8 * sight, 4 * sight))
    likeness = next((opinion.likeness for opinion in opinions if opinion.likeness is not None), None)
    return logs, np.column_stack([opinion.applies for opinion in opinions]), likeness


def _shares(weights: FloatArray, applies: FloatArray) -> FloatArray:
    shares = weights * applies
    return shares / np.maximum(shares.sum(axis=1, keepdims=True), 1e-300)
