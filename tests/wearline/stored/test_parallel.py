import json
import os
import socket
import subprocess
import sys
from contextlib import closing
from datetime import date

import pytest

from data.errors import RecordsError
from data.roles import COMMAND_LINE
from data.store import Store
from tests.server.plant import two_classes
from wearline.assessment import parallel, plant
from wearline.assessment.as_json import as_json
from wearline.assessment.packing import pack
from wearline.decisions import Decisions


def assessment(scheduler=None):
    return plant.assess(two_classes(), Decisions(), date.today(), scheduler)


def test_workers_on_this_machine_give_identical_results(monkeypatch):
    alone = assessment()
    monkeypatch.setattr(plant, "_SERIES_WORTH_WORKERS", 0)
    monkeypatch.setattr("joblib.cpu_count", lambda: 2)
    assert pack(assessment()) == pack(alone)
    assert os.getpid() not in set(parallel.run_each(os.getpid, [(), ()], in_parallel=True))


@pytest.mark.skipif(os.name != "posix", reason="elsewhere, idle workers leave after a few minutes")
def test_workers_end_with_a_process_that_is_killed():
    script = (
        "import joblib, os; from wearline.assessment.parallel import run_each; joblib.cpu_count = lambda: 2\n"
        "import time; list(run_each(time.sleep, [(0.1,)] * 2, True)); os.kill(os.getpid(), 9)"
    )
    # The output stays open, and so this waits, for as long as any worker lives.
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=120).returncode == -9


def test_a_dask_cluster_gives_identical_results(wearline, scratch_database, monkeypatch):
    distributed = pytest.importorskip("distributed")
    with closing(Store(scratch_database)) as store:
        store.add(two_classes(), "generated", COMMAND_LINE)
    on_loopback = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "scheduler_kwargs": {"dashboard": False},
    }
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, **on_loopback) as cluster:
        assert pack(assessment(cluster.scheduler_address)) == pack(assessment())
        code, output, _ = wearline("assess", "--scheduler", cluster.scheduler_address, "--format", "json")
        workers = set(parallel.run_each(os.getpid, [()], False, cluster.scheduler_address))
        monkeypatch.setattr(parallel, "source_digest", lambda: str(os.getpid()))
        with pytest.raises(RecordsError, match="same release of Wearline"):
            assessment(cluster.scheduler_address)
    assert (code, json.loads(output)) == (0, as_json(assessment()))
    assert len(workers - {os.getpid()}) == 1


def test_a_scheduler_that_does_not_answer_is_explained(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(parallel, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        with pytest.raises(RecordsError, match="Cannot reach a Dask scheduler"):
            assessment(f"tcp://127.0.0.1:{not_listening.getsockname()[1]}")
