"""The sections of the Test plans page."""
