"""Wearline: which machines need attention, how sure that is, and when to inspect next."""

import sys
from pathlib import Path

PACKAGE_FOLDER = Path(__file__).resolve().parent

# The folder that holds app.py: this package in an installed wheel, its parent in a checkout.
APP_FOLDER = PACKAGE_FOLDER if (PACKAGE_FOLDER / "app.py").exists() else PACKAGE_FOLDER.parent

if str(APP_FOLDER) not in sys.path:
    sys.path.insert(0, str(APP_FOLDER))
