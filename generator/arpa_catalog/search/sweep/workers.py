"""Attempts in other processes, wherever those are, and the local ones."""

import hashlib
import pickle
import time
from collections.abc import Callable, Collection, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import cache
from multiprocessing import active_children
from pathlib import Path
from typing import NamedTuple

from arpa_catalog.errors import ArpaError
from arpa_catalog.parallel import most_processes, process_pool, worker_died
from arpa_catalog.store.record_files import Record
from arpa_catalog.version import __version__

_SECONDS_BETWEEN_LOOKS = 1


class Job(NamedTuple):
    """An attempt, ready to be sent to a worker."""

    task: str
    method: str
    seconds: float
    run: Callable[[], Iterable[Record]]


class Outcome(NamedTuple):
    """What an attempt found, and the processor time that it took."""

    records: list[Record]
    seconds: float


class Workers(NamedTuple):
    """An executor, how many attempts to keep in it, and a check that it can still run them."""

    executor: Executor
    width: int
    require_alive: Callable[[], None] = lambda: None

    def submit(self, job: Job) -> Future[Outcome]:
        """Start an attempt. It stays packed until its worker is known to have the same code."""
        return self.executor.submit(_attempt, code_identity(), pickle.dumps(job))

    def finished(self, running: Collection[Future[Outcome]]) -> set[Future[Outcome]]:
        """Wait until some of the attempts have ended."""
        while not (done := wait(running, _SECONDS_BETWEEN_LOOKS, FIRST_COMPLETED).done):
            self.require_alive()
        return done


@contextmanager
def local_workers(jobs: int) -> Iterator[Workers]:
    """Run attempts in so many processes, which end with this one, however it ends."""
    others = set(active_children())
    pool = process_pool(jobs)
    try:
        yield Workers(pool, most_processes(jobs))
    except BrokenProcessPool:
        raise worker_died() from None
    finally:
        for process in set(active_children()) - others:
            process.kill()
        pool.shutdown(cancel_futures=True)


@cache
def code_identity() -> str:
    """Name this package's version and its source, which can change while the version stays."""
    package, digest = Path(__file__).parents[2], hashlib.sha256()
    for name in sorted(path.relative_to(package).as_posix() for path in package.rglob("*.py")):
        digest.update((package / name).read_bytes().replace(b"\r\n", b"\n"))
    return f"{__version__} (source {digest.hexdigest()[:12]})"


def _attempt(identity: str, packed: bytes) -> Outcome:
    """Run on a worker. A failure of the attempt is an ArpaError, unlike one of the workers."""
    if identity != code_identity():
        raise ArpaError(
            f"a worker runs arpa-catalog {code_identity()}, but this command is {identity}: "
            "install the same package on every worker"
        )
    name = "an attempt"
    try:
        job = pickle.loads(packed)
        name, start = f"the attempt {job.method} on {job.task}", time.thread_time()
        return Outcome(list(job.run()), max(time.thread_time() - start, 0.001))
    except ArpaError:
        raise
    except Exception as error:
        raise ArpaError(f"{name} failed on its worker, with {error!r}") from None
