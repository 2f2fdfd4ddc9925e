"""The parameters that two arrays have, where nobody has said."""

from bisect import bisect_left
from dataclasses import dataclass, replace

from arpa_catalog.errors import ArpaError
from arpa_catalog.pairs.array import Array, merge_rows
from arpa_catalog.pairs.check.agreement import (
    anchored,
    difference,
    find_disagreement,
    method_for,
    views,
)
from arpa_catalog.pairs.check.checker import Verdict, check
from arpa_catalog.pairs.check.faults import Problem
from arpa_catalog.pairs.check.fingerprint import sees_imbalance
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair


def infer_kind(first: Array, second: Array) -> Kind:
    """Tell a CPA from an ARPA by its symbols, and for q = 2 by its target row too."""
    q = first.rows.shape[1]
    if max(first.rows.max(), second.rows.max()) > 1:
        return Kind.ARPA
    is_arpa, is_cpa = (kind.is_target(first.rows).any() for kind in (Kind.ARPA, Kind.CPA))
    if is_arpa and is_cpa:
        raise ArpaError("the first array holds the target rows of an ARPA and a CPA: give the kind")
    return Kind.CPA if is_cpa or q > 2 else Kind.ARPA


def least_p(kind: Kind, second: Array) -> int:
    """Return the least p that every row of the second array keeps to."""
    return max(1, int(kind.load(second.rows).max()))


def greatest_strength(kind: Kind, first: Array, second: Array, most: int) -> int:
    """Return the greatest k ≤ most at which the arrays agree, or 0 if there is none.

    Agreement at k implies it below k, so single trials bisect, and one full test confirms.

    >>> greatest_strength(Kind.ARPA, Array.of([[0, 1], [1, 0]]), Array.of([[0, 0], [1, 1]]), 2)
    1
    """
    q, distinct_rows = first.rows.shape[1], len(first.rows) + len(second.rows)
    if _are_the_same(kind, first, second):
        return most
    rows, signed = difference(first, second)
    shifts = q if kind is Kind.RELAXED else 1
    most = min(most, (shifts * len(rows)).bit_length() - 1)  # it takes 2^(k+1) rows to cancel at k

    def fails(k: int) -> bool:
        if kind is Kind.RELAXED and k == 1:
            return first.size != second.size
        return any(sees_imbalance(v, signed, k - len(anchor)) for anchor, v in views(kind, rows, k))

    k = bisect_left(range(1, most + 1), True, key=fails)
    while k and find_disagreement(first, second, k, method_for(q, k, distinct_rows), kind):
        k -= 1
    return k


def _are_the_same(kind: Kind, first: Array, second: Array) -> bool:
    if kind is Kind.RELAXED and (q := first.rows.shape[1]) > 1:
        first, second = (Array(*merge_rows(anchored(a.rows, q), a.counts)) for a in (first, second))
    return first == second


@dataclass(frozen=True)
class Inference:
    """A checked pair, and the best parameters that its arrays have."""

    pair: Pair  # with k = 1 where none was claimed and none holds
    verdict: Verdict
    least_p: int
    strength: int  # the greatest up to the pair's p

    def obstacle(self) -> Problem | None:
        """Return why the next strength fails, unless it would exceed p."""
        if self.strength >= self.pair.p:
            return None
        problems = check(replace(self.pair, k=self.strength + 1)).problems
        return next((problem for problem in problems if problem.disagreement), None)


def infer(
    kind: Kind, first: Array, second: Array, p: int | None = None, k: int | None = None
) -> Inference:
    """Check two arrays at the claimed p and k, or else at the least p and the greatest k."""
    q, least = first.rows.shape[1], least_p(kind, second)
    if p is None:
        p = min(q, max(least, k or 1))
    claimed = Pair(kind, q, p, 1 if k is None else k, first, second)
    strength = greatest_strength(kind, first, second, p)
    pair = replace(claimed, k=max(1, strength)) if k is None else claimed
    return Inference(pair, check(pair), least, strength)
