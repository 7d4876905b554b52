"""Places assets in the 5 × 5 risk matrix."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import median

from analytics.risk.risk_index import matrix_row
from wearline.assessment.model import AssetAssessment

LIKELIHOODS = ("Over 1 %", "0.1 to 1 %", "0.01 to 0.1 %", "0.001 to 0.01 %", "Under 0.001 %")
CONSEQUENCES = ("negligible", "minor", "moderate", "critical", "catastrophic")

_COLUMN_OF_CRITICALITY = {"low": 1, "medium": 2, "high": 3}
_UNUSUAL_LOSS = 5.0


def place_assets(
    assets: Sequence[AssetAssessment], plant: Sequence[AssetAssessment]
) -> dict[tuple[int, int], list[AssetAssessment]]:
    """By row and column. The whole `plant` sets what a usual loss is, so that filters move no asset."""
    usual_loss = median([asset.failure_loss for asset in plant if asset.failure_loss] or [0.0])
    cells = defaultdict(list)
    for asset in assets:
        if asset.yearly_probability is not None:
            column = _COLUMN_OF_CRITICALITY[asset.criticality]
            if loss := asset.failure_loss:
                column += (loss >= usual_loss * _UNUSUAL_LOSS) - (loss <= usual_loss / _UNUSUAL_LOSS)
            cells[matrix_row(asset.yearly_probability), column].append(asset)
    return dict(cells)
