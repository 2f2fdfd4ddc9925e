"""A randomised test that signed rows cancel on every k columns.

Give each (column j, symbol s) a variable r[j, s], and each row u its signed count z(u). In

    F = Σ_u z(u) · [t^k] Π_j (1 + t · r[j, u_j])

the imbalance of each (column set, tuple) is the coefficient of a monomial of its own. So the rows
cancel exactly when F is the zero polynomial. A trial evaluates F at a random point modulo a random
prime; since the prime is fresh too, no choice of counts can hide behind it.
"""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import gcd

import numpy as np
from numpy.typing import NDArray

from arpa_catalog.designs.array import Counts, Rows

ERROR_BOUND = Fraction(1, 2**64)

_LOW, _HIGH = 2**31, 2**32  # a product of two residues fits in 64 bits
_PRIMES_IN_RANGE = 98_182_656  # π(2^32) − π(2^31)
_SMALL_PRIMES = 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37 * 41 * 43 * 47
_CHUNK = 16_384  # rows at a time, to stay in the processor's cache

Indices = NDArray[np.intp]
Residues = NDArray[np.uint64]
Level = tuple[int, Rows, Indices]


def trials_needed(total: int, k: int) -> int:
    """Return how many trials miss an imbalance of at most `total` with chance below 2^-64.

    A trial misses if its prime divides the imbalance, which has at most log₂(total)/31 factors
    that large, or else if the point is a root of F, with chance at most k/prime (Schwartz–Zippel).

    >>> trials_needed(18_690_000, 7)
    3
    """
    miss = Fraction(total.bit_length() // 31, _PRIMES_IN_RANGE) + Fraction(k, _LOW)
    trials = 1
    while miss**trials >= ERROR_BOUND:
        trials += 1
    return trials


def sees_imbalance(rows: Rows, signed: Counts, k: int, trials: int = 1) -> bool:
    """Run so many trials. True is certain; False is only probable."""
    random, q = np.random.default_rng(), rows.shape[1]
    primes = [random_prime(random) for _ in range(trials)]
    points = [random.integers(n, size=(q, int(rows.max()) + 1), dtype=np.uint64) for n in primes]
    totals = [0] * trials
    for start in range(0, len(rows), _CHUNK):
        levels = list(levels_of(rows[start : start + _CHUNK]))
        for trial, (prime, point) in enumerate(zip(primes, points, strict=True)):
            terms = horner(levels, signed[start : start + _CHUNK], k, prime, point)
            totals[trial] += int(terms[k, 0])
    return any(total % prime for total, prime in zip(totals, primes, strict=True))


def horner(
    levels: Iterable[Level], signed: Counts, k: int, prime: int, point: Residues
) -> Residues:
    """Multiply the counts by the factors of the levels' columns, by Horner's rule.

    Neighbouring rows that differ only in columns already passed are added up, so sorted rows share
    most of the work. Each run that is left gets a column of coefficients, up to that of t^k.
    """
    terms = (signed % prime).astype(np.uint64)[None]
    low = 0  # terms[d] holds each row's coefficient of t^(low + d)
    for j, symbols, ends in levels:
        grown = np.zeros((len(terms) + 1, len(symbols)), np.uint64)
        np.multiply(terms, point[j].take(symbols), out=grown[1:])
        grown[:-1] += terms
        lost = max(k - j - low, 0)  # degrees that can no longer reach k
        terms, low = _modulo(grown[lost : k - low + 1], prime), low + lost
        if len(ends) < len(symbols):
            terms = terms.cumsum(axis=1).take(ends, axis=1)
            terms[:, 1:] -= terms[:, :-1]
            terms = _modulo(terms, prime)
    coefficients = np.zeros((k + 1, terms.shape[1]), np.uint64)
    coefficients[low : low + len(terms)] = terms
    return coefficients


def levels_of(rows: Rows) -> Iterator[Level]:
    """For each column j, from the last, take one row of each run that agrees up to column j.

    Yield j, their symbols there, and which of them end a run that agrees before j.
    """
    differs = np.ones(rows.shape, bool)
    np.not_equal(rows[:-1], rows[1:], out=differs[:-1])
    differs[:, -1] = True
    depths = differs.argmax(axis=1)  # how many columns a row shares with the next
    depths[-1] = -1
    kept = np.arange(len(rows))
    for j in reversed(range(rows.shape[1])):
        ends = np.flatnonzero(depths < j)
        yield j, rows[:, j].take(kept), ends
        if len(ends) < len(kept):
            kept, depths = kept.take(ends), depths.take(ends)


def _modulo(numbers: Residues, prime: int) -> Residues:
    """NumPy vectorises division by a constant, but not the remainder."""
    excess = numbers // prime
    excess *= prime
    numbers -= excess
    return numbers


def random_prime(random: "np.random.Generator") -> int:
    """Draw uniformly from the primes between 2^31 and 2^32."""
    while not is_prime(candidate := int(random.integers(_LOW, _HIGH)) | 1):
        pass
    return candidate


def is_prime(n: int) -> bool:
    """Decide for an odd 61 < n < 2^32: Miller–Rabin to the bases 2, 7 and 61 (Jaeschke, 1993)."""
    twos = ((n - 1) & (1 - n)).bit_length() - 1
    odd = (n - 1) >> twos
    return gcd(n, _SMALL_PRIMES) == 1 and all(
        pow(base, odd, n) == 1 or any(pow(base, odd << i, n) == n - 1 for i in range(twos))
        for base in (2, 7, 61)
    )
