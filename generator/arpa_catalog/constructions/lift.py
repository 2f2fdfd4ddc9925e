"""From a regular CPA to an ARPA: Algorithm 1 and Theorem 4 of Culus and Toulouse."""

from math import comb, gcd, lcm

from arpa_catalog.optimum.regular_cpa import RegularCPA
from arpa_catalog.pairs.compact.words import WordFamily, WordPair
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple


def lift(cpa: RegularCPA) -> WordPair:
    """Return the ARPA that Algorithm 1 derives, scaled by the least factor that makes it whole.

    A Boolean word with ones on J becomes words that hold j in each column j of J. The paper's g(J)
    holds c = min J elsewhere. Its g^c(J), for c < min J, holds c + 1 up to column c, and then c.

    >>> lift(RegularCPA.from_basis(5, (0, 1, 3))).sizes
    Sizes(rows=18, target_rows=3, distinct_rows=22)
    """
    q = cpa.q
    r = max(i for i in range(q) if cpa.z[i])
    divisors = {i: comb(q - 1 - i, r - i) for i in range(r) if cpa.z[i]}
    scale = lcm(*divisors.values())
    z = [scale * count for count in cpa.z]
    shares = {i: z[i] // divisor for i, divisor in divisors.items()}

    families: list[tuple[tuple[int, ...], int, dict[int, int]]] = []
    for c in range(q - r + 1):
        g = {r - 1: z[r]}
        if c == 0:
            g[q - 1] = z[q]
        if c < q - r:
            g |= {i - 1: comb(q - c - 1 - i, r - i) * share for i, share in shares.items() if i}
            g_c = {i: comb(q - c - 2 - i, r - 1 - i) * share for i, share in shares.items()}
            families.append(((c + 1,) * (c + 1), c, g_c))
        families.append(((c,) * (c + 1), c, g))

    excess = gcd(scale, *(n for _, _, counts in families for n in counts.values()))
    whole = tuple(
        WordFamily(prefix, c, {m: n // excess for m, n in counts.items()})
        for prefix, c, counts in families
    )
    return WordPair(Kind.ARPA, Triple(q, _symbols_needed(cpa, r), cpa.k), -z[q] // excess, whole)


def _symbols_needed(cpa: RegularCPA, r: int) -> int:
    """Return Theorem 4's d′, given the greatest weight r below q that occurs."""
    if r > cpa.p:
        return min(cpa.p + 2, cpa.q)
    return cpa.p + 1 if cpa.z[cpa.p - 1] > 0 else cpa.p
