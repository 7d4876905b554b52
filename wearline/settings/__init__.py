"""Checks on the plant's settings, and presets for its limits."""
