"""The bound from blocks, checked in whole numbers. docs/relaxed.md has the proof.

The columns j of a word u that share the offset u_j − j mod q form a *block*. The target is one
block of q columns, and a row of P has no block of more than p. For whole *weights* c_2 … c_k, a
block of n columns scores g(n) = Σ c_j·C(n, j), and the two arrays have the same total score.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate, combinations
from operator import add
from typing import NamedTuple

from arpa_catalog.bounds.relaxed.certificate import RelaxedCertificate, Term
from arpa_catalog.bounds.relaxed.rule import Facts, UpperBound
from arpa_catalog.errors import CheckFailed
from arpa_catalog.pairs.parameters import Triple

Partition = tuple[int, ...]


class Scores(NamedTuple):
    """The scores that decide the bound, and sizes of blocks that have them."""

    target: int  # g(q)
    least: int  # m, of any word
    most: int  # M, of a word with no block above p
    least_at: Partition
    most_at: Partition

    @property
    def bound(self) -> Fraction:
        """(M − m)/(g(q) − m)."""
        return Fraction(self.most - self.least, self.target - self.least)


def derive(triple: Triple, facts: Facts) -> Iterator[UpperBound]:
    """Bound γ_E by the weights at hand."""
    if facts.block_weights is not None:
        reason = (
            "The bound from blocks: columns with the same offset from the target form a block, "
            "no row of P has a block of more than p columns, and weighted counts of the sets of "
            "at most k columns within a block are equal in Q and P"
        )
        yield UpperBound(block_bound(triple, facts.block_weights), reason, facts.block_weights)


@cache
def block_bound(triple: Triple, weights: tuple[int, ...]) -> Fraction:
    """Return the upper bound on γ_E that the weights c_2 … c_k prove, in q² steps.

    >>> block_bound(Triple(5, 3, 2), (1,))
    Fraction(2, 5)
    """
    q, p, k = triple
    if len(weights) != k - 1:
        raise CheckFailed(f"strength {k} takes {k - 1} block weights, not {len(weights)}")
    found = extreme_scores(block_scores(weights, q), p)
    if found.target == found.least:
        raise CheckFailed("the block weights give the target the least score, so prove nothing")
    return found.bound


def block_scores(weights: Sequence[int], q: int) -> list[int]:
    """Return g(0) … g(q).

    >>> block_scores([3, -1], 5)
    [0, 0, 3, 8, 14, 20]
    """
    g = [0] * (q + 1)
    for weight in reversed([0, 0, *weights]):  # the weights are the differences of g at 0
        g = list(accumulate(g[:-1], initial=weight))
    return g


def as_certificate(weights: Sequence[int], q: int) -> RelaxedCertificate:
    """Return the certificate whose f is the score: c_j for each j columns within a block."""
    terms = (
        Term((first, *later), tuple(column - first for column in later), weight)
        for j, weight in enumerate(weights, start=2)
        for first, *later in combinations(range(q), j)
    )
    return RelaxedCertificate(tuple(terms))


def extreme_scores(g: Sequence[int], p: int) -> Scores:
    """Solve the two knapsack problems for the scores g(0) … g(q)."""
    q = len(g) - 1
    most, most_at = _best_partition(g[: p + 1], q)
    negated, least_at = _best_partition([-score for score in g], q)
    return Scores(g[q], -negated, most, least_at, most_at)


def _best_partition(g: Sequence[int], q: int) -> tuple[int, Partition]:
    """Return the greatest sum of g over a partition of q into parts that g covers, with one."""
    best, of_part = [0], g[1:]  # best[n] is for the partitions of n
    for _ in range(q):
        best.append(max(map(add, of_part, reversed(best))))
    parts, left = [], q
    while left:
        sizes = range(min(left, len(of_part)), 0, -1)
        parts.append(next(n for n in sizes if g[n] + best[left - n] == best[left]))
        left -= parts[-1]
    return best[q], tuple(parts)
