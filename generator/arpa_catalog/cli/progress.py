"""Progress and messages, on standard error."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")

INTERRUPTED = 130  # the exit status after Ctrl-C
_SECONDS_BETWEEN_LINES = 10


def say(message: str) -> None:
    """Print a message as it is."""
    print(message, file=sys.stderr, flush=True)


@contextmanager
def progress(total: float) -> Iterator[Callable[[float, str], None]]:
    """Give a call that takes the work done, and a status to show with it.

    A terminal gets a bar, and a log gets the status now and then.
    """
    from rich.console import Console  # slow to import
    from rich.progress import Progress

    last, is_terminal = time.monotonic(), sys.stderr.isatty()
    with Progress(console=Console(stderr=True), transient=True, disable=not is_terminal) as bar:
        task = bar.add_task("", total=total)

        def show(done: float, status: str) -> None:
            nonlocal last
            if is_terminal:
                bar.update(task, completed=done, description=status)
            elif time.monotonic() - last > _SECONDS_BETWEEN_LINES:
                last = time.monotonic()
                say(status)

        yield show


def track(items: Iterable[T], title: str, total: int) -> Iterator[T]:
    """Show progress while the items are consumed, and at the end the time taken."""
    start = time.monotonic()
    with progress(total) as show:
        show(0, title)
        for done, item in enumerate(items, start=1):
            yield item
            show(done, f"{title}: {done:,} of {total:,}")
    if total:
        say(f"{title}: {total:,} in {time.monotonic() - start:.1f} s")


def track_bytes(pieces: Iterable[bytes], title: str) -> Iterator[bytes]:
    """Say now and then how much of a long file is written."""
    last, written = time.monotonic(), 0
    for piece in pieces:
        yield piece
        written += len(piece)
        if time.monotonic() - last > _SECONDS_BETWEEN_LINES / 2:
            last = time.monotonic()
            say(f"{title}: {written // 10**6:,} MB so far")
