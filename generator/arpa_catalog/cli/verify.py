"""``arpa-catalog verify``."""

import json
from pathlib import Path
from typing import Any

import click

from arpa_catalog.cli import options
from arpa_catalog.cli.progress import track
from arpa_catalog.cli.reading import reads_a_pair
from arpa_catalog.cli.report import report, summary
from arpa_catalog.cli.report_bound import bound_report, bound_summary
from arpa_catalog.compute.verify import verify_files
from arpa_catalog.compute.verify_bound import verify_bound
from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader.native import HoldsProof
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.store.catalog import Catalog


@click.command()
@reads_a_pair
@options.catalog_to_read
@options.as_json
def verify(files: list[Path], catalog: Path | None, as_json: bool, **flags: Any) -> int:
    """Check a pair of arrays, work out its parameters, and compare it with the catalogue.

    Give one file with both arrays, or one for each. With - or none, standard input is read.
    The file may also be a proof by cases, or a certificate for γ_E.
    """
    reading, known = ReadOptions(**flags), Catalog(catalog)
    try:
        verification = verify_files(files, reading, known, track)
    except HoldsProof as found:
        if len(files) > 1 or reading != ReadOptions():
            raise ArpaError("give a proof alone, with no option but --json and --catalog") from None
        checked = verify_bound(found, known)
        print(json.dumps(bound_summary(checked), indent=2) if as_json else bound_report(checked))
        return 1 if checked.fault else 0
    print(json.dumps(summary(verification), indent=2) if as_json else report(verification))
    return 0 if verification.valid else 1
