"""What one build of the site publishes: a catalogue, up to some q, perhaps at a known address."""

from dataclasses import asdict, dataclass
from functools import lru_cache
from pathlib import Path
from typing import Self

from arpa_catalog.checksums import checksum_of_code, checksum_of_files, files_in
from arpa_catalog.cite.release import Release, require_address
from arpa_catalog.compute.publishable import require_publishable
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.parallel import Track, silently
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.journal import Journal
from arpa_catalog.store.literature import Literature, load_literature
from arpa_catalog.store.location import bundled

CHANGELOG = "CHANGELOG.md"


@dataclass(frozen=True)
class Publication:
    """Small enough to send to each process, which then opens the catalogue once."""

    folder: Path
    max_q: int
    release: Release
    repository: str | None
    data: str  # these two are checksums, so equal publications give equal pages
    code: str

    @classmethod
    def of(
        cls,
        folder: Path | None,
        max_q: int | None,
        address: str | None,
        repository: str | None = None,
        track: Track = silently,
    ) -> Self:
        """Open a catalogue, and make sure that it reaches max_q and may be published."""
        catalog = Catalog(folder)
        max_q, repository = catalog.extent(max_q), require_address(repository)
        release = Release.of(catalog, address)
        require_publishable(catalog, track)
        carried = files_in(bundled() / "catalog/releases", bundled() / CHANGELOG)
        data = checksum_of_files(catalog.folder, files_in(catalog.folder))
        data += checksum_of_files(bundled(), carried)
        return cls(catalog.folder.resolve(), max_q, release, repository, data, checksum_of_code())

    @property
    def catalog(self) -> Catalog:
        """The catalogue."""
        return _open(self)[0]

    @property
    def literature(self) -> Literature:
        """The paper's tables."""
        return _open(self)[1]

    @property
    def seconds_searched(self) -> dict[str, float]:
        """The time that searches have spent, by the task's name in the journal."""
        return _open(self)[2]

    @property
    def changelog(self) -> str:
        """The package's changelog, with its links to the manual as they are on the site."""
        return (bundled() / CHANGELOG).read_text("utf-8").replace("](docs/", "](")

    @property
    def install_command(self) -> str | None:
        """The line that installs the package, if its repository is known."""
        return self.repository and f'pip install "git+{self.repository}"'

    @property
    def for_theme(self) -> dict[str, object]:
        """What theme/main.html says on every page. It is the `extra` of mkdocs.yml."""
        return {"release": asdict(self.release) | {"name": self.release.name}}

    def has(self, q: int, p: int, k: int) -> bool:
        """Tell whether the triple has a page."""
        return 1 <= k <= p < q <= self.max_q

    def link(self, q: int, p: int, k: int) -> str:
        """Return the path of the triple's page, or else of its answer in the calculator."""
        if self.has(q, p, k):
            return f"arpa/{Triple(q, p, k).id}/"
        return f"calculator/?q={q}&p={p}&k={k}"


@lru_cache(maxsize=1)
def _open(publication: Publication) -> tuple[Catalog, Literature, dict[str, float]]:
    folder = publication.folder
    catalog = Catalog(folder, is_intact=True)  # or it would not be a publication
    return catalog, load_literature(folder), Journal(folder).seconds_by_task()
