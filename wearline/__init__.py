"""Wearline: which machines need attention, how sure that is, and when to inspect next."""

import sys
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent

# The folder that holds app.py: this package in an installed wheel, its parent in a checkout.
APP_FOLDER = _PACKAGE if (_PACKAGE / "app.py").exists() else _PACKAGE.parent

if str(APP_FOLDER) not in sys.path:
    sys.path.insert(0, str(APP_FOLDER))
