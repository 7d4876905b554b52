"""The sections of the Systems page, and the systems line on the Overview."""
