"""Writing an archive, a piece at a time."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from operator import itemgetter
from typing import BinaryIO, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from arpa_catalog.cite.claims import CATALOG, of_design
from arpa_catalog.cite.release import Release
from arpa_catalog.compute.archive.members import member_name
from arpa_catalog.compute.archive.readme import readme
from arpa_catalog.compute.derivations import Derivations
from arpa_catalog.formats.csv import stream_csv
from arpa_catalog.formats.packing import packed_for
from arpa_catalog.pairs.compact.listing import stream
from arpa_catalog.parallel import Track, silently
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.derivation import Derivation
from arpa_catalog.store.entries import Design, Entry
from arpa_catalog.store.values import as_csv


class Archive(NamedTuple):
    """Designs of a catalogue, each with its entry, and the query that chose them."""

    catalog: Catalog
    release: Release
    query: str
    designs: Sequence[tuple[Entry, Design]]
    csv_limit: int  # MB

    @property
    def folder(self) -> str:
        """The one folder that holds every file, such as arpa-arrays-1.4.0-in-the-making."""
        return "-".join(["arpa-arrays", *re.findall(r"[\w.]+", self.release.name)])

    def names(self) -> list[str]:
        """Name the file of each design."""
        return [member_name(design, entry.q, self.csv_limit) for entry, design in self.designs]

    def write(self, file: BinaryIO, track: Track = silently) -> None:
        """Write the ZIP file. Each design is compared with its checksum."""
        members = [(*chosen, name) for chosen, name in zip(self.designs, self.names(), strict=True)]
        citations = [CATALOG, *(of_design(*chosen) for chosen in self.designs)]
        derivations = Derivations(self.catalog, (design for _, design in self.designs))
        # The fastest level, as a whole release has gigabytes of CSV.
        with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            for name, content in {
                "README.txt": readme(self.release, self.query, str(self.csv_limit)).encode(),
                "index.csv": as_csv([_line(*member) for member in members]),
                "cite.bib": self.release.write("bib", citations, paper=True).encode(),
            }.items():
                _add(archive, f"{self.folder}/{name}", [content])
            tracked = track(members, "Writing designs", len(members))
            for entry, its_members in groupby(tracked, itemgetter(0)):
                with derivations.of(entry) as by_label:
                    for _, design, name in its_members:
                        pieces = _content(by_label[design.label], name)
                        _add(archive, f"{self.folder}/{name}", pieces)


def _line(entry: Entry, design: Design, name: str) -> dict[str, object]:
    """Return a design's line in index.csv."""
    return {
        "label": design.label,
        "kind": design.kind,
        **entry.triple._asdict(),
        "rows": design.rows,
        "target_rows": design.target_rows,
        "distinct_rows": design.distinct_rows,
        "optimal": design.optimal,
        "file": name,
    }


def _content(derivation: Derivation, name: str) -> Iterable[bytes]:
    design = derivation.design
    if design.files:
        return packed_for(name, [derivation.as_published().csv])
    if not design.compact_sha256:  # an earlier release gave it no file
        derivation.checked_compact()
    file = derivation.compact_file()
    if name.endswith(".csv"):
        return stream_csv(stream(derivation.compact(design.label)))
    return packed_for(name, [file])


def _add(archive: ZipFile, name: str, pieces: Iterable[bytes]) -> None:
    with archive.open(name, "w") as member:  # dated 1980, so that the bytes repeat
        member.writelines(pieces)
    archive.getinfo(name).external_attr = 0o100644 << 16  # a file that anyone may read
