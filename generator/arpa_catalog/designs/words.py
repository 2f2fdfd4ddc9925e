"""Pairs described by families of words, which can be counted without being listed.

Regular CPAs and their lifts are both unions of a few families. Listing them in numerical order,
a block at a time, is what lets a pair of any size be written out in little memory.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import comb
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from arpa_catalog.designs.array import MAX_COLUMNS, Array, Counts, Rows, counts_dtype
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.pair import Pair, PairStream, Sizes
from arpa_catalog.designs.parameters import Triple
from arpa_catalog.errors import ArpaError

_BLOCK_CELLS = 2**18


class WordFamily(NamedTuple):
    """The words that begin with a prefix, and then hold the target's symbol or the filler.

    A word that matches the target in m columns after the prefix occurs ``counts[m]`` times.
    """

    prefix: tuple[int, ...]
    filler: int
    counts: Mapping[int, int]


@dataclass(frozen=True)
class WordPair:
    """A pair as disjoint families: negative counts in the first array, positive in the second."""

    kind: Kind
    triple: Triple
    target_rows: int
    families: tuple[WordFamily, ...]

    @cached_property
    def sizes(self) -> Sizes:
        """R, R* and the distinct rows, from sums of binomials."""
        classes = [
            (comb(self.triple.q - len(family.prefix), matches), count)
            for family in self.families
            for matches, count in family.counts.items()
        ]
        rows = sum(words * count for words, count in classes if count > 0)
        return Sizes(rows, self.target_rows, sum(words for words, _ in classes))

    def stream(self) -> PairStream:
        """Return the arrays, to be listed on demand."""
        if self.triple.q > MAX_COLUMNS:
            raise ArpaError(
                f"the arrays have {self.triple.q:,} columns: the limit is {MAX_COLUMNS}"
            )
        return PairStream(self.kind, *self.triple, self._blocks)

    def pair(self) -> Pair:
        """Build the arrays."""
        return self.stream().collect()

    def _blocks(self, side: int) -> Iterator[Array]:
        sign = 1 if side else -1
        families = [
            WordFamily(prefix, filler, {m: sign * n for m, n in counts.items() if sign * n > 0})
            for prefix, filler, counts in self.families
        ]
        target, dtype = self.kind.target(self.triple.q), counts_dtype(self.sizes.rows)
        for family in _in_order([f for f in families if f.counts], target.tolist(), 0):
            yield _listed(family, target, dtype)


def _in_order(
    families: Sequence[WordFamily], target: Sequence[int], column: int
) -> Iterator[WordFamily]:
    """Split families that agree before a column into small ones that do not interleave."""
    q = len(target)
    if len(families) == 1:
        prefix, _, counts = families[0]
        if q * sum(comb(q - len(prefix), m) for m in counts) <= _BLOCK_CELLS:
            yield families[0]
            return
    by_symbol = defaultdict(list)
    for family in families:
        for part in [family] if len(family.prefix) > column else _split(family, target):
            by_symbol[part.prefix[column]].append(part)
    for symbol in sorted(by_symbol):
        yield from _in_order(by_symbol[symbol], target, column + 1)


def _split(family: WordFamily, target: Sequence[int]) -> Iterator[WordFamily]:
    """Fix the symbol of the first free column, in each of the two ways that leave any word."""
    prefix, filler, counts = family
    free = len(target) - len(prefix) - 1
    for match, symbol in enumerate((filler, target[len(prefix)])):
        if rest := {m - match: n for m, n in counts.items() if 0 <= m - match <= free}:
            yield WordFamily((*prefix, symbol), filler, rest)


def _listed(family: WordFamily, target: Rows, dtype: type) -> Array:
    """List a family. The filler is below the symbols it stands in for, so the order is binary."""
    prefix, filler, counts = family
    bits, weights = _boolean_words(len(target) - len(prefix), frozenset(counts))
    # Built column by column, because NumPy is slow along a short axis.
    columns = np.empty((len(target), len(weights)), np.uint8)
    columns[: len(prefix)] = np.array(prefix, np.uint8)[:, None]
    columns[len(prefix) :] = filler + bits * (target[len(prefix) :, None] - filler)
    by_weight: Counts = np.array([counts.get(m, 0) for m in range(max(counts) + 1)], dtype)
    return Array(columns.T, by_weight.take(weights))


@lru_cache(maxsize=512)
def _boolean_words(length: int, weights: frozenset[int]) -> tuple[Rows, NDArray[np.int16]]:
    """Return the Boolean words of the given weights in order, one a column, and their weights."""
    if length == 0 or not weights:
        return np.empty((length, len(weights)), np.uint8), np.zeros(len(weights), np.int16)
    zero, zero_weights = _boolean_words(length - 1, weights - {length})
    one, one_weights = _boolean_words(length - 1, frozenset(m - 1 for m in weights if m))
    split = len(zero_weights)
    bits = np.empty((length, split + len(one_weights)), np.uint8)
    bits[0, :split], bits[1:, :split] = 0, zero
    bits[0, split:], bits[1:, split:] = 1, one
    return bits, np.concatenate([zero_weights, one_weights + 1])
