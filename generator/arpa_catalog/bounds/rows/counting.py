"""The numbers of rows that an optimal pair can have: finding the best proofs of `divisors`.

For one prime, order the weights greedily, so that each has as few factors of that prime as it can
in its differences from those before. The products (w − a₀)(w − a₁)… over that many factors then
generate all polynomials that are whole on the weights (Bhargava's p-orderings, 1997).
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from math import inf, prod
from typing import NamedTuple

from arpa_catalog.bounds.rows import ratio
from arpa_catalog.bounds.rows.divisors import Argument, Divisor, Factored, rows_multiple
from arpa_catalog.bounds.rows.records import RowsQuestion
from arpa_catalog.bounds.rows.rule import Facts, LowerBound
from arpa_catalog.optimum.gamma import gamma, optimal_weights
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple


def derive(asked: RowsQuestion, facts: Facts) -> Iterator[LowerBound]:
    """Bound optimal pairs by the least number of rows that counting allows."""
    kind, triple, question = asked
    if question == "optimal" and (proofs := divisors(kind, triple)):
        yield LowerBound(rows_step(kind, triple), _why_a_multiple(kind, triple), divisors=proofs)


def rounded_up(bound: LowerBound, asked: RowsQuestion) -> LowerBound:
    """Raise any bound on optimal pairs to a size that they can have."""
    kind, triple, question = asked
    if question == "optimal" and (short := -bound.rows % rows_step(kind, triple)):
        rows, why = bound.rows + short, _why_a_multiple(kind, triple)
        reason = f"{bound.reason}. {why}. The first multiple from {bound.rows:,} on is {rows:,}"
        return LowerBound(rows, reason, bound.origin, divisors(kind, triple))
    return bound


def _why_a_multiple(kind: Kind, triple: Triple) -> str:
    if not divisors(kind, triple):
        return ratio.why_a_multiple(triple)
    theorem = ", as in Theorem C7" if (kind, triple) == (Kind.ARPA, (8, 4, 3)) else ""
    return f"Counting shows that R is a multiple of {rows_step(kind, triple):,}{theorem}"


@cache
def rows_step(kind: Kind, triple: Triple) -> int:
    """Return a number that divides the rows of every optimal pair.

    >>> rows_step(Kind.CPA, Triple(6, 4, 3)), rows_step(Kind.ARPA, Triple(6, 4, 3))
    (27, 54)
    """
    return rows_multiple(triple, divisors(kind, triple))


@cache
def divisors(kind: Kind, triple: Triple) -> tuple[Divisor, ...]:
    """Return, for each prime, the simplest of the best proofs, if it says more than γ does."""
    if triple.k in (1, triple.p):
        return ()  # a pair with as many rows as γ's denominator is known
    known = {d.prime: d for d in divisors(Kind.CPA, triple)} if kind is Kind.ARPA else {}
    for prime in _primes(triple.p):
        least = known[prime].power if prime in known else _order(gamma(*triple).numerator, prime)
        proofs = _by_symbols if kind is Kind.ARPA else _for_any_kind
        for divisor in proofs(triple, prime):
            if divisor.power > least:
                known[prime], least = divisor, divisor.power
    return tuple(known[prime] for prime in sorted(known))


class _Product(NamedTuple):
    """(w − a)(w − b)… is a multiple of prime^power at all the weights, and has fewer at a point."""

    excess: float  # how many fewer
    roots: tuple[int, ...]
    power: float


def _for_any_kind(triple: Triple, prime: int) -> Iterator[Divisor]:
    q, p, k = triple
    for h in range(k):
        excess, roots, power = _best_product(_weights(p, k, h, p), k - h, q, prime)
        if excess > 0:
            f = Factored(Fraction(1, prime ** int(power)), roots)
            yield Divisor(prime, int(excess), "weights", h, (f,))
    for h in range(k - (q - p)):
        products = [_at_p(p, k, h + i, k - h - i, prime) for i in range(q - p + 2)]
        yield from _combined("misses", triple, prime, h, products)


def _by_symbols(triple: Triple, prime: int) -> Iterator[Divisor]:
    _, p, k = triple
    for h in range(k - 1):
        levels = (h, k - h), (h + 1, k - h - 1), (max(h, 1), k - h - 2)
        products = [_at_p(p, k, least, degree, prime) for least, degree in levels]
        yield from _combined("symbols", triple, prime, h, products)


def _combined(
    argument: Argument, triple: Triple, prime: int, h: int, products: list[_Product]
) -> Iterator[Divisor]:
    """Scale the products so that all have the same fractional part at p, as small as can be."""
    if 0 < (excess := min(product.excess for product in products)) < inf:
        scaled = [_scaled(roots, triple.p, prime, int(excess)) for _, roots, _ in products]
        g = scaled.pop() if argument == "symbols" else None
        value = Divisor(prime, 0, argument, h, tuple(scaled)).value(triple.q)
        yield Divisor(prime, _order(value.denominator, prime), argument, h, tuple(scaled), g)


@cache
def _scaled(roots: tuple[int, ...], p: int, prime: int, power: int) -> Factored:
    """Return a multiple of the product whose value at p is 1/prime^power plus a whole number."""
    value = prod(p - root for root in roots)
    part = prime ** _order(value, prime)
    return Factored(Fraction(pow(value // part, -1, prime**power), part * prime**power), roots)


@cache
def _at_p(p: int, k: int, least: int, degree: int, prime: int) -> _Product:
    return _best_product(_weights(p, k, least, p - 1), degree, p, prime)


def _best_product(weights: tuple[int, ...], degree: int, point: int, prime: int) -> _Product:
    """Return the product of at most this degree that has the largest denominator at the point."""
    roots, powers = _ordering(weights, prime)
    best, at_point = _Product(0, (), 0), 0
    for length, (root, power) in enumerate(zip(roots[:degree], powers, strict=False), start=1):
        at_point += _order(point - root, prime)
        if power - at_point > best.excess:
            best = _Product(power - at_point, tuple(sorted(roots[:length])), power)
    return best


@cache
def _ordering(weights: tuple[int, ...], prime: int) -> tuple[list[int], list[float]]:
    """Return the weights in order, and the power that divides each product on the others."""
    orders, roots, powers = dict.fromkeys(weights, 0), [], []
    while orders:
        roots.append(root := min(orders, key=orders.__getitem__))
        orders = {w: n + _order(w - root, prime) for w, n in orders.items() if w != root}
        powers.append(min(orders.values(), default=inf))
    return roots, powers


@cache
def _weights(p: int, k: int, least: int, most: int) -> tuple[int, ...]:
    return tuple(w for w in optimal_weights(p, k) if least <= w <= most)


@cache
def _order(n: int, prime: int) -> int:
    """Return how often the prime divides n ≠ 0."""
    return 0 if n % prime else 1 + _order(n // prime, prime)


@cache
def _primes(most: int) -> list[int]:
    return [n for n in range(2, most + 1) if all(n % d for d in range(2, n))]
