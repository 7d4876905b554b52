"""Readings are kept as packed arrays: a block for each series and import. See docs/database.md."""
