"""``arpa-catalog add``."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from arpa_catalog.bounds.rows.records import ProvedBound
from arpa_catalog.cli import options
from arpa_catalog.cli.progress import say, track
from arpa_catalog.cli.reading import reads_a_pair
from arpa_catalog.cli.report import hints
from arpa_catalog.compute.add import add_design, add_proof
from arpa_catalog.compute.verify import Verification, check_reading, verify_files
from arpa_catalog.compute.verify_bound import read_bound
from arpa_catalog.errors import ArpaError, CheckFailed
from arpa_catalog.formats.reader.native import HoldsProof
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.families_file import FoundFamilies
from arpa_catalog.store.orbit_file import FoundOrbits
from arpa_catalog.store.record_files import FoundDesign, FoundPair

_SUBMITTED = "Submitted to the catalogue"


@click.command()
@click.option("--finder", metavar="NAME", help="Who found it, as the site should say.")
@click.option("--method", metavar="TEXT", default=_SUBMITTED, help="How a design was found.")
@reads_a_pair
@options.catalog_to_write
def add(
    files: list[Path], finder: str | None, method: str, catalog: Path | None, **flags: Any
) -> None:
    """Enter a design that beats a record, or a proof by cases that raises a lower bound.

    It is checked and stored, and a design gets the next label. A design's files are read as
    `verify` reads them.
    """
    try:
        verification = verify_files(files, ReadOptions(**flags), Catalog(), track)
    except HoldsProof as found:
        if len(files) > 1 or method != _SUBMITTED or ReadOptions(**flags) != ReadOptions():
            raise ArpaError(
                "give a proof alone, with no option but --finder and --catalog"
            ) from None
        name, proof = found.args[0], read_bound(found)
        if not isinstance(proof, ProvedBound):
            raise ArpaError(
                f"{name} is a certificate for γ_E: `verify` checks it, but only `search` stores one"
            ) from None
        if finder and proof.finder not in (None, finder):
            raise ArpaError(
                f"{name} names another finder: correct it, or leave --finder out"
            ) from None
        gain = add_proof(catalog, replace(proof, finder=finder or proof.finder), track)
        print(f"Added the proof that {gain}.")
    else:
        _add_pair(verification, finder, method, catalog)


def _add_pair(
    verification: Verification, finder: str | None, method: str, catalog: Path | None
) -> None:
    for caution in verification.cautions:
        say(f"Caution: {caution}.")
    if not verification.valid:
        raise CheckFailed(
            "; ".join([f"declined: {verification.problems[0]}", *hints(verification)])
        )
    found: FoundPair
    if (families := verification.families) and families.symmetry:
        found = FoundOrbits.of(families, method, finder)
    elif families:
        found = FoundFamilies.of(families, method, finder)
    else:
        pair = (verification.inference or check_reading(verification.reading)).pair
        found = FoundDesign(pair, method, finder)
    say(f"Read a {verification.pair.triple} {verification.pair.kind.noun}.")
    design, gain = add_design(catalog, found, track)
    print(f"Added {design.label}, {gain}.")
    say("The label is provisional until the catalogue itself takes the design in.")
    if not design.since:
        say('The release was finished, so citations now say "modified": raise it in catalog.toml.')
