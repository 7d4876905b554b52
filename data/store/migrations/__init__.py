"""Brings a database to the present schema. Alembic is loaded only when there is something to do."""

import threading
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection, inspect, text

from data.store.database import Database, DatabaseError
from data.store.schema import VERSION

if TYPE_CHECKING:
    from alembic.config import Config

# Alembic keeps its connection in a module, so two threads must not run it at once.
_ALEMBIC = threading.Lock()


def migrate(database: Database, called: str = "") -> None:
    with database.reading() as connection:
        if version_of(connection) == VERSION:
            return
    # Under the writers' lock, a second process finds the work done.
    with _ALEMBIC, database.writing() as connection:
        found = version_of(connection)
        if found is not None and not _is_known(found):
            raise DatabaseError(
                f"{called or 'The database ' + database.name} was written by a newer Wearline "
                f"(its schema is {found}; this one knows up to {VERSION}). Upgrade Wearline to open it."
            )
        _upgrade(connection)


def _upgrade(connection: Connection) -> None:
    from alembic import command

    config = _config()
    config.attributes["connection"] = connection
    command.upgrade(config, VERSION)


def _is_known(version: str) -> bool:
    from alembic.script import ScriptDirectory

    return any(
        script.revision == version for script in ScriptDirectory.from_config(_config()).walk_revisions()
    )


def version_of(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    return connection.scalar(text("SELECT version_num FROM alembic_version"))


def _config() -> "Config":
    from alembic.config import Config

    config = Config()
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    return config
