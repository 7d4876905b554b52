"""The worked case that the Systems page opens on. Its figures are invented."""

from wearline.systems.definition import Block, System, TypedLife


def _part(name: str, mean_days: float, shape: float, age_days: float) -> Block:
    return Block(name, "part", life=TypedLife(mean_days, shape, age_days))


_PUMPS = (_part("Duty pump", 500, 2.5, 320), _part("Standby pump", 500, 2.5, 20))
_FANS = (_part("Fan 1", 700, 2, 400), _part("Fan 2", 700, 2, 250), _part("Fan 3", 700, 2, 90))

EXAMPLE = System(
    "Worked case: cooling water",
    Block(
        "Cooling water",
        "series",
        (
            _part("Strainer", 900, 3, 150),
            Block("Pumps", "standby", _PUMPS, switch_works=0.98, waiting_wear=0.1),
            _part("Heat exchanger", 2000, 2, 600),
            Block("Tower fans", "k_out_of_n", _FANS, needed=2),
        ),
    ),
    stop_cost=60_000,
)
EXAMPLE_INSPECTION_COST = 300.0
EXAMPLE_OVERHAUL_COST = 9_000.0
