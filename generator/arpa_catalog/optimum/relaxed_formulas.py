"""Two ratios that bound γ_E from above, and that a construction reaches. See docs/relaxed.md."""

from fractions import Fraction
from math import comb


def pairs_within_blocks(q: int, p: int) -> int:
    """Count the pairs of columns that share a block, when q columns are cut into blocks of p."""
    blocks, rest = divmod(q, p)
    return blocks * comb(p, 2) + comb(rest, 2)


def strength_two_ratio(q: int, p: int) -> Fraction:
    """Return U(q, p), which is γ_E(q, p, 2) for prime q.

    >>> strength_two_ratio(5, 3)
    Fraction(2, 5)
    """
    return Fraction(pairs_within_blocks(q, p), comb(q, 2))


def even_strength_ratio(k: int) -> Fraction:
    """Return γ_E(k + 1, k, k), for even k.

    >>> even_strength_ratio(4)
    Fraction(1, 11)
    """
    return Fraction(2, 2**k + comb(k, k // 2))
