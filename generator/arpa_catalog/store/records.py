"""What cannot be recomputed quickly: found designs and steps, and the proofs of bounds.

A record is one file, named for its content. Records are only ever added, so any number of searches
can store theirs at once.
"""

import lzma
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Self, TypeVar

from arpa_catalog.checksums import checksum_of_files, files_in
from arpa_catalog.errors import ArpaError, CheckFailed
from arpa_catalog.pairs.labels import RECORD_NAME
from arpa_catalog.store import codec
from arpa_catalog.store.atomic import write_atomically
from arpa_catalog.store.layout import MANIFEST
from arpa_catalog.store.record_files import FILES, FoundDesign, Record, require_sound
from arpa_catalog.store.step_file import FoundStep

R = TypeVar("R", bound=Record)

_PACKED_ABOVE = 100_000  # bytes. Long counts recur, but too far apart for gzip to notice.


class Records:
    """The records/ folder of a catalogue. Those known to be intact need no check of their names."""

    def __init__(self, catalog: Path, *, are_intact: bool = False) -> None:
        self.folder = catalog / "records"
        self._are_intact = are_intact
        self._kept: dict[str, Record] = {}
        self._written: list[Path] = []

    def path(self, name: str) -> Path:
        """Return where a record is kept."""
        packed = self.folder / f"{name}.json.xz"
        return packed if packed.exists() else packed.with_suffix("")

    def names(self, max_q: int | None = None) -> list[str]:
        """List the records, or those with q ≤ max_q."""
        names = []
        for part in FILES:
            for path in sorted((self.folder / part).glob("[!.]*.json*")):
                name = f"{part}/{path.name.removesuffix('.xz').removesuffix('.json')}"
                if not re.fullmatch(RECORD_NAME, name):
                    raise ArpaError(f"{path} is not named like a record: use `arpa-catalog add`")
                if max_q is None or q_of(name) <= max_q:
                    names.append(name)
        return names

    def checksum(self, names: Iterable[str]) -> str:
        """Return one checksum for the files of the named records, of which some may be missing."""
        return checksum_of_files(self.folder, files_in(*map(self.path, names)))

    def load(self, name: str) -> Record:
        """Read a record, and make sure that it is still what its name says."""
        if not self.path(name).exists():
            raise CheckFailed(f"the record {self.path(name)} is missing")
        record = self._read(name)
        if not self._are_intact and record.name != name:
            raise CheckFailed(
                f"{self.path(name)} has changed, as its content is {record.name}: restore it"
            )
        return record

    def text(self, name: str) -> bytes:
        """Return a record's JSON, unchecked."""
        return codec.read_json(self.path(name))

    def load_as(self, kind: type[R], name: str) -> R:
        """Read a record that must be of one kind. Steps and rows are kept, as many use them."""
        record = self._kept.get(name) or self.load(name)
        if isinstance(record, FoundStep | FoundDesign):
            self._kept[name] = record
        if not isinstance(record, kind):
            raise CheckFailed(f"{self.path(name)} is not the kind of record that is needed")
        return record

    def step(self, name: str) -> FoundStep:
        """Read a record that must be a step."""
        return self.load_as(FoundStep, name)

    def load_all(self, names: Iterable[str] | None = None) -> list[Record]:
        """Read the named records, or all."""
        return [self.load(name) for name in (self.names() if names is None else names)]

    def store(self, record: Record) -> Path:
        """Check a record exactly, and write it unless it is there already."""
        path = self.path(record.name)
        if not path.exists():
            require_sound(record)
            content = _encoded(record)
            if len(content) > _PACKED_ABOVE:
                path, content = path.with_suffix(".json.xz"), lzma.compress(content)
            write_atomically(path, content)
            self._written.append(path)
        return path

    @contextmanager
    def on_trial(self) -> Iterator[Self]:
        """Take back the records that are stored in the block, if it fails before they are used."""
        manifest = self.folder.parent / MANIFEST
        before = manifest.exists() and manifest.read_bytes()
        try:
            yield self
        except BaseException:
            if before == (manifest.exists() and manifest.read_bytes()):
                for path in self._written:
                    path.unlink()
            raise

    def _read(self, name: str) -> Record:
        path = self.path(name)
        file = codec.load(path, FILES[name.partition("/")[0]])
        try:
            record: Record = file.record()
        except (ArpaError, ValueError) as error:  # Python limits the digits of a number
            raise ArpaError(f"cannot parse {path}: {error}") from None
        return record


def q_of(name: str) -> int:
    """Return the number of columns that a record is about."""
    return int(name.split("-")[1])


def _encoded(record: Record) -> bytes:
    return codec.encode(FILES[record.name.partition("/")[0]].of(record))
