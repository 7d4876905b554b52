"""The sections of the Spares and crews page."""
