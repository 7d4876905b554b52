"""What the user says about the equipment decides which models are weighed. One situation a file."""

from wearline.intervals.situations.defects import DEFECTS
from wearline.intervals.situations.hidden import HIDDEN
from wearline.intervals.situations.monitored import MONITORED
from wearline.intervals.situations.rounds import ROUNDS
from wearline.intervals.situations.wear_out import WEAR_OUT

SITUATIONS = {situation.key: situation for situation in (WEAR_OUT, DEFECTS, HIDDEN, MONITORED, ROUNDS)}
