"""From a catalogue to a finished site."""

from pathlib import Path

from arpa_catalog.parallel import Track, silently
from arpa_catalog.site.output import replacing
from arpa_catalog.site.plugin import run_mkdocs
from arpa_catalog.site.publication import Publication


def build_site(
    catalog: Path | None,
    max_q: int | None,
    output: Path,
    site_url: str | None = None,
    repo_url: str | None = None,
    track: Track = silently,
) -> None:
    """Build the site. If that fails, the output folder keeps the site that it had."""
    publication = Publication.of(catalog, max_q, site_url)
    with replacing(output) as workshop:
        run_mkdocs(publication, workshop, repo_url, track)
