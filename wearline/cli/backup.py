"""`wearline backup`."""

from pathlib import Path
from typing import Annotated

import typer

from data.errors import RecordsError
from data.roles import COMMAND_LINE
from wearline.cli.common import open_store


def command(file: Annotated[Path, typer.Argument(help="The file to write, such as plant.zip.")]) -> None:
    """Save the whole database to one file. The server may keep running."""
    from data.store.backup import back_up

    with open_store() as store:
        # With the wrong address, an empty backup would quietly take the place of a good one.
        if not store.revision() and file.exists():
            raise RecordsError(
                f"The database {store.database.name} is empty, so {file} is left alone. "
                "Check WEARLINE_DATABASE_URL."
            )
        back_up(store.database, file, COMMAND_LINE)
        print(f"Saved {store.database.name} to {file} ({file.stat().st_size / 1e6:,.1f} MB).")
