"""Attempts on a Dask cluster."""

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from distributed import Client, KilledWorker
from distributed.comm.addressing import get_address_host_port

from arpa_catalog.errors import ArpaError
from arpa_catalog.search.sweep.workers import Workers, code_identity

_SECONDS_TO_CONNECT = 10
_SECONDS_WITHOUT_WORKERS = 60
_RESUME = "search again to resume"


@contextmanager
def dask_workers(address: str, jobs: int | None, say: Callable[[str], None]) -> Iterator[Workers]:
    """Run attempts on a cluster, by default as many at once as it has threads.

    The scheduler gives the attempt of a worker that dies to another. Workers write no file.
    """
    with _connect(address) as client:
        cluster = _Cluster(client, address, say)
        if not (width := jobs or cluster.threads()):
            raise ArpaError(
                f"the scheduler at {address} has no workers: start some, or give --jobs"
            )
        cluster.require_package()
        try:
            yield Workers(client.get_executor(pure=False), width, cluster.require_workers)
        except (ArpaError, BrokenPipeError):
            raise
        except KilledWorker:
            raise ArpaError(
                f"an attempt killed workers at {address}, perhaps for lack of memory: {_RESUME}"
            ) from None
        except Exception as error:
            cluster.threads()  # Dask has many errors for a lost scheduler, so ask it
            cluster.require_package()
            raise ArpaError(f"the search stopped on {error!r}: {_RESUME}") from None


def _connect(address: str) -> Any:
    for name in ("distributed", "distributed.client"):  # they log each failure with a traceback
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        if not get_address_host_port(address)[1]:
            raise ValueError("it needs a port, as in tcp://127.0.0.1:8786")
        return Client(  # type: ignore[no-untyped-call]
            address, timeout=_SECONDS_TO_CONNECT, set_as_default=False
        )
    except (OSError, ValueError) as error:
        raise ArpaError(f"cannot reach a Dask scheduler at {address}: {error}") from None


class _Cluster:
    """The state of a cluster, as its scheduler reports it."""

    def __init__(self, client: Any, address: str, say: Callable[[str], None]) -> None:
        self._client, self._address, self._say = client, address, say
        self._empty_since: float | None = None

    def threads(self) -> int:
        """Count the threads of the workers that are alive."""
        with suppress(Exception):
            if self._client.status == "running":
                return sum(self._client.nthreads(callback_timeout=_SECONDS_TO_CONNECT).values())
        raise ArpaError(
            f"the connection to the scheduler at {self._address} was lost: "
            f"see that it runs, and {_RESUME}"
        )

    def require_workers(self) -> None:
        """Give workers a little time to start or to come back, and then give up."""
        if self.threads():
            self._empty_since = None
        elif self._empty_since is None:
            self._empty_since = time.monotonic()
            self._say(f"The cluster has no workers. Waiting {_SECONDS_WITHOUT_WORKERS} s for one.")
        elif time.monotonic() - self._empty_since > _SECONDS_WITHOUT_WORKERS:
            raise ArpaError(
                f"the scheduler at {self._address} has no workers: start some, and {_RESUME}"
            )

    def require_package(self) -> None:
        """Name a scheduler or worker whose package is missing, or too old to say what it is."""
        try:
            identities = {self._client.run_on_scheduler(code_identity)}
            identities |= set(self._client.run(code_identity).values())
        except Exception:
            identities = set()
        if identities != {code_identity()}:
            raise ArpaError(
                f"the cluster at {self._address} does not run arpa-catalog {code_identity()}: "
                "install the same package on the scheduler and every worker"
            )
