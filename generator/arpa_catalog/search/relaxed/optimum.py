"""Find both halves of the proof of a value of γ_E: a pair, and a certificate."""

import time
from dataclasses import dataclass
from fractions import Fraction
from math import comb

import numpy as np

from arpa_catalog.bounds.relaxed.certificate import RelaxedCertificate, proved_bound
from arpa_catalog.pairs.check.checker import require_valid
from arpa_catalog.pairs.pair import Pair
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.search.relaxed.exact import exact_certificates, exact_pair, rounded_certificate
from arpa_catalog.search.relaxed.generation import (
    TOLERANCE,
    Solution,
    generate_columns,
    solve,
    tighten,
)
from arpa_catalog.search.relaxed.program import Program, orbit_program
from arpa_catalog.search.relaxed.shapes import shape_program, with_fewest_features
from arpa_catalog.search.relaxed.symmetry import affine_group, representatives, symbol_counts

_BY_SHAPES = "linear program on the shapes of words (HiGHS), checked in exact arithmetic"
_BY_ORBITS = "column generation on orbits of words (HiGHS), checked in exact arithmetic"

MAX_FEATURES = 5000
"""Past this many orbits of patterns, a program is too large to solve, and to store exactly."""

MAX_TERMS = 100_000
"""A longer certificate is not worth its place in the catalogue."""

_SPARE_SHARE = 0.2
"""The share of its time that column generation leaves for making its answer exact."""


@dataclass(frozen=True)
class Lower:
    """A checked pair, and the program cut down to the words that such a pair can hold."""

    pair: Pair
    tight: Program


@dataclass(frozen=True)
class Upper:
    """A certificate, the bound that it proves, and where its weights came from."""

    bound: Fraction
    certificate: RelaxedCertificate
    method: str


def prove(triple: Triple, deadline: float) -> tuple[Lower | None, Upper | None]:
    """Bound γ_E from both sides, as closely as time allows. Both bounds are exact.

    The program on shapes comes first. Its certificate is best if some pair holds only the words
    that it leaves tight. If none does, the full program decides.
    """
    q, p, k = triple
    words, group = representatives(q), affine_group(q)
    allowed = symbol_counts(words) <= p

    shapes, shape_of = shape_program(words, p, k)
    rough = solve(shapes, deadline, interior=True)
    if rough is None:
        return None, None
    tight = tighten(shapes, rough)
    first, second = tight.in_first[shape_of], tight.in_second[shape_of] & allowed
    held = first | second
    program = orbit_program(words[:, held], first[held], second[held], k, group)
    lower, upper = _lower(program, triple, deadline), None

    if not lower and comb(q, k) * q ** (k - 1) <= MAX_FEATURES * len(group):
        program = orbit_program(words, np.ones_like(allowed), allowed, k, group)
        spare = _SPARE_SHARE * (deadline - time.monotonic())
        if solution := generate_columns(program, deadline - spare):
            lower = _lower(tighten(program, solution), triple, deadline)
            value = lower.pair.ratio if lower else None
            upper = _upper(program, solution, value, triple, _BY_ORBITS)

    if not upper or upper.bound > rough.value - TOLERANCE:
        value = Fraction(rough.value).limit_denominator(10**6)
        shapes, rough = with_fewest_features(shapes, rough)
        upper = _upper(shapes, rough, value, triple, _BY_SHAPES) or upper
    return lower, upper


def _lower(tight: Program, triple: Triple, deadline: float) -> Lower | None:
    """Return the pair at a vertex of the program, if it has one."""
    vertex = solve(tight, deadline) if tight.features.shape[1] <= MAX_FEATURES else None
    pair = exact_pair(tight, vertex, triple, affine_group(triple.q)) if vertex else None
    if not pair or not pair.target_rows:
        return None
    require_valid(pair, f"the relaxed pair found for {triple}")
    return Lower(pair, tight)


def _upper(
    program: Program, solution: Solution, value: Fraction | None, triple: Triple, method: str
) -> Upper | None:
    """Return a certificate for the value, or failing that the one with rounded weights."""
    for certificate in exact_certificates(program, solution, value) if value else ():
        if len(certificate.terms) > MAX_TERMS:
            return None
        if proved_bound(certificate, *triple) == value:
            return Upper(value, certificate, method)
    certificate = rounded_certificate(program, solution)
    bound = proved_bound(certificate, *triple)
    return Upper(bound, certificate, method) if bound < 1 else None
