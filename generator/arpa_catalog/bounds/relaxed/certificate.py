"""Certificates that bound γ_E from above, and the exact bound that each one proves.

A certificate is a function f on words: a sum of terms, each of which looks at the differences
between at most k columns. Its totals over the two arrays of a relaxed ARPA are equal, so

    R*·f(target) + (R - R*)·min f  <=  R·(max of f over the words of at most p symbols).
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from arpa_catalog.errors import ArpaError, CheckFailed

__all__ = ["MAX_CHECKED_Q", "RelaxedCertificate", "Term", "extreme_values", "proved_bound"]

MAX_CHECKED_Q = 10
"""A certificate is evaluated on all q^(q-1) words that start with 0: a billion for q = 10."""

MAX_LOOK_UPS = 5 * 10**7
"""Of weights, for the words that are evaluated in full. That is slow, and is mostly rare."""

_FREE_COLUMNS = 6
"""The words of one block differ in this many last columns, and share the others."""


class Term(NamedTuple):
    """Adds `weight` to f(u) if u at each later column, less u at the first, is as listed mod q."""

    columns: tuple[int, ...]
    differences: tuple[int, ...]
    weight: int


@dataclass(frozen=True)
class RelaxedCertificate:
    """The function f that adds up its terms."""

    terms: tuple[Term, ...]


def proved_bound(certificate: RelaxedCertificate, q: int, p: int, k: int) -> Fraction:
    """Return the upper bound on γ_E(q, p, k) that the certificate proves.

    This is (max of f over words of at most p symbols - min f) / (f(target) - min f).

    >>> steps = [Term((0, 1), (1,), 1), Term((1, 2), (1,), 1), Term((0, 2), (2,), 1)]
    >>> proved_bound(RelaxedCertificate(tuple(steps)), 3, 2, 2)
    Fraction(1, 3)
    """
    at_target, least, most = extreme_values(certificate, q, p, k)
    if at_target == least:
        raise CheckFailed("the relaxed certificate is least at the target, so it proves nothing")
    return Fraction(most - least, at_target - least)


def extreme_values(certificate: RelaxedCertificate, q: int, p: int, k: int) -> tuple[int, int, int]:
    """Return f(target), the least f, and the greatest f on the words of at most p symbols.

    Every word is visited, in 64-bit integers that hold the leading bits of the weights. The words
    that those bits cannot rule out as extremes are then evaluated in full.
    """
    if q > MAX_CHECKED_Q:
        raise ArpaError(
            f"a relaxed certificate can be checked for q up to {MAX_CHECKED_Q}, but q = {q}"
        )
    for number, term in enumerate(certificate.terms, start=1):
        if fault := _fault(term, q, k):
            raise CheckFailed(f"term {number} of the relaxed certificate {fault}")
    if not certificate.terms:
        raise CheckFailed("the relaxed certificate has no terms, so it proves nothing")

    f = _Function(certificate, q)
    lows, highs = [], []
    for prefix, rough in f.rough_blocks():
        lows.append(min(f.near(prefix, rough, rough <= rough.min() + f.error)))
        allowed = _symbols(prefix, q) <= p
        if allowed.any():
            best = rough.max(where=allowed, initial=np.iinfo(np.int64).min)
            highs.append(max(f.near(prefix, rough, allowed & (rough >= best - f.error))))

    (at_target,) = f.exact(np.arange(q)[np.newaxis])
    return at_target, min(lows), max(highs)


def _fault(term: Term, q: int, k: int) -> str | None:
    """Say what is wrong with a term, if anything."""
    columns, differences = term.columns, term.differences
    if any(type(number) is not int for number in (*columns, *differences, term.weight)):
        return "holds a number that is not whole"
    if not 1 <= len(columns) <= k:
        return f"has {len(columns)} columns, but needs from 1 to k = {k}"
    if any(left >= right for left, right in pairwise((-1, *columns, q))):
        return f"has the columns {list(columns)}, but they must increase within 0 … {q - 1}"
    if len(differences) != len(columns) - 1:
        return f"has {len(differences)} differences for {len(columns)} columns; it needs one fewer"
    if not all(0 <= difference < q for difference in differences):
        return f"has the differences {list(differences)}, but they must lie in 0 … {q - 1}"
    return None


def _symbols(prefix: tuple[int, ...], q: int) -> NDArray[np.uint8]:
    """Count the distinct symbols of each word that starts with the prefix."""
    bits = 1 << np.arange(q, dtype=np.uint16)
    used = np.bitwise_or.reduce(bits[list(prefix)], keepdims=True)
    for _ in range(q - len(prefix)):
        used = np.bitwise_or.outer(bits, used).ravel()
    return np.bitwise_count(used)


class _Function:
    """The f of a certificate: roughly on every word, and exactly on chosen ones.

    A rough value is f / 2^s, rounded down by at most `error`, for one s that avoids overflow.
    """

    def __init__(self, certificate: RelaxedCertificate, q: int) -> None:
        self.q, self.look_ups = q, 0
        self.free = min(q - 1, _FREE_COLUMNS)
        self.weights: dict[tuple[int, ...], Counter[tuple[int, ...]]] = defaultdict(Counter)
        for term in certificate.terms:
            self.weights[term.columns][term.differences] += term.weight
        # A word matches at most one entry of each table.
        reach = sum(max(map(abs, table.values())) for table in self.weights.values())
        self.dropped_bits = max(0, reach.bit_length() - 62)
        self.error = len(self.weights) if self.dropped_bits else 0

    def rough_blocks(self) -> Iterator[tuple[tuple[int, ...], NDArray[np.int64]]]:
        """Yield each prefix with the rough values of the words that start with it, in order."""
        q, fixed = self.q, self.q - self.free
        patterns, weights = self._patterns()
        shape = (q + 1,) * self.free
        cells = np.ravel_multi_index(tuple(patterns[fixed:]), shape)
        for prefix in product([0], *[range(q)] * (fixed - 1)):
            fits = reduce(
                np.logical_and,
                ((patterns[j] == symbol) | (patterns[j] == q) for j, symbol in enumerate(prefix)),
            )
            values = np.zeros((q + 1) ** self.free, dtype=np.int64)
            np.add.at(values, cells[fits], weights[fits])
            for column in range(self.free):  # Hand what "any symbol" holds to each symbol.
                split = values.reshape(q**column, q + 1, -1)
                values = (split[:, :q] + split[:, q:]).ravel()
            yield prefix, values

    def _patterns(self) -> tuple[NDArray[np.uint8], NDArray[np.int64]]:
        """Write each shift of each term as a word, with q for "any symbol", and a rough weight.

        The words are the columns of the first result.
        """
        q = self.q
        patterns, weights = [], []
        for columns, table in self.weights.items():
            tuples = np.array([(0, *differences) for differences in table], dtype=np.uint8).T
            rough = np.array([weight >> self.dropped_bits for weight in table.values()], np.int64)
            for shift in range(q):
                words = np.full((q, len(table)), q, dtype=np.uint8)
                words[list(columns)] = (tuples + shift) % q
                patterns.append(words)
                weights.append(rough)
        return np.hstack(patterns), np.concatenate(weights)

    def near(
        self, prefix: tuple[int, ...], rough: NDArray[np.int64], chosen: NDArray[np.bool_]
    ) -> list[int]:
        """Return the exact values on the chosen words of a block, whose rough values are close."""
        if not self.error:
            return [int(rough[chosen.argmax()])]
        endings = np.argwhere(chosen.reshape((self.q,) * self.free))
        return self.exact(np.hstack([np.tile(prefix, (len(endings), 1)), endings]))

    def exact(self, words: NDArray[np.int64]) -> list[int]:
        """Return f on each of the words."""
        self.look_ups += len(words) * len(self.weights)
        if self.look_ups > MAX_LOOK_UPS:
            raise ArpaError(
                "the relaxed certificate has long weights, and so many words near its extremes "
                f"that they need over {MAX_LOOK_UPS:,} look-ups, which is the limit"
            )
        values = [0] * len(words)
        for (first, *later), table in self.weights.items():
            differences = ((words[:, later] - words[:, [first]]) % self.q).tolist()
            values = [v + table.get(tuple(d), 0) for v, d in zip(values, differences, strict=True)]
        return values
