"""`wearline restore`."""

from pathlib import Path
from typing import Annotated

import typer

from data.roles import COMMAND_LINE
from wearline.cli.common import open_store


def command(
    file: Annotated[Path, typer.Argument(help="A file made by `wearline backup`.")],
    replace: Annotated[bool, typer.Option("--replace", help="Discard all that the database holds.")] = False,
) -> None:
    """Bring back everything in a backup, into SQLite or PostgreSQL."""
    from data.store.backup import restore

    with open_store() as store:
        restore(store.database, file, COMMAND_LINE, replace=replace)
        print(f"Restored {file} to {store.database.name}.")
