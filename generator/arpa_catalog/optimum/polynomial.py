"""The polynomial that alternates between −1 and 1 on a basis."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import factorial, lcm, prod
from operator import floordiv, sub
from typing import Self

Basis = tuple[int, ...]


@dataclass(frozen=True)
class Polynomial:
    """A rational polynomial in Newton's form, held in integers over one denominator."""

    nodes: Basis
    differences: tuple[int, ...]
    denominator: int
    _numerators: dict[int, int] = field(default_factory=dict, compare=False, repr=False)

    @classmethod
    def alternating(cls, basis: Basis) -> Self:
        """Return T of degree k with T(i_r) = (−1)^(k−r) on the basis i_0 < … < i_k.

        >>> Polynomial.alternating((0, 1, 3))(5)
        Fraction(11, 1)
        """
        k = len(basis) - 1
        # Over Lagrange's denominators T has whole coefficients, so every division below is exact.
        denominator = _multiple_of_denominators(basis)
        table = [denominator * (-1) ** (k - r) for r in range(k + 1)]
        differences = [table[0]]
        for step in range(1, k + 1):
            rises, runs = map(sub, table[1:], table), map(sub, basis[step:], basis)
            table = list(map(floordiv, rises, runs))
            differences.append(table[0])
        return cls(basis, tuple(differences), denominator)

    def numerator(self, x: int) -> int:
        """Return the value at x times the denominator."""
        if (value := self._numerators.get(x)) is None:
            value = 0
            for node, difference in zip(self.nodes[::-1], self.differences[::-1], strict=True):
                value = value * (x - node) + difference
            self._numerators[x] = value
        return value

    def __call__(self, x: int) -> Fraction:
        return Fraction(self.numerator(x), self.denominator)

    def coefficients(self) -> tuple[Fraction, ...]:
        """Return the coefficients, constant term first.

        >>> [str(c) for c in Polynomial.alternating((0, 1, 3)).coefficients()]
        ['1', '-3', '1']
        """
        terms: list[int] = []
        for node, difference in zip(self.nodes[::-1], self.differences[::-1], strict=True):
            terms = [a - node * b for a, b in zip([difference, *terms], [*terms, 0], strict=True)]
        return tuple(Fraction(term, self.denominator) for term in terms)


def _multiple_of_denominators(basis: Basis) -> int:
    """Return a multiple of all Lagrange's denominators: for close points, one that is quick."""
    if (span := basis[-1] - basis[0]) < 4 * len(basis):
        return factorial(span)
    return lcm(*(prod([i - a for a in basis if a != i]) for i in basis))


def evaluate(coefficients: Sequence[Fraction], xs: Iterable[int], over: int = 1) -> list[Fraction]:
    """Return a polynomial's value at each x / over, given its coefficients, constant term first.

    >>> evaluate([Fraction(1), Fraction(-3), Fraction(1)], [10, 1], over=2)
    [Fraction(11, 1), Fraction(-1, 4)]
    """
    scale = lcm(*(c.denominator for c in coefficients)) * over ** len(coefficients)
    terms = [c.numerator * scale // c.denominator // over**d for d, c in enumerate(coefficients)]
    values = []
    for x in xs:
        value = 0
        for term in reversed(terms):
            value = value * x + term
        values.append(Fraction(value, scale))
    return values
