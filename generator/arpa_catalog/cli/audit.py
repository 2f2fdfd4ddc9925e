"""``arpa-catalog audit``."""

from pathlib import Path

import click

from arpa_catalog.cli import options
from arpa_catalog.cli.progress import track
from arpa_catalog.compute.audit import audit as audit_catalog
from arpa_catalog.errors import CheckFailed
from arpa_catalog.store.catalog import Catalog


@click.command()
@options.catalog_to_read
def audit(catalog: Path | None) -> None:
    """Check again every claim that needs no solver, and name each entry that fails."""
    result = audit_catalog(Catalog(catalog), track)
    if result.problems:
        print(*result.problems, sep="\n")
        count = len(result.problems)
        raise CheckFailed(f"the audit found {count:,} false claim{'s' * (count > 1)}")
    print(
        f"No claim fails. Entries: {result.entries:,}; published designs: {result.arrays:,}; "
        f"records: {result.records:,}."
    )
    if result.solver_bounds:
        print(
            f"Lower bounds on a solver's word: {result.solver_bounds:,}. They agree with every "
            "design; the command in each record repeats its proof."
        )
    if result.new_records:
        print(f"New records: {result.new_records:,}. `arpa-catalog generate` takes them in.")
