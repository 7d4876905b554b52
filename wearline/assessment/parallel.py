"""Runs independent pieces of work here, on this machine's cores, or on a Dask cluster."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from data.errors import RecordsError

Result = TypeVar("Result")

_CONNECT_SECONDS = 10


def run_each(
    work: Callable[..., Result],
    tasks: Sequence[tuple[Any, ...]],
    in_parallel: bool,
    scheduler: str | None = None,
) -> Iterable[Result]:
    if scheduler:
        return _on_cluster(work, tasks, scheduler)
    if not in_parallel or len(tasks) < 2:
        return (work(*task) for task in tasks)
    from joblib import Parallel, delayed

    # max_nbytes=None: a task is thousands of small arrays, and looking each over for memory-mapping is slow.
    return Parallel(n_jobs=-1, return_as="generator", max_nbytes=None)(delayed(work)(*task) for task in tasks)


def _on_cluster(
    work: Callable[..., Result], tasks: Sequence[tuple[Any, ...]], scheduler: str
) -> list[Result]:
    from joblib import Parallel, delayed, parallel_config

    try:
        from distributed import Client
    except ImportError:
        raise RecordsError("--scheduler needs Dask. Install Wearline with its dask extra.") from None
    try:
        client = Client(scheduler, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise RecordsError(f"Cannot reach a Dask scheduler at {scheduler}: {error}") from None
    with client, parallel_config(backend="dask"):
        return list(Parallel(n_jobs=-1)(delayed(work)(*task) for task in tasks))
