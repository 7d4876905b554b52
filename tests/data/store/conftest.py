from tests.databases import other_store, store, url

__all__ = ["other_store", "store", "url"]
