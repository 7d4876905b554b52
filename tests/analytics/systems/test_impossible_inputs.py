import pytest

from analytics.errors import ModelError
from analytics.lifetime.laws import Exponential
from analytics.systems.allocation import Option, allocate
from analytics.systems.blocks import KOutOfN
from analytics.systems.crews import crew_queue
from analytics.systems.failure_counts import failure_counts
from analytics.systems.load_sharing import LoadSharing
from analytics.systems.open_or_short import open_or_short
from analytics.systems.parts_count import PartType, assembly_rate
from analytics.systems.repairable_group import repairable_group
from analytics.systems.repairable_unit import RepairableUnit
from analytics.systems.shared_spares import SharedSpares
from analytics.systems.spares import steady_demand, storage_losses
from analytics.systems.standby import Spare, Switch
from analytics.systems.starts import fit_start_wear
from analytics.systems.state_model import Move, state_model

LAW, UNIT = Exponential(100), RepairableUnit(0.01, 5)
UP_DOWN = ["up", "down"], [True, False]
REFUSALS = {
    "must lie from 0 to 1, not 1.2": lambda: Switch(1.2),
    "from 0 .cold. to 1 .hot., not 2": lambda: Spare(LAW, 2),
    "3 units are needed, but there are only 2": lambda: KOutOfN((LAW, LAW), 3),
    "At most 100 working units": lambda: SharedSpares(LAW, 101, 1),
    "At most 100 units can share": lambda: LoadSharing(0.1, 101, 1),
    "add up to 1.1": lambda: open_or_short(0.6, 0.5),
    "does not buy even one unit": lambda: allocate([[Option(5, 0.9)]], 4),
    "reliability of a stage is a probability": lambda: allocate([[Option(5, 1.5)]], 9),
    "duty of “relay”": lambda: PartType("relay", 1, 1, duty=1.5),
    "at least one part": lambda: assembly_rate([]),
    "at most 100 units, not 101": lambda: repairable_group(UNIT, 101, 1, 1),
    "number of crews": lambda: repairable_group(UNIT, 2, 1, 0),
    "“down” cannot be reached from “up”": lambda: state_model(*UP_DOWN, [Move("down", "up", 1)]),
    "“gone”, which is not among the states": lambda: state_model(*UP_DOWN, [Move("up", "gone", 1)]),
    "to itself": lambda: state_model(*UP_DOWN, [Move("up", "up", 1)]),
    "rate from “up” to “down”": lambda: state_model(*UP_DOWN, [Move("up", "down", -1)]),
    "“up” is listed twice": lambda: state_model(["up", "up"], [True, False], []),
    "at least one as not working": lambda: state_model(["up"], [True], []),
    "at most 5,000 machines": lambda: crew_queue(5001, 900, 100, 3),
    "confidence must lie above 0 and below 1": lambda: steady_demand(5, 0.1, 10).stock(1),
    "at most 100,000 can be worked out": lambda: steady_demand(10**9, 1, 1),
    "over 200 times": lambda: failure_counts(LAW, LAW, 1e5),
    "longer than they last": lambda: storage_losses(5, 0.01, 200),
    "two different numbers of starts": lambda: fit_start_wear([0.1, 0.1], [0.001, 0.002]),
    "none to running": lambda: fit_start_wear([0.1, 0.2], [0.001, 0.003]),
}


@pytest.mark.parametrize("message", REFUSALS)
def test_the_message_names_the_cause(message):
    with pytest.raises(ModelError, match=message):
        REFUSALS[message]()
