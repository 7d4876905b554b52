"""The seven plans. N units are tested; a failed one is left out (U), replaced (R) or repaired (M); the
test ends when all have failed (N), at the r-th failure (r) or at a set time (T).
"""

from enum import Enum

from analytics.errors import ModelError, require_uncertain


class Plan(Enum):
    NUN = "Run every unit until it fails"
    NUr = "Leave failed units out; stop at a set number of failures"
    NUT = "Leave failed units out; stop at a set time"
    NRr = "Replace failed units; stop at a set number of failures"
    NRT = "Replace failed units; stop at a set time"
    NMr = "Repair failed units; stop at a set number of failures"
    NMT = "Repair failed units; stop at a set time"

    @property
    def title(self) -> str:
        return f"{self.value} ({self.name})"

    @property
    def restores(self) -> bool:
        """Failed units go back on test, so failures arrive as a Poisson flow."""
        return self.name[1] != "U"

    @property
    def repairs(self) -> bool:
        return self.name[1] == "M"

    @property
    def timed(self) -> bool:
        return self.name[2] == "T"


def require_confidence(confidence: float) -> None:
    require_uncertain("confidence", confidence)
    if confidence <= 0.5:
        raise ModelError(
            f"A confidence of {confidence:g} is no better than a coin toss. Choose one above 0.5."
        )


def require_constant_rate(plan: Plan, constant: bool) -> None:
    if plan.restores and not constant:
        raise ModelError(
            f"Plan {plan.name} holds only for a constant failure rate. For parts that wear out, "
            "choose a plan that leaves failed units out."
        )
