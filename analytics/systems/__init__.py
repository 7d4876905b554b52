"""How parts behave together, and the crews and spares that keep them going."""
