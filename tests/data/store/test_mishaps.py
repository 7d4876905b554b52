"""Kills, full disks, and many users at once."""

import itertools
import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy import Engine, event

from data.records import Records
from data.store import DatabaseError, Store
from tests.data.store.plants import MANAGER, every_row, fleet, readings, small_plant

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and file size limits")


def start(function, *arguments):
    """In a process of its own, started from one that has the libraries loaded."""
    context = multiprocessing.get_context("forkserver" if os.name == "posix" else "spawn")
    context.set_forkserver_preload(["data.store", "pytest", "alembic.command"])
    process = context.Process(target=function, args=arguments)
    process.start()
    return process


def exit_code(process):
    process.join(timeout=240)
    return process.exitcode


def large_import():
    """Larger than SQLite's cache, so that part of it reaches the disk before the commit."""
    return Records.joined([fleet(4, 40_000), readings((0, 1), (1, 9), (2, 3)), small_plant()])


def import_until_killed(url, fatal_write):
    store, writes = Store(url), itertools.count()

    def step(*_):
        if next(writes) == fatal_write:
            os.kill(os.getpid(), signal.SIGKILL)

    @event.listens_for(Engine, "after_cursor_execute")
    def after_each_write(_connection, _cursor, statement, *_):
        if statement.startswith(("INSERT", "UPDATE", "DELETE")):
            step()

    event.listen(Engine, "commit", step)
    store.add(large_import(), "large", MANAGER)


@posix_only
def test_an_import_killed_after_any_write_leaves_the_database_as_it_was(store, url):
    store.add(readings((0, 1), (1, 2)), "first", MANAGER)
    before = every_row(store)
    for fatal_write in itertools.count():
        code = exit_code(start(import_until_killed, url, fatal_write))
        if code == 0:
            break
        assert code == -signal.SIGKILL
        assert every_row(store) == before
    assert fatal_write > 15
    assert len(store.records().readings) == len(large_import().readings)


def import_onto_a_small_disk(url):
    import resource

    store = Store(url)
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1_000_000, 1_000_000))
    with pytest.raises(DatabaseError, match="is full"):
        store.add(large_import(), "large", MANAGER)


@posix_only
def test_a_file_that_cannot_grow_leaves_the_database_as_it_was(scratch_database):
    with closing(Store(scratch_database)) as store:
        store.add(readings((0, 1), (1, 2)), "first", MANAGER)
        before = every_row(store)
        assert exit_code(start(import_onto_a_small_disk, scratch_database)) == 0
        assert every_row(store) == before
        assert store.add(large_import(), "large", MANAGER).id == 2


def test_a_full_disk_leaves_the_database_as_it_was(store, url):
    store.add(readings((0, 1), (1, 2)), "first", MANAGER)
    before = every_row(store)
    with store.database.writing() as connection:
        if url.startswith("sqlite"):
            connection.exec_driver_sql("PRAGMA max_page_count = 200")
        else:
            connection.exec_driver_sql(
                "CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full "
                "USING MESSAGE = 'could not extend file: No space left on device'; END $$;"
                "CREATE TRIGGER no_room BEFORE INSERT ON audit EXECUTE FUNCTION no_room()"
            )
    with pytest.raises(DatabaseError, match="is full"):
        store.add(large_import(), "large", MANAGER)
    assert every_row(store) == before


def open_and_import(url, prefix, together):
    records = Records.joined([fleet(50, 100, prefix), fleet(50, 100, "shared")])
    together.wait(timeout=120)
    Store(url).add(records, prefix, MANAGER)


def test_imports_at_once_into_a_new_database_all_land(url):
    together = multiprocessing.get_context("spawn").Barrier(3)
    processes = [start(open_and_import, url, prefix, together) for prefix in "ABC"]
    assert [exit_code(process) for process in processes] == [0, 0, 0]
    with closing(Store(url)) as store:
        assert sorted(entry.source for entry in store.imports()) == ["A", "B", "C"]
        assert len(store.records().readings) == 4 * 5000
        assert len(store.records().events) == 4


def test_twenty_viewers_during_an_import_see_all_of_it_or_none(store, url):
    store.add(readings((0, 1), (1, 2)), "first", MANAGER)
    writer, records = threading.current_thread(), large_import()
    seen, finished = [], threading.Event()

    def look(_):
        plant = store.records()
        return len(plant.readings), len(plant.events), len(plant.limits)

    def keep_looking():
        while not finished.is_set():
            seen.append(look(0))

    with closing(Store(url)) as importer, ThreadPoolExecutor(20) as viewers:
        watchers = []

        def before_the_commit(_connection):
            if threading.current_thread() is writer:
                assert set(viewers.map(look, range(20), timeout=100)) == {(2, 0, 0)}
                watchers.extend(viewers.submit(keep_looking) for _ in range(20))

        event.listen(Engine, "commit", before_the_commit)
        try:
            importer.add(records, "large", MANAGER)
        finally:
            finished.set()
            for watcher in watchers:
                watcher.result()
            event.remove(Engine, "commit", before_the_commit)
    assert len(watchers) == 20
    assert {*seen, look(0)} - {(2, 0, 0)} == {(len(records.readings), 3, 1)}
