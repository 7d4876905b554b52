"""Whether a value, a group or a parameter really differs from, or goes with, another."""
