"""The linear program on the words found so far, measured against the best upper bound.

A word of Q *loses* its score above the least, m, and a word of P its score below the most, M. The
target loses nothing. With P of mass 1 and losses in units of M − m, a pair's ratio is the bound
times 1 − its total loss. So the program seeks the least loss, and a pair without any is optimal.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from arpa_catalog.bounds.relaxed.block_program import best_weights
from arpa_catalog.bounds.relaxed.blocks import (
    as_certificate,
    block_bound,
    block_scores,
    extreme_scores,
)
from arpa_catalog.bounds.relaxed.certificate import extreme_values
from arpa_catalog.pairs.array import Rows
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.search.relaxed.local.interior import Point, central_path
from arpa_catalog.search.relaxed.local.patterns import Patterns
from arpa_catalog.search.relaxed.program import Floats, Mask
from arpa_catalog.store.relaxed_file import RelaxedBound

PRECISION = 1e-4
"""A smaller share of the bound is not worth more rounds, or longer counts."""

Signs = NDArray[np.int64]  # −1 for a word of Q, and 1 for a word of P


class Scoring:
    """A triple's features, and the scores behind its upper bound, in units of M − m.

    They are those of the blocks, unless a stored certificate is better.
    """

    def __init__(self, triple: Triple, stored: RelaxedBound | None = None) -> None:
        weights = best_weights(triple)
        if stored and stored.upper < block_bound(triple, weights):
            certificate = stored.certificate
            target, least, most = extreme_values(certificate, *triple)
        else:
            certificate = as_certificate(weights, triple.q)
            target, least, most, *_ = extreme_scores(block_scores(weights, triple.q), triple.p)
        unit = most - least
        self.triple, self.patterns = triple, Patterns(triple.q, triple.k)
        self.bound = Fraction(unit, target - least)
        self.weights = self.patterns.weights(certificate, unit)
        self.least = least / unit

    def pool(self, words: Rows, signs: Signs) -> "Pool":
        """Set up the program on these words."""
        counts = self.patterns.counts(words)
        return Pool.of(words, signs, counts, counts @ self.weights - self.least)


@dataclass(frozen=True)
class Pool:
    """Words, each standing for its orbit, with what they add to each feature and to P's mass."""

    words: Rows
    signs: Signs
    rows: sparse.csr_array
    losses: Floats

    @classmethod
    def of(cls, words: Rows, signs: Signs, features: sparse.csr_array, scores: Floats) -> Self:
        """Take words with their features, and their scores on a scale with m = 0 and M = 1."""
        in_second = signs > 0
        losses = np.where(in_second, 1 - scores, scores)
        losses[(losses < 1e-11) | Kind.RELAXED.is_target(words)] = 0
        columns = [features.multiply(signs[:, None]), sparse.csr_array(in_second[:, None] * 1.0)]
        return cls(words, signs, sparse.hstack(columns, format="csr"), losses)

    def only(self, kept: Mask | NDArray[np.intp]) -> Self:
        """Keep some of the words."""
        return type(self)(self.words[kept], self.signs[kept], self.rows[kept], self.losses[kept])

    def joined(self, other: Self) -> Self:
        """Add those of the other words that differ in their features from all before them."""
        both = replace(
            self,
            words=np.concatenate([self.words, other.words]),
            signs=np.concatenate([self.signs, other.signs]),
            rows=sparse.vstack([self.rows, other.rows], format="csr"),
            losses=np.concatenate([self.losses, other.losses]),
        )
        hashes = both.rows @ np.random.default_rng(0).integers(2**40, size=both.rows.shape[1])
        return both.only(np.sort(np.unique(hashes, return_index=True)[1]))

    def reduced_losses(self, duals: Floats) -> Floats:
        """Return the reduced costs. A word improves the solution if its own is negative."""
        return np.asarray(self.losses - self.rows @ duals)

    def solutions(self, price: float) -> Iterator[Point]:
        """Yield ever better solutions, which may leave a feature unbalanced at this price."""
        used = np.unique(self.rows.indices)
        is_mass = used == used[-1]
        prices = np.where(is_mass, 10 * (1 + price * abs(self.rows[[0]].sum())), price)
        for point in central_path(self.rows[:, used], is_mass * 1.0, self.losses, prices):
            duals = np.zeros(self.rows.shape[1])
            duals[used] = point.duals
            yield point._replace(duals=duals)
