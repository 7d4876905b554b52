import pytest
from argon2 import PasswordHasher, profiles

from tests.databases import store, url
from wearline.access import accounts

__all__ = ["store", "url"]


@pytest.fixture(autouse=True)
def quick_hashing(monkeypatch):
    monkeypatch.setattr(accounts, "_HASHER", PasswordHasher.from_parameters(profiles.CHEAPEST))
