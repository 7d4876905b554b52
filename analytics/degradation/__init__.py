"""How long until a limit is reached? Start at `fleet.learn`; the candidate models are in `models`."""
