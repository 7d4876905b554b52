"""How long things last: life laws from failure logs, and the behaviour of repaired assets."""
