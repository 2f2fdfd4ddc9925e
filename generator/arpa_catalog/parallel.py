"""Long jobs on every core, with progress."""

import atexit
import gc
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor
from functools import cache, partial
from operator import call
from typing import Protocol, Self, TypeVar

from arpa_catalog.errors import ArpaError

T = TypeVar("T")
U = TypeVar("U")

_MOST_WORKERS = 8
_MOST_ON_WINDOWS = 61  # ProcessPoolExecutor refuses more
_FEWEST_ITEMS = 300  # a shorter job is done before processes would have started


class Track(Protocol):
    """Shows the progress of a step while its items are consumed."""

    def __call__(self, items: Iterable[T], title: str, total: int) -> Iterable[T]: ...


def silently(items: Iterable[T], title: str, total: int) -> Iterable[T]:
    """Show no progress."""
    return items


class Pool:
    """Worker processes, started for the first long job and ended on leaving the `with` block."""

    def __init__(self, track: Track = silently) -> None:
        self._track = track
        self._executor: Executor | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._executor:
            self._executor.shutdown(cancel_futures=True)

    def start(self, job: Callable[[T], U], items: Sequence[T], title: str | None) -> Iterator[U]:
        """Return a job's results in order. The workers go on while the caller does other work."""
        return self._collect(self._map(job, items, len(items)), title, len(items))

    def aside(self, job: Callable[[], U], size: int) -> Callable[[], U]:
        """Start one job that covers so many items. Return a call that waits for its result."""
        results = self._collect(self._map(call, [job], size), None, 1)
        return cache(partial(next, results))

    def _map(self, job: Callable[[T], U], items: Sequence[T], size: int) -> Iterator[U]:
        workers = min(os.cpu_count() or 1, _MOST_WORKERS)
        if workers == 1 or size < _FEWEST_ITEMS:
            return map(job, items)
        self._executor = self._executor or process_pool(workers)
        try:
            return self._executor.map(job, items, chunksize=8)
        except BrokenExecutor:
            raise worker_died() from None

    def _collect(self, results: Iterator[U], title: str | None, total: int) -> Iterator[U]:
        try:
            yield from self._track(results, title, total) if title else results
        except BrokenExecutor:
            raise worker_died() from None


def most_processes(wanted: int) -> int:
    """Return how many processes one pool can have, of so many."""
    return min(wanted, _MOST_ON_WINDOWS) if sys.platform == "win32" else wanted


def process_pool(workers: int) -> Executor:
    """Return a pool whose processes leave Ctrl-C to this one, and end when it does."""
    from concurrent.futures import ProcessPoolExecutor  # slow to import
    from multiprocessing import get_context

    context = get_context("spawn")
    return ProcessPoolExecutor(most_processes(workers), context, initializer=_follow_parent)


def worker_died() -> ArpaError:
    """Return the error for a pool that has lost a process."""
    return ArpaError("a worker process died, perhaps for lack of memory: run the command again")


def collect_garbage_seldom() -> None:
    """Spare a process of ours a fifth of its time. It holds millions of objects, and few cycles."""
    gc.set_threshold(20_000, 500)


def _follow_parent() -> None:
    from multiprocessing import parent_process

    def wait() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    collect_garbage_seldom()
    atexit.register(os._exit, 0)  # to free its objects one by one would keep the parent waiting
    if sys.platform != "win32":
        os.nice(5)  # the parent's share of the work cannot be divided, so it goes first
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # HiGHS prints there, among the results
    threading.Thread(target=wait, daemon=True).start()
