"""Time and peak memory of one piece of work, in a fresh process."""

import cProfile
import multiprocessing
import pstats
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass

import psutil

_SAMPLE_SECONDS = 0.05


@dataclass
class Cost:
    """Processor time and memory are those of the process and its workers together."""

    seconds: float = 0.0
    cpu_seconds: float = 0.0
    peak_bytes: int = 0


def in_fresh_process(work: Callable, *arguments: object):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_then_stop_workers, work, *arguments).result()


def _then_stop_workers(work, *arguments):
    try:
        return work(*arguments)
    finally:
        for worker in multiprocessing.active_children():
            worker.terminate()


@contextmanager
def measured(pid: int | None = None, profile: bool = False) -> Iterator[Cost]:
    """Measures this process, or the one with `pid`. The cost is filled in on leaving the block."""
    root, cost, done = psutil.Process(pid), Cost(), threading.Event()
    family, cpu = [root, *root.children(recursive=True)], {}

    def sample():
        memory = 0
        for process in family:
            with suppress(psutil.Error):
                cpu[process.pid] = sum(process.cpu_times()[:2])
                memory += process.memory_info().rss
        cost.peak_bytes = max(cost.peak_bytes, memory)
        return sum(cpu.values())

    def keep_sampling():
        samples = 0
        while not done.wait(_SAMPLE_SECONDS):
            if (samples := samples + 1) % 20 == 0:
                family[1:] = root.children(recursive=True)
            sample()

    sampler, profiler = threading.Thread(target=keep_sampling), cProfile.Profile()
    cpu_before, started = sample(), time.perf_counter()
    sampler.start()
    if profile:
        profiler.enable()
    try:
        yield cost
    finally:
        profiler.disable()
        cost.seconds = time.perf_counter() - started
        done.set()
        sampler.join()
        cost.cpu_seconds = sample() - cpu_before
    if profile:
        pstats.Stats(profiler, stream=sys.stderr).sort_stats("cumulative").print_stats(60)
