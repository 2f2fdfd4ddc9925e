"""``arpa-catalog serve``."""

import tempfile
from pathlib import Path

import click

from arpa_catalog.cli import options
from arpa_catalog.cli.progress import say, track
from arpa_catalog.errors import ArpaError
from arpa_catalog.paths import user_path
from arpa_catalog.site.build import build_site
from arpa_catalog.site.server import local_server


@click.command()
@options.max_q
@options.catalog_to_read
@click.option(
    "--site", type=user_path, metavar="DIR", help="Serve this built site, with no new build."
)
@click.option("--port", type=click.IntRange(0, 65535), default=8000, metavar="N", show_default=True)
def serve(max_q: int | None, catalog: Path | None, site: Path | None, port: int) -> None:
    """Build the site in a temporary folder, and preview it on localhost until Ctrl-C."""
    if site and not (site / "index.html").exists():
        raise ArpaError(f"{site} holds no site: run `arpa-catalog build --output {site}`")
    with (
        tempfile.TemporaryDirectory() as scratch,
        local_server(site or Path(scratch), port) as server,
    ):
        if site is None:
            build_site(catalog, max_q, Path(scratch), track=track)
        say(f"Serving on http://127.0.0.1:{server.server_port}/ until Ctrl-C.")
        server.serve_forever()
