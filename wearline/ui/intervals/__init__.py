"""The sections and charts of the Intervals page."""
