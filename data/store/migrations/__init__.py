"""Brings a database to the present schema. Alembic is loaded only when there is something to do."""

from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection, inspect, text

from data.store.database import Database, DatabaseError
from data.store.schema import VERSION

if TYPE_CHECKING:
    from alembic.config import Config


def migrate(database: Database) -> None:
    with database.reading() as connection:
        if _version(connection) == VERSION:
            return
    # Under the writers' lock, a second process finds the work done.
    with database.writing() as connection:
        found = _version(connection)
        if found is not None and not is_known(found):
            raise DatabaseError(
                f"The database {database.name} was written by a newer Wearline, or by another program "
                f"(its schema is {found}; this Wearline knows up to {VERSION}). Upgrade Wearline to open it."
            )
        upgrade(connection, VERSION)


def upgrade(connection: Connection, version: str) -> None:
    from alembic import command

    config = _config()
    config.attributes["connection"] = connection
    command.upgrade(config, version)


def is_known(version: str) -> bool:
    from alembic.script import ScriptDirectory

    return any(
        script.revision == version for script in ScriptDirectory.from_config(_config()).walk_revisions()
    )


def _version(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    return connection.scalar(text("SELECT version_num FROM alembic_version"))


def _config() -> "Config":
    from alembic.config import Config

    config = Config()
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    return config
