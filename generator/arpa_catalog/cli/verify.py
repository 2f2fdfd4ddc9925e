"""``arpa-catalog verify``."""

import json
from pathlib import Path
from typing import Any

import click

from arpa_catalog.cli import options
from arpa_catalog.cli.progress import track
from arpa_catalog.cli.reading import reads_a_pair
from arpa_catalog.cli.report import report, summary
from arpa_catalog.compute.verify import verify_files
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.store.catalog import Catalog


@click.command()
@reads_a_pair
@options.catalog_to_read
@options.as_json
def verify(files: list[Path], catalog: Path | None, as_json: bool, **flags: Any) -> int:
    """Check a pair of arrays, work out its parameters, and compare it with the catalogue.

    Give one file with both arrays, or one for each. With - or none, standard input is read.
    """
    verification = verify_files(files, ReadOptions(**flags), Catalog(catalog), track)
    print(json.dumps(summary(verification), indent=2) if as_json else report(verification))
    return 0 if verification.valid else 1
