"""How likely a failure is, what it puts at stake, and how much guaranteed life is left."""
