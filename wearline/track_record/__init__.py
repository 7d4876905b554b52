"""Replays a class's history through the real assessment, and scores what it would have said."""
