import pytest

from data.roles import COMMAND_LINE
from tests.databases import store, url
from tests.server.plant import two_classes
from wearline.assessment import class_results

__all__ = ["store", "url"]


@pytest.fixture
def plant(store):
    store.add(two_classes(), "generated", COMMAND_LINE)
    return store


@pytest.fixture
def assessed(monkeypatch):
    """The names of the classes that get worked out, in order."""
    names, real = [], class_results.assess_class

    def noting(members, *rest):
        names.append(members[0].asset.asset_class)
        return real(members, *rest)

    monkeypatch.setattr(class_results, "assess_class", noting)
    return names
