"""Each storage test runs on SQLite, and on PostgreSQL when WEARLINE_TEST_POSTGRES_URL names a server."""

import os
import uuid
from contextlib import closing, contextmanager

import pytest
from sqlalchemy import make_url

from data.store import Store

KINDS = ["sqlite", "postgresql"]


@contextmanager
def _new_database(kind, folder):
    name = f"wearline_test_{uuid.uuid4().hex}"
    if kind == "sqlite":
        yield f"sqlite:///{folder / name}.db"
        return
    server = os.environ.get("WEARLINE_TEST_POSTGRES_URL")
    if not server:
        pytest.skip("No PostgreSQL: set WEARLINE_TEST_POSTGRES_URL to what `.ci/postgres start` prints")
    import psycopg

    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE SCHEMA {name}")
        url = make_url(server).update_query_dict({"options": f"-csearch_path={name}"})
        yield url.render_as_string(hide_password=False)
        connection.execute(f"DROP SCHEMA {name} CASCADE")


@pytest.fixture(params=KINDS)
def url(request, tmp_path):
    with _new_database(request.param, tmp_path) as made:
        yield made


@pytest.fixture
def store(url):
    with closing(Store(url)) as opened:
        yield opened


@pytest.fixture(params=KINDS)
def other_store(request, tmp_path):
    with _new_database(request.param, tmp_path) as made, closing(Store(made)) as opened:
        yield opened
