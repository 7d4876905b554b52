"""Assets that are repaired and run on: one stream of failures each, not a sample of lives."""
