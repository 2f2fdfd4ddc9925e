"""What the build hands to the site's own scripts. These files are no part of the public data."""

import json
from collections.abc import Mapping, Sequence

from arpa_catalog.compute.archive.members import estimated_csv_size, published_name
from arpa_catalog.compute.archive.readme import readme
from arpa_catalog.optimum import gamma
from arpa_catalog.pairs.array import MAX_COLUMNS
from arpa_catalog.pairs.parameters import MAX_PARAMETER
from arpa_catalog.site.pages.releases import NUMBERED_THEOREMS
from arpa_catalog.site.publication import Publication
from arpa_catalog.store import codec
from arpa_catalog.store.entries import Entry

MAX_ARCHIVE_IN_BROWSER = 500 * 10**6  # bytes, unpacked
MAX_CSV_IN_BROWSER = 200 * 10**6  # bytes. The browser holds about twice that while it works.


def handed_over(
    publication: Publication, entries: Sequence[Entry], sizes: Mapping[str, int]
) -> dict[str, bytes]:
    """Return each file by its path, given the sizes of the entries' own files."""
    facts = {
        "maxQ": publication.max_q,
        "maxP": publication.catalog.families()[-1].p,
        "maxColumns": MAX_COLUMNS,
        "install": publication.install_command,
        "release": publication.release.name,
        "theorems": sum(map(len, NUMBERED_THEOREMS.values())),
        "maxCsvBytes": MAX_CSV_IN_BROWSER,
        "gammaLimits": {"q": MAX_PARAMETER, "k": gamma.MAX_K, "work": gamma.MAX_WORK},
    }
    archives = {
        "maxBytes": MAX_ARCHIVE_IN_BROWSER,
        "readme": readme(publication.release, "<query>", "<csv_limit>"),
        "sizes": {entry.id: _sizes(entry, sizes) for entry in entries},
    }
    return {
        "assets/scripts/publication.js": f"export default {json.dumps(facts)};\n".encode(),
        "assets/archives.json": codec.encode(archives),
    }


def _sizes(entry: Entry, sizes: Mapping[str, int]) -> dict[str, tuple[int, int]]:
    """Return the bytes of each design as plain CSV, and as it is published."""
    return {
        d.label: (estimated_csv_size(d, entry.q), sizes[f"arpa/{entry.id}/{published_name(d)}"])
        for d in entry.designs
        if d.files or d.compact
    }
