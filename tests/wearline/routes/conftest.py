import pytest
from starlette.applications import Starlette
from starlette.testclient import TestClient

from data.roles import COMMAND_LINE
from data.store import shared_store
from wearline.access.tokens import Scope, make_token
from wearline.routes import routes


@pytest.fixture
def store(scratch_database):
    return shared_store(scratch_database)


@pytest.fixture
def client():
    """The routes, called in this process."""
    with TestClient(Starlette(routes=routes()), follow_redirects=False) as opened:
        yield opened


@pytest.fixture
def keys(store):
    return {scope: make_token(store, scope.value, scope, COMMAND_LINE) for scope in Scope}
