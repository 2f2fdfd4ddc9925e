"""One writer to a folder, whose files change all together or not at all.

New files are staged beside the old ones, and one rename marks the set as ready. Before it the old
files are untouched. After it, whoever next holds the lock moves them into place. Nothing is moved
without the lock.
"""

import shutil
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from arpa_catalog.errors import ArpaError
from arpa_catalog.store.atomic import write_atomically, writing

_STAGED, _READY, _LOCK = ".staged", ".ready", ".lock"
_SECONDS_TO_MOVE = 60


class Busy(ArpaError):
    """Another command holds a folder's lock."""


@contextmanager
def exclusively(folder: Path) -> Iterator[None]:
    """Keep other commands from writing a folder meanwhile. Calls may nest."""
    from filelock import FileLock, Timeout  # slow to import, and readers seldom need it

    lock = FileLock(folder.resolve() / _LOCK, timeout=0, is_singleton=True)
    with writing(folder):
        try:
            lock.acquire()
        except Timeout:
            raise Busy(f"another command is writing {folder}: wait for it to end") from None
    try:
        _move_into_place(folder)
        yield
    finally:
        lock.release()


def write_together(folder: Path, files: Mapping[str, bytes]) -> None:
    """Replace several files of a folder, all or none."""
    staged = folder / _STAGED
    with exclusively(folder), writing(folder):
        shutil.rmtree(staged, ignore_errors=True)
        try:
            staged.mkdir()
            for name, content in files.items():
                if not (folder / name).is_file() or (folder / name).read_bytes() != content:
                    write_atomically(staged / name, content)
            staged.rename(folder / _READY)
        finally:
            shutil.rmtree(staged, ignore_errors=True)
            _move_into_place(folder)


def wait_until_whole(folder: Path) -> None:
    """Let a writer finish moving its files before they are read, or finish for one that died."""
    deadline = time.monotonic() + _SECONDS_TO_MOVE
    while (folder / _READY).is_dir():
        waiting = [Busy] if time.monotonic() < deadline else []
        with suppress(*waiting), exclusively(folder):
            return
        time.sleep(0.02)


def _move_into_place(folder: Path) -> None:
    ready = folder / _READY
    if not ready.is_dir():
        return
    with writing(folder):
        for path in [path for path in ready.rglob("*") if path.is_file()]:
            target = folder / path.relative_to(ready)
            target.parent.mkdir(parents=True, exist_ok=True)
            path.replace(target)
        shutil.rmtree(ready)
