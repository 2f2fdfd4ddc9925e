"""Whether a catalogue's folder holds the files that it should, and no others."""

import re
from collections.abc import Iterator, Sequence

from arpa_catalog.store import codec, layout
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.entries import Entry
from arpa_catalog.store.literature import CHECKSUMS
from arpa_catalog.store.location import SETTINGS
from arpa_catalog.store.record_files import FILES

# A new catalogue takes over the ledger for every q, and the records are checked by themselves.
_ALLOWED = re.compile(
    rf"labels/q\d\d\.json|records/(journal\.json|({'|'.join(FILES)})/[^/]+\.json(\.xz)?)"
)


def file_problems(catalog: Catalog, entries: Sequence[Entry]) -> Iterator[str]:
    """Name each file that is missing, changed or stray. Hidden files are no part of a catalogue."""
    folder, manifest = catalog.folder, catalog.manifest
    if manifest.release != catalog.settings.release:
        yield (
            f"{layout.MANIFEST}: the release is {manifest.release}, "
            f"but {SETTINGS} says {catalog.settings.release}"
        )
    if not ((folder / "LICENSE").is_file() and codec.read_bytes(folder / "LICENSE").strip()):
        yield "LICENSE: it is missing or empty"
    pinned = CHECKSUMS | manifest.schemas
    for name, checksum in pinned.items():
        if not (folder / name).is_file():
            yield f"{name}: it is missing"
        elif layout.short_checksum(codec.read_bytes(folder / name)) != checksum:
            yield f"{name}: it has changed"
    expected = {SETTINGS, "LICENSE", layout.MANIFEST, layout.FAMILIES, *pinned}
    expected |= {layout.entries_name(entry.q) for entry in entries}
    expected |= {layout.array_name(design.label) for entry in entries for design in entry.designs}
    for path in sorted(folder.rglob("*")):
        name = path.relative_to(folder).as_posix()
        is_known = name in expected or _ALLOWED.fullmatch(name) or "/." in f"/{name}"
        if path.is_file() and not is_known:
            yield f"{name}: it is no part of this catalogue"
