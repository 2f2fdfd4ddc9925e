"""The whole catalogue at once, and each finished release, for programs and scripts."""

import io
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import groupby

from arpa_catalog.site.files.downloads import lasting
from arpa_catalog.site.publication import Publication
from arpa_catalog.site.shelf import Lasting, Shelf, Shelved
from arpa_catalog.store import codec, layout
from arpa_catalog.store.entries import Entry
from arpa_catalog.store.records import q_of
from arpa_catalog.store.releases import releases_of
from arpa_catalog.store.schemas import recipe_schema, schema_files
from arpa_catalog.store.values import as_csv, values_of

MOST_SMALL_ROWS = 500  # distinct rows of a design in the archive of small ones


def checksum_list(files: Mapping[str, Shelved]) -> bytes:
    """List checksums by path, as ``sha256sum --check`` reads them at the site's root."""
    return "".join(f"{files[path].sha256}  {path}\n" for path in sorted(files)).encode()


def record_files(publication: Publication) -> Iterator[tuple[str, Lasting]]:
    """Yield the proofs by cases and the steps, each with its path."""
    catalog = publication.catalog
    paths = {
        layout.proof_path(name): name
        for name in catalog.manifest.records
        if name.startswith("proofs/") and q_of(name) <= publication.max_q
    }
    recipes = (d.recipe for entry in catalog.entries(publication.max_q) for d in entry.designs)
    names = (name for recipe in recipes for name in recipe.records())
    paths |= {layout.step_path(name): name for name in names if name.startswith("steps/")}
    for path, name in paths.items():
        yield lasting(path, name, partial(catalog.records.text, name))


def bulk_files(publication: Publication, entries: Sequence[Entry]) -> Iterator[tuple[str, bytes]]:
    """Yield the values, the bases and the schemas, each with its path."""
    catalog, release = publication.catalog, publication.release
    values = [values_of(entry) for entry in entries]
    head = {"format": "arpa-index/1", "release": release.number, "standing": release.standing}
    yield "data/index.json", codec.encode(head | {"entries": values})
    for frozen in releases_of(catalog).values():
        yield frozen.values_name, frozen.values()
    yield "data/values.csv", as_csv(values)
    yield "data/families.json", codec.read_bytes(catalog.folder / layout.FAMILIES)
    for p, families in groupby(catalog.families(), key=lambda family: family.p):
        file = layout.FamiliesFile("arpa-families/1", list(families))
        yield f"data/families/{p}.json", codec.encode(file)
    for name, schema in (*schema_files(), recipe_schema()):
        yield f"data/{name}", schema


class SmallDesigns:
    """The archive of the short designs, which takes each entry once its files are on the shelf."""

    def __init__(self, publication: Publication, shelf: Shelf) -> None:
        self._shelf, self._content = shelf, io.BytesIO()
        self._archive = zipfile.ZipFile(self._content, "w")
        self._write("LICENSE", codec.read_bytes(publication.catalog.folder / "LICENSE"))

    def add(self, entry: Entry) -> None:
        """Take the plain CSV files of an entry's short designs."""
        for design in entry.designs:
            name = design.files.get("csv", "")
            if name.endswith(".csv") and design.distinct_rows <= MOST_SMALL_ROWS:
                self._write(name, self._shelf.read(f"arpa/{entry.id}/{name}"))

    def closed(self) -> bytes:
        """Return the file."""
        self._archive.close()
        return self._content.getvalue()

    def _write(self, name: str, file: bytes) -> None:
        member = zipfile.ZipInfo(f"small-designs/{name}")  # dated 1980, so builds repeat
        member.external_attr = 0o644 << 16
        self._archive.writestr(member, file, zipfile.ZIP_DEFLATED)
