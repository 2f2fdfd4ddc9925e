"""Proofs by counting that a prime power divides R* in every optimal pair, and their checker.

Take the rows that match the target on h given columns, and a polynomial f of degree at most k − h.
Then f(weight) has the same total over those of Q and those of P. So R*·f(q) is a sum of values of f
at the weights that an optimal pair allows. docs/bounds.md has the three arguments built on this.
"""

from collections.abc import Iterable
from fractions import Fraction
from math import comb, lcm, prod
from typing import Annotated, Literal

from msgspec import Meta, Struct

from arpa_catalog.optimum.gamma import gamma, optimal_weights
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple

Argument = Literal["weights", "misses", "symbols"]


class Factored(Struct, frozen=True):
    """The polynomial factor · (w − a)(w − b)…, for the roots a, b, …."""

    factor: Fraction
    roots: tuple[int, ...]

    def __call__(self, weight: int) -> Fraction:
        return self.factor * prod(weight - root for root in self.roots)


class Divisor(Struct, frozen=True):
    """prime^power divides R*. The i-th polynomial is for rows that match on `matched` + i columns.

    The argument "symbols" has one more, for the rows that have one symbol in two given columns.
    """

    prime: Annotated[int, Meta(ge=2, le=1000)]
    power: Annotated[int, Meta(ge=0, le=1000)]
    argument: Argument
    matched: int
    polynomials: tuple[Factored, ...]
    same_symbol: Factored | None = None

    @property
    def number(self) -> int:
        """The prime power."""
        return int(self.prime**self.power)

    def value(self, q: int) -> Fraction:
        """Return the number that R* must make whole: the alternating sum of the values at q."""
        n = len(self.polynomials) - 1
        values = ((-1) ** i * comb(n, i) * f(q) for i, f in enumerate(self.polynomials))
        return sum(values, Fraction(0))

    def holds_for(self, kind: Kind, triple: Triple) -> bool:
        """Check the proof."""
        (q, p, k), h, g = triple, self.matched, self.same_symbol
        needed = {"weights": 1, "misses": q - p + 2, "symbols": 2}[self.argument]
        # Each polynomial, with the least weight of its rows and the greatest degree allowed.
        sums = [(f, h + i, k - h - i) for i, f in enumerate(self.polynomials)]
        if self.argument == "symbols":
            if kind is not Kind.ARPA or g is None:
                return False
            sums.append((g, max(h, 1), k - h - 2))
        weights = [w for w in optimal_weights(p, k) if w < p or self.argument == "weights"]
        return (
            h >= 0
            and len(self.polynomials) == needed
            and all(len(f.roots) <= degree for f, _, degree in sums)
            and all(f(w).denominator == 1 for f, least, _ in sums for w in weights if w >= least)
            and len({f(p) % 1 for f, _, _ in sums}) == 1
            and self.value(q).denominator % self.number == 0
        )


def rows_multiple(triple: Triple, divisors: Iterable[Divisor]) -> int:
    """Return the least R of an optimal pair whose R* has these divisors."""
    ratio = gamma(*triple)
    return int(lcm(ratio.numerator, *(divisor.number for divisor in divisors)) / ratio)
