"""Brings files in: for one command alone, or into the plant's database."""

from wearline.importing.loading import load_files

__all__ = ["load_files"]
