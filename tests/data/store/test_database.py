import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory

from data.store import DatabaseError, Store, default_url, migrations, schema
from tests.data.store.plants import MANAGER, readings, stored_pairs


def test_the_migrations_give_the_schema(store):
    with store.database.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), schema.metadata) == []
    assert ScriptDirectory(migrations.__path__[0]).get_heads() == [schema.VERSION]


def test_opening_an_up_to_date_database_does_not_load_alembic(store, url):
    script = "import sys; from data.store import Store; Store(sys.argv[1]); print('alembic' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script, url], text=True).strip() == "False"


def test_a_newer_schema_is_refused(store, url):
    with store.database.writing() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(DatabaseError, match=r"newer Wearline.*9999"):
        Store(url)


def test_threads_may_make_different_databases_at_once(tmp_path):
    def make(number):
        with closing(Store(f"sqlite:///{tmp_path}/{number}.db")) as store:
            return store.add(readings((0, number)), "file", MANAGER).id

    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(make, range(6))) == [1] * 6


def test_a_database_in_memory_is_shared_between_threads():
    with closing(Store("sqlite://")) as store, ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda at: store.add(readings((at, 1)), "file", MANAGER), range(8)))
        assert len(stored_pairs(store)) == 8


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("user:hunter2 at host", "cannot be understood"),
        ("postgresql://user:hunter2@127.0.0.1:port/plant", "cannot be understood"),
        ("mysql://user:hunter2@127.0.0.1/plant", "SQLite or PostgreSQL"),
        ("sqlite://user:hunter2@plant.db", "sqlite:///path"),
    ],
)
def test_a_bad_address_is_explained_without_its_password(url, cause):
    with pytest.raises(DatabaseError, match=cause) as refusal:
        Store(url)
    assert "hunter2" not in str(refusal.value)


@pytest.mark.parametrize("password", ["hunter2", "x@hunter2", "x%40hunter2"])
def test_an_unreachable_server_is_explained_without_its_password(password):
    pytest.importorskip("psycopg")
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        with pytest.raises(DatabaseError, match=r"cannot be used|write @ as") as refusal:
            Store(f"postgresql://user:{password}@127.0.0.1:{not_listening.getsockname()[1]}/plant")
    assert "hunter2" not in str(refusal.value)


def test_a_file_that_is_no_database_is_left_alone(tmp_path):
    file = tmp_path / "notes.txt"
    file.write_text("not a database " * 100)
    with pytest.raises(DatabaseError, match="not a database"):
        Store(f"sqlite:///{file}")
    with pytest.raises(DatabaseError, match="cannot be made"):
        Store(f"sqlite:///{file}/plant.db")
    assert file.read_text() == "not a database " * 100


def test_the_default_database_is_in_the_users_data_folder(monkeypatch, tmp_path):
    monkeypatch.delenv("WEARLINE_DATABASE_URL")
    monkeypatch.setattr("data.store.database.user_data_path", lambda *_, **__: tmp_path / "50% new")
    Store(default_url()).close()
    assert (tmp_path / "50% new" / "wearline.db").exists()
