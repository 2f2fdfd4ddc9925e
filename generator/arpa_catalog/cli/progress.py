"""Progress and messages, on standard error."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

INTERRUPTED = 130  # the exit status after Ctrl-C
_SECONDS_BETWEEN_LINES = 10


def say(message: str) -> None:
    """Print a message as it is."""
    print(message, file=sys.stderr, flush=True)


def track(items: Iterable[T], title: str, total: int) -> Iterator[T]:
    """Show a bar on a terminal, or a line now and then in a log, and at the end the time taken."""
    from rich.console import Console  # slow to import
    from rich.progress import MofNCompleteColumn, Progress

    start = last = time.monotonic()
    is_terminal = sys.stderr.isatty()
    with Progress(
        *Progress.get_default_columns(),
        MofNCompleteColumn(),
        console=Console(stderr=True),
        transient=True,
        disable=not is_terminal,
    ) as bar:
        task = bar.add_task(title, total=total)
        for done, item in enumerate(items, start=1):
            yield item
            bar.advance(task)
            if not is_terminal and time.monotonic() - last > _SECONDS_BETWEEN_LINES:
                last = time.monotonic()
                say(f"{title}: {done:,} of {total:,}")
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
