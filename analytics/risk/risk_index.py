"""Risk from a probability of failure Q, and its place in the risk matrix."""

import math

from analytics.errors import require_probability

# The borders between the rows of the matrix, likeliest first.
YEARLY_PROBABILITY_BORDERS = (1e-2, 1e-3, 1e-4, 1e-5)


def risk_index(failure_probability: float) -> float:
    """ρ = Q / (1 − Q), the odds of failing. Safety is 1 − ρ."""
    require_probability("probability of failure", failure_probability)
    return failure_probability / (1 - failure_probability) if failure_probability < 1 else math.inf


def failure_loss(repair_cost: float, downtime_hours: float, cost_per_hour: float) -> float:
    return repair_cost + downtime_hours * cost_per_hour


def matrix_row(yearly_probability: float) -> int:
    """0 is the likeliest row and 4 the least likely."""
    require_probability("yearly probability of failure", yearly_probability)
    return sum(yearly_probability <= border for border in YEARLY_PROBABILITY_BORDERS)
