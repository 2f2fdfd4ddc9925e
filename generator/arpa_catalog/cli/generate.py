"""``arpa-catalog generate``."""

from pathlib import Path

import click

from arpa_catalog.cli import options
from arpa_catalog.cli.progress import say, track
from arpa_catalog.compute.generate import generate as generate_catalog


@click.command()
@options.max_q
@options.catalog_to_write
def generate(max_q: int | None, catalog: Path | None) -> None:
    """Compute the catalogue: γ, the optimal bases, the designs and their bounds."""
    entries = generate_catalog(catalog, max_q, track)
    designs = sum(len(entry.designs) for entry in entries)
    say(f"{catalog or 'catalog'} holds {len(entries):,} entries and {designs:,} designs.")
