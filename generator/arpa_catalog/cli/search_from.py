"""``arpa-catalog search --from``: from a user's CPA to an ARPA of as many rows."""

import sys
from pathlib import Path

from arpa_catalog.cli.progress import say, track
from arpa_catalog.cli.sweep import generate_command
from arpa_catalog.compute.verify import verify_files
from arpa_catalog.errors import ArpaError, CheckFailed
from arpa_catalog.formats.csv import write_csv
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.pairs.check.checker import require_valid
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.search.rows.from_file import MOST_DISTINCT_ROWS, fill_within
from arpa_catalog.search.rows.questions import RowsProblem
from arpa_catalog.search.sweep.best_known import BestKnown
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.location import folder_to_write
from arpa_catalog.store.record_files import FoundDesign
from arpa_catalog.store.records import Records

_METHOD = "Filled in column by column with CP-SAT, from a CPA that was given to the search"


def search_from(file: Path, triple: Triple, seconds: float, catalog: Path | None) -> None:
    """Write the ARPA that is found as CSV, and store it if it is a record."""
    cpa = _read_cpa(file, triple)
    folder = folder_to_write(catalog)
    if not (arpa := fill_within(cpa, seconds)):
        say(f"No ARPA over this CPA was found in {seconds:g} s, which proves nothing.")
        say("Give more --seconds, or enter the CPA itself with `arpa-catalog add`.")
        return
    require_valid(arpa, "the filled pair")
    sys.stdout.buffer.write(write_csv(arpa))
    say(f"{triple} ARPA: found one with R*/R = {arpa.target_rows}/{arpa.rows}")
    problem = RowsProblem(triple, "optimal" if arpa.ratio == gamma(*triple) else "any")
    if arpa.rows < (known := BestKnown.of(folder, triple.q).bounds(problem).arpa.upper):
        Records(folder).store(FoundDesign(arpa, _METHOD))
        say(f"New records: 1. `{generate_command(catalog, triple.q)}` takes it into the catalogue.")
    else:
        say(f"It is not stored, since one of {known} rows is known.")


def _read_cpa(file: Path, triple: Triple) -> Pair:
    options = ReadOptions(kind=Kind.CPA, **triple._asdict())
    verification = verify_files([file], options, Catalog(), track)
    if not verification.valid:
        problem = verification.problems[0].removeprefix("-q: ")  # the user gave no such flag
        raise CheckFailed(f"{file} is not a {triple} CPA: {problem}")
    cpa = verification.pair
    if not isinstance(cpa, Pair) or cpa.distinct_rows > MOST_DISTINCT_ROWS:
        raise ArpaError(
            f"{file} is too long to fill in: the limit is {MOST_DISTINCT_ROWS:,} distinct rows"
        )
    return cpa
