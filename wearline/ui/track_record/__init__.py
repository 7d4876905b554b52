"""The sections and charts of the Track record page."""
