"""Which files of a site's folder a build wrote, and which of them the next build can keep."""

import gzip
import zlib
from pathlib import Path
from typing import Annotated, NamedTuple, Self

from msgspec import Meta, Struct

from arpa_catalog.checksums import holds
from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.packing import packed
from arpa_catalog.store import codec
from arpa_catalog.store.atomic import write_atomically

INVENTORY = ".arpa-catalog-site"

# No part of it is hidden, so it cannot lead out of the folder.
SitePath = Annotated[str, Meta(pattern=r"^[^./\\:][^/\\:]*(/[^./\\][^/\\]*)*$")]


class Item(NamedTuple):
    """A file that a build wrote. One with a `source` depends on nothing else, and can be kept."""

    checksum: str
    size: int
    source: str | None = None


class Inventory(Struct, frozen=True):
    """The files of one build. Its `edition` is the checksum of all that they were made from."""

    edition: str | None
    files: dict[SitePath, Item]

    @classmethod
    def load(cls, site: Path) -> Self | None:
        """Read a site's inventory. MkDocs itself, and releases up to 1.3.0, leave only a mark."""
        try:
            return codec.decode(gzip.decompress((site / INVENTORY).read_bytes()), cls, INVENTORY)
        except (ArpaError, OSError, EOFError, zlib.error):
            return None

    def save(self, site: Path) -> None:
        """Put the inventory in its folder."""
        write_atomically(site / INVENTORY, packed([codec.encode(self)]))

    def is_intact(self, site: Path) -> bool:
        """Tell whether every file is there, as it was written."""
        return all(holds(site / path, item.checksum) for path, item in self.files.items())
