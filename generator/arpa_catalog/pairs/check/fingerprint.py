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
from secrets import randbits

import numpy as np
from numpy.typing import NDArray

from arpa_catalog.pairs.array import Counts, Rows, different_counts

ERROR_BOUND = Fraction(1, 2**64)

_LOW = 2**31  # primes are below twice this, so a product of two residues fits in 64 bits
_PRIMES_IN_RANGE = 98_182_656  # π(2^32) − π(2^31)
_SMALL_PRIMES = 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37 * 41 * 43 * 47
_CHUNK = 16_384  # rows at a time, to stay in the processor's cache
_FEW = 5000  # numbers, for which one slow call is quicker than several fast ones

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
    return sees_imbalance_in([(rows, signed)], rows.shape[1], int(rows.max()) + 1, k, trials)


def sees_imbalance_in(
    blocks: Iterable[tuple[Rows, Counts]], columns: int, symbols: int, k: int, trials: int
) -> bool:
    """Do the same for rows that come in blocks."""
    primes, points = random_points(trials, columns, symbols)
    totals = np.zeros_like(primes)
    for rows, signed in blocks:
        for start in range(0, len(rows), _CHUNK):
            chunk = slice(start, start + _CHUNK)
            totals += horner(levels_of(rows[chunk]), signed[chunk], k, primes, points)[:, k, 0]
    return bool((totals % primes).any())


def residues(counts: Counts, primes: Residues) -> Residues:
    """Return the counts modulo each prime. A long count or a prime that recurs is divided once."""
    values, places = different_counts(counts) if counts.dtype == object else (counts, slice(None))
    rests = {prime: (values % prime).astype(np.uint64)[places] for prime in set(primes.tolist())}
    return np.array([rests[prime] for prime in primes.tolist()])


def random_points(trials: int, q: int, symbols: int) -> tuple[Residues, Residues]:
    """Draw for each trial a prime, and a residue r[j, s] for each column j and symbol s."""
    random = np.random.default_rng()
    primes = np.array([random_prime() for _ in range(trials)], np.uint64)
    return primes, random.integers(
        primes[:, None, None], size=(trials, q, symbols), dtype=np.uint64
    )


def horner(
    levels: Iterable[Level], signed: Counts, k: int, primes: Residues, points: Residues
) -> Residues:
    """Multiply the counts by the factors of the levels' columns, by Horner's rule.

    Neighbouring rows that differ only in columns already passed are added up, so sorted rows share
    most of the work. The result has an axis for the trials, one for the powers of t up to t^k, and
    one for the runs that are left.
    """
    terms, low = residues(signed, primes)[:, None], 0  # terms[:, d] is for t^(low + d)
    for j, symbols, ends in levels:
        grown = np.zeros((len(primes), terms.shape[1] + 1, len(symbols)), np.uint64)
        np.multiply(terms, points[:, None, j].take(symbols, axis=2), out=grown[:, 1:])
        grown[:, :-1] += terms
        lost = max(k - j - low, 0)  # degrees that can no longer reach k
        terms, low = _modulo(grown[:, lost : k - low + 1], primes), low + lost
        if len(ends) < len(symbols):
            terms = terms.cumsum(axis=2).take(ends, axis=2)
            terms[..., 1:] -= terms[..., :-1]
            terms = _modulo(terms, primes)
    coefficients = np.zeros((len(primes), k + 1, terms.shape[2]), np.uint64)
    coefficients[:, low : low + terms.shape[1]] = terms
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


def _modulo(numbers: Residues, primes: Residues) -> Residues:
    """NumPy vectorises division by a constant, but not the remainder."""
    if numbers.size < _FEW:
        return numbers % primes[:, None, None]
    for trial, prime in zip(numbers, primes, strict=True):
        excess = trial // prime
        excess *= prime
        trial -= excess
    return numbers


def random_prime() -> int:
    """Draw uniformly from the primes between 2^31 and 2^32."""
    while not is_prime(candidate := _LOW | randbits(31) | 1):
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
