"""Someone's proof of a bound: a proof by cases for rows, or a certificate for γ_E."""

from fractions import Fraction
from typing import NamedTuple

from arpa_catalog.bounds.relaxed.certificate import proved_bound
from arpa_catalog.bounds.rows.records import ProvedBound
from arpa_catalog.errors import ArpaError, CheckFailed
from arpa_catalog.formats.reader.native import HoldsProof
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.store.bound_files import read_proof
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.relaxed_file import RelaxedBound, read_certificate

Bound = ProvedBound | RelaxedBound


class CheckedBound(NamedTuple):
    """A claim, why its proof fails if it does, and the catalogue's own bound if it has one."""

    bound: Bound
    fault: str | None
    known: int | Fraction | None


def read_bound(found: HoldsProof) -> Bound:
    """Read the file in which the reader of pairs found a proof."""
    name, text, form = found.args
    return (read_certificate if "certificate" in form else read_proof)(text, name)


def verify_bound(found: HoldsProof, catalog: Catalog) -> CheckedBound:
    """Read a proof, check it exactly, and look its claim up."""
    bound = read_bound(found)
    try:
        fault = bound.fault() if isinstance(bound, ProvedBound) else _fault_of_certificate(bound)
    except ArpaError as error:
        raise ArpaError(f"{found.args[0]}: {error}") from None
    return CheckedBound(bound, fault, _known(bound, catalog))


def _fault_of_certificate(bound: RelaxedBound) -> str | None:
    if bound.triple.p == bound.q:
        return "a certificate is about p < q"
    try:
        proved = proved_bound(bound.certificate, *bound.triple)
    except CheckFailed as error:
        return str(error)
    return None if proved <= bound.upper else f"it proves only γ_E ≤ {proved}"


def _known(bound: Bound, catalog: Catalog) -> int | Fraction | None:
    if not catalog.covers(bound.triple):
        return None
    entry = catalog.entry(*bound.triple)
    if isinstance(bound, RelaxedBound):
        return entry.relaxed.upper if entry.relaxed else None
    if bound.kind is Kind.RELAXED:
        return None
    return int(getattr(entry.fewest(bound.kind), bound.question).lower)
