"""Signing in, and the sections of the Access page."""
