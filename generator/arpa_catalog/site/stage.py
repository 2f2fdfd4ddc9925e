"""Writing the generated pages and the downloads as ordinary files, for a site generator to take."""

import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache, lru_cache, partial
from pathlib import Path

from arpa_catalog.cite.claims import CATALOG
from arpa_catalog.cite.release import STYLES
from arpa_catalog.compute.derivations import Derivations
from arpa_catalog.errors import ArpaError
from arpa_catalog.pairs.parameters import Triple, grid
from arpa_catalog.parallel import Pool
from arpa_catalog.site.files.bulk import SmallDesigns, bulk_files, checksum_list, record_files
from arpa_catalog.site.files.downloads import downloads
from arpa_catalog.site.files.font import math_font
from arpa_catalog.site.files.handover import handed_over
from arpa_catalog.site.inventory import Item
from arpa_catalog.site.pages.entry import entry_outline, entry_page, entry_path
from arpa_catalog.site.pages.overviews import DOWNLOADS, Overviews
from arpa_catalog.site.publication import Publication
from arpa_catalog.site.shelf import Lasting, Shelf, Shelved
from arpa_catalog.store.atomic import writing
from arpa_catalog.store.locking import exclusively

_STAMP = ".edition"


class Stage:
    """A folder that workers are filling. Meanwhile a site generator can work on the outlines."""

    def __init__(self, publication: Publication, shelf: Shelf, pool: Pool) -> None:
        self.folder, self._publication, self._shelf = shelf.folder, publication, shelf
        self._written: set[str] = set()
        self._shelved: dict[str, Shelved] = {}
        self._progress: Iterator[str] = iter(())
        self.is_fresh = not _holds(self.folder, publication)
        if self.is_fresh:
            triples = list(grid(publication.max_q))
            self._font = pool.aside(partial(_stage_font, shelf), size=len(triples))
            self._records = pool.aside(partial(_stage_records, publication, shelf), len(triples))
            job = partial(_stage_entry, publication, shelf)
            self._progress = self._fill(pool.start(job, triples, None))
        self._entries = publication.catalog.entries(publication.max_q)
        self._overviews = Overviews(publication, self._entries)
        self._early_overviews = [path for path in self._overviews.paths() if path != DOWNLOADS]

    def outlines(self) -> Iterator[tuple[str, str]]:
        """Yield each page with its blocks of HTML left empty, in the order of their writing."""
        for path in self._early_overviews:
            yield path, self._overviews.outline(path)
        for entry in self._entries:
            yield entry_path(entry), entry_outline(self._publication, entry)
        yield DOWNLOADS, self._overviews.outline(DOWNLOADS)

    def page(self, path: str) -> str:
        """Wait until a page is written, and return it."""
        while path not in self._written and (written := next(self._progress, None)):
            self._written.add(written)
        return (self.folder / path).read_text(encoding="utf-8")

    def files(self) -> list[Path]:
        """Wait until everything is written, and list the folder's files that are not pages."""
        self._written.update(self._progress)
        return [
            path for path in self.folder.rglob("[!.]*") if path.suffix != ".md" and path.is_file()
        ]

    def without_pages(self) -> dict[str, Item]:
        """Wait until everything is written, delete the pages, and return the other files."""
        self._written.update(self._progress)
        with writing(self.folder):
            for path in self._written:
                (self.folder / path).unlink()
        return {path: file.item for path, file in self._shelved.items()}

    def _fill(self, results: Iterator[dict[str, Shelved]]) -> Iterator[str]:
        """Yield each page once it is written. What needs no arrays comes while the workers run."""
        publication, shelf, shelved = self._publication, self._shelf, self._shelved
        shelved |= shelf.put(dict(bulk_files(publication, self._entries)))
        citation = partial(publication.release.write, citations=[CATALOG], paper=True)
        shelved |= shelf.put({f"cite/cite.{style}": citation(style).encode() for style in STYLES})
        yield from self._put_overviews(self._early_overviews)
        small = SmallDesigns(publication, shelf)
        for entry, files in zip(self._entries, results, strict=True):
            shelved |= files
            small.add(entry)
            yield entry_path(entry)
        shelved |= self._records() | shelf.put({"data/small-designs.zip": small.closed()})
        shelved |= shelf.put({"data/SHA256SUMS": checksum_list(shelved)})
        shelved |= shelf.put(handed_over(publication, self._entries, _sizes(shelved)))
        shelved |= self._font()
        last = self._put_overviews([DOWNLOADS])
        shelf.put({_STAMP: repr(publication).encode()})
        yield from last

    def _put_overviews(self, paths: Sequence[str]) -> Sequence[str]:
        sizes = _sizes(self._shelved)
        self._shelf.put({path: self._overviews.page(path, sizes).encode() for path in paths})
        return paths


@contextmanager
def staging(publication: Publication, shelf: Shelf) -> Iterator[Stage]:
    """Start to fill the shelf's folder, unless it already holds this publication."""
    folder = shelf.folder
    with writing(folder):
        if not (folder / _STAMP).exists() and folder.exists() and any(folder.glob("[!.]*")):
            raise ArpaError(f"{folder} is not empty, and the build did not make it")
        folder.mkdir(parents=True, exist_ok=True)
    with exclusively(folder), Pool() as pool:
        yield Stage(publication, shelf, pool)


def _holds(folder: Path, publication: Publication) -> bool:
    """Tell whether the folder holds this publication, and empty it if not."""
    stamp = folder / _STAMP
    with writing(folder):
        if stamp.exists() and stamp.read_text(encoding="utf-8") == repr(publication):
            return True
        stamp.write_bytes(b"")
        for path in list(folder.glob("[!.]*")):
            shutil.rmtree(path) if path.is_dir() else path.unlink()
    return False


def _stage_entry(publication: Publication, shelf: Shelf, triple: Triple) -> dict[str, Shelved]:
    """Write an entry's files and its page. Only the arrays that either needs are built."""
    entry = publication.catalog.entry(*triple)
    prefix = f"arpa/{entry.id}/"
    with _derivations(publication).of(entry) as derivations:
        built = cache(lambda label: derivations[label].as_published())
        by_name = downloads(publication, entry, derivations, built)
        files = shelf.put({prefix + name: file for name, file in by_name})
        sizes = {path.removeprefix(prefix): size for path, size in _sizes(files).items()}
        page = entry_page(publication, entry, lambda label: built(label).pair, sizes)
    shelf.put({entry_path(entry): page.encode()})
    return files


@lru_cache(maxsize=1)  # once in each process
def _derivations(publication: Publication) -> Derivations:
    entries = publication.catalog.entries(publication.max_q)
    return Derivations(publication.catalog, (d for entry in entries for d in entry.designs))


def _stage_records(publication: Publication, shelf: Shelf) -> dict[str, Shelved]:
    return shelf.put(dict(record_files(publication)))


def _stage_font(shelf: Shelf) -> dict[str, Shelved]:
    return shelf.put({"assets/math.woff2": Lasting("STIX Two Math", math_font)})


def _sizes(files: Mapping[str, Shelved]) -> dict[str, int]:
    return {path: file.size for path, file in files.items()}
