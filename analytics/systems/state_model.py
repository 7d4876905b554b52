"""Availability from named states and the rates between them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from analytics.arrays import BoolArray, FloatArray
from analytics.errors import ModelError, require_positive
from analytics.systems.markov import MOST_STATES, long_run_shares, mean_time_to_reach, reachable, shares_at


@dataclass(frozen=True)
class Move:
    source: str
    target: str
    rate: float


@dataclass(frozen=True, eq=False)
class StateModel:
    """It starts in the first state."""

    states: tuple[str, ...]
    working: BoolArray
    rates: FloatArray

    def long_run(self) -> FloatArray:
        return long_run_shares(self.rates)

    def share_down(self) -> float:
        return float(self.long_run()[~self.working].sum())

    def down_at(self, times: ArrayLike) -> FloatArray:
        return shares_at(self.rates, times)[:, ~self.working].sum(axis=1)

    def mean_time_to_failure(self) -> float:
        return mean_time_to_reach(self.rates, ~self.working)

    def dead_ends(self) -> list[str]:
        """The states from which it never works again."""
        recovers = reachable(self.rates) @ self.working
        return [state for state, back in zip(self.states, recovers, strict=True) if not back]


def state_model(states: Sequence[str], working: Sequence[bool], moves: Sequence[Move]) -> StateModel:
    """Check a model that a person wrote. Two moves between the same states add up."""
    if len(states) > MOST_STATES:
        raise ModelError(f"A Markov model may have at most {MOST_STATES} states, not {len(states)}.")
    place = {state: number for number, state in enumerate(states)}
    if len(place) < len(states):
        raise ModelError(f"The state “{max(states, key=states.count)}” is listed twice.")
    if all(working) or not any(working):
        raise ModelError("Mark at least one state as working and at least one as not working.")
    rates = np.zeros((len(states), len(states)))
    for move in moves:
        _check(move, place)
        rates[place[move.source], place[move.target]] += move.rate
    for state, reached in zip(states, reachable(rates)[0], strict=True):
        if not reached:
            raise ModelError(
                f"The state “{state}” cannot be reached from “{states[0]}”, where the model starts. "
                "Add a move into it, or remove it."
            )
    return StateModel(tuple(states), np.array(working, dtype=bool), rates)


def _check(move: Move, place: dict[str, int]) -> None:
    for state in (move.source, move.target):
        if state not in place:
            raise ModelError(f"A move names “{state}”, which is not among the states.")
    if move.source == move.target:
        raise ModelError(f"A move leads from “{move.source}” to itself.")
    require_positive(f"rate from “{move.source}” to “{move.target}”", move.rate)
