"""The first tables."""

from alembic import op
from sqlalchemy import (
    BigInteger,
    Column,
    Date,
    DateTime,
    Double,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    Text,
)

revision = "0001"
down_revision = None


def upgrade() -> None:
    _create_imports()
    _create_readings()
    _create_rows()
    _create_documents()
    _create_access()


def _create_imports() -> None:
    op.create_table(
        "state",
        Column("id", Integer, primary_key=True, autoincrement=False),
        Column("revision", BigInteger, nullable=False),
    )
    op.create_table(
        "asset_revisions",
        Column("asset", Text, primary_key=True),
        Column("revision", BigInteger, nullable=False),
    )
    op.create_table(
        "imports",
        Column("id", BigInteger, primary_key=True, autoincrement=False),
        Column("origin", Text, nullable=False),
        Column("source", Text, nullable=False),
        Column("actor", Text, nullable=False),
        Column("made", DateTime, nullable=False, index=True),
        Column("counts", Text, nullable=False),
        Column("undone", DateTime),
    )
    op.create_table(
        "audit",
        Column("id", BigInteger, primary_key=True, autoincrement=False),
        Column("made", DateTime, nullable=False),
        Column("actor", Text, nullable=False),
        Column("action", Text, nullable=False),
        Column("detail", Text, nullable=False),
    )
    op.execute("INSERT INTO state (id, revision) VALUES (1, 0)")


def _create_readings() -> None:
    op.create_table(
        "series",
        Column("id", BigInteger, primary_key=True, autoincrement=False),
        Column("asset", Text, nullable=False),
        Column("parameter", Text, nullable=False),
        Column("unit", Text, nullable=False),
        Column("readings", BigInteger, nullable=False),
        Index("ix_series_name", "asset", "parameter", unique=True),
    )
    op.create_table(
        "blocks",
        Column("id", BigInteger, primary_key=True, autoincrement=False),
        Column("series_id", BigInteger, ForeignKey("series.id"), nullable=False),
        Column("import_id", BigInteger, ForeignKey("imports.id"), nullable=False),
        Column("unit", Text, nullable=False),
        Column("first_moment", BigInteger, nullable=False),
        Column("last_moment", BigInteger, nullable=False),
        Column("hidden", LargeBinary),
        Column("readings", LargeBinary, nullable=False),
        Index("ix_blocks_series", "series_id", "last_moment"),
        Index("ix_blocks_import", "import_id", "series_id"),
    )
    op.create_table(
        "repeats",
        Column("block_id", BigInteger, ForeignKey("blocks.id"), primary_key=True),
        Column("import_id", BigInteger, ForeignKey("imports.id"), primary_key=True, index=True),
        Column("mask", LargeBinary, nullable=False),
    )
    if op.get_bind().dialect.name == "postgresql":
        # Compressing packed numbers costs much time and saves little room.
        op.execute("ALTER TABLE blocks ALTER COLUMN readings SET STORAGE EXTERNAL")


def _create_rows() -> None:
    op.create_table(
        "events",
        Column("id", BigInteger, primary_key=True, autoincrement=False),
        Column("key", Text, nullable=False, unique=True),
        Column("asset", Text, index=True),
        Column("event", Text),
        Column("timestamp", DateTime),
        Column("age", Double),
        Column("component", Text),
        Column("mode", Text),
        Column("downtime_hours", Double),
        Column("cost", Double),
        Column("note", Text),
    )
    op.create_table(
        "assets",
        Column("id", BigInteger, primary_key=True, autoincrement=False),
        Column("key", Text, nullable=False, unique=True),
        Column("asset", Text, index=True),
        Column("name", Text),
        Column("class", Text),
        Column("area", Text),
        Column("criticality", Text),
        Column("in_service", DateTime),
        Column("age_unit", Text),
        Column("usage_per_day", Double),
        Column("lead_time_days", Double),
        Column("inspection_cost", Double),
        Column("planned_cost", Double),
        Column("failure_cost", Double),
        Column("current_interval_days", Double),
    )
    op.create_table(
        "limits",
        Column("id", BigInteger, primary_key=True, autoincrement=False),
        Column("key", Text, nullable=False, unique=True),
        Column("asset", Text),
        Column("class", Text),
        Column("parameter", Text),
        Column("limit", Double),
        Column("direction", Text),
        Column("warning", Double),
        Column("unit", Text),
        Column("component", Text),
    )
    op.create_table(
        "row_versions",
        Column("kind", Text, primary_key=True),
        Column("key", Text, primary_key=True),
        Column("import_id", BigInteger, ForeignKey("imports.id"), primary_key=True, index=True),
        Column("fields", Text),
    )


def _create_documents() -> None:
    op.create_table(
        "documents",
        Column("kind", Text, primary_key=True),
        Column("key", Text, primary_key=True),
        Column("body", Text, nullable=False),
    )
    op.create_table(
        "derived",
        Column("key", Text, primary_key=True),
        Column("fingerprint", Text, nullable=False),
        Column("body", LargeBinary, nullable=False),
    )
    op.create_table(
        "calendar_entries",
        Column("uid", Text, primary_key=True),
        Column("due", Date, nullable=False),
        Column("sequence", BigInteger, nullable=False),
    )


def _create_access() -> None:
    op.create_table(
        "accounts",
        Column("name", Text, primary_key=True),
        Column("role", Integer, nullable=False),
        Column("password_hash", Text, nullable=False),
        Column("made", DateTime, nullable=False),
    )
    op.create_table(
        "sessions",
        Column("digest", Text, primary_key=True),
        Column("account", Text, ForeignKey("accounts.name"), nullable=False),
        Column("expires", DateTime, nullable=False),
    )
    op.create_table(
        "sign_in_tries",
        Column("name", Text, primary_key=True),
        Column("tries", Integer, nullable=False),
        Column("latest", DateTime, nullable=False),
    )
    op.create_table(
        "tokens",
        Column("name", Text, primary_key=True),
        Column("digest", Text, nullable=False, unique=True),
        Column("scope", Text, nullable=False),
        Column("actor", Text, nullable=False),
        Column("made", DateTime, nullable=False),
    )
