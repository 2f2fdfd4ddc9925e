"""The effort spent so far, by which a sweep resumes. Results themselves are in the records."""

from collections import defaultdict
from pathlib import Path
from typing import Annotated, Literal

from filelock import FileLock
from msgspec import Meta, Struct

from arpa_catalog.store import codec
from arpa_catalog.store.atomic import write_atomically, writing

Count = Annotated[int, Meta(ge=0, lt=2**31)]
Seconds = Annotated[float, Meta(ge=0)]


class Effort(Struct, frozen=True):
    """What one method has spent on one task, and how many of its attempts gave a record."""

    task: str
    method: str
    attempts: Count = 0
    successes: Count = 0
    seconds: Seconds = 0
    longest_limit: Seconds = 0

    def __add__(self, other: "Effort") -> "Effort":
        return Effort(
            self.task,
            self.method,
            self.attempts + other.attempts,
            self.successes + other.successes,
            round(self.seconds + other.seconds, 3),
            max(self.longest_limit, other.longest_limit),
        )


class JournalFile(Struct, frozen=True):
    """records/journal.json."""

    format: Literal["arpa-journal/1"]
    efforts: list[Effort]


class Journal:
    """The journal of a catalogue. Several sweeps may add to it at once."""

    def __init__(self, catalog: Path) -> None:
        self.path = catalog / "records" / "journal.json"
        self._lock = FileLock(catalog / ".journal.lock")
        self._efforts = self._read()

    def effort(self, task: str, method: str) -> Effort:
        """Return the total so far."""
        return self._efforts.get((task, method)) or Effort(task, method)

    def seconds_by_task(self) -> dict[str, float]:
        """Return the time of all methods together."""
        seconds: dict[str, float] = defaultdict(float)
        for effort in self._efforts.values():
            seconds[effort.task] += effort.seconds
        return dict(seconds)

    def add(self, effort: Effort) -> None:
        """Enter a finished attempt."""
        with writing(self.path), self._lock:
            self._efforts = self._read()
            name = effort.task, effort.method
            self._efforts[name] = self.effort(*name) + effort
            content = JournalFile("arpa-journal/1", [e for _, e in sorted(self._efforts.items())])
            write_atomically(self.path, codec.encode_listing(content, "efforts"))

    def _read(self) -> dict[tuple[str, str], Effort]:
        efforts = codec.load(self.path, JournalFile).efforts if self.path.exists() else []
        return {(effort.task, effort.method): effort for effort in efforts}
