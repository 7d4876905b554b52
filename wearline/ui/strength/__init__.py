"""The sections of the Strength and overload page."""
