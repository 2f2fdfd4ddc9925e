"""Compute γ_E for one triple, as records for the catalogue."""

import time

from arpa_catalog.pairs.check.checker import require_valid
from arpa_catalog.pairs.parameters import Triple, require_parameters
from arpa_catalog.search.relaxed.optimum import prove
from arpa_catalog.search.relaxed.small_pairs import smaller_pair
from arpa_catalog.store.record_files import FoundDesign
from arpa_catalog.store.relaxed_file import RelaxedBound

MAX_COMPLETE_Q = 9
"""The orbits of words are all held in memory: 798,357 for q = 9, and 25 million for q = 10."""

_BY_VERTEX = "linear program on orbits of words (HiGHS), solved again in exact arithmetic"
_BY_SEARCH = "search for few rows among the words that the certificate allows (HiGHS, CP-SAT)"


def solve_relaxed(triple: Triple, seconds: float) -> list[FoundDesign | RelaxedBound]:
    """Return a relaxed pair and a certificate, both checked exactly, or what time allows of them.

    γ_E is proved when the pair's ratio equals the certificate's bound. There is nothing to
    return for k = 1 or p = q, where γ_E = 1, or for q above `MAX_COMPLETE_Q`. The solvers stop
    after `seconds`; setting up and checking are not interrupted.

    >>> design, bound = solve_relaxed(Triple(3, 2, 2), seconds=60)
    >>> design.pair.target_rows, design.pair.rows, bound.upper
    (1, 3, Fraction(1, 3))
    """
    q, p, k = triple = require_parameters(*triple)
    if k == 1 or p == q or q > MAX_COMPLETE_Q:
        return []
    deadline = time.monotonic() + seconds
    command = f"arpa-catalog search {q} {p} {k} --kind relaxed"
    lower, upper = prove(triple, deadline)

    records: list[FoundDesign | RelaxedBound] = []
    if lower:
        pair = lower.pair
        if upper and upper.bound == pair.ratio:
            pair = smaller_pair(lower.tight, pair, deadline)
        require_valid(pair, f"the relaxed pair found for {triple}")
        method = _BY_VERTEX if pair is lower.pair else _BY_SEARCH
        records.append(FoundDesign(pair, method, command=command))
    if upper:
        records.append(RelaxedBound(q, p, k, upper.bound, upper.certificate, upper.method, command))
    return records
