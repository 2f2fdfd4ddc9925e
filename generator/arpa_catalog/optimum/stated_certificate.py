"""What follows from the coefficients of a certificate alone, without the Remez exchange."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby, product
from math import gcd, lcm

from arpa_catalog.optimum.polynomial import Basis, evaluate
from arpa_catalog.pairs.parameters import Triple


def certificate_problems(
    triple: Triple, coefficients: Sequence[Fraction], gamma: Fraction, bases: Sequence[Basis]
) -> Iterator[str]:
    """Yield each way in which γ or the bases are not what the polynomial proves."""
    q, p, k = triple
    *values, at_q = evaluate(coefficients, (*range(p + 1), q))
    if len(coefficients) != k + 1 or any(abs(value) > 1 for value in values):
        yield f"the certificate is not a polynomial of degree {k} within ±1 on 0 … {p}"
        return
    extremes = [x for x in range(p + 1) if abs(values[x]) == 1]
    lobes = [list(run) for _, run in groupby(extremes, key=values.__getitem__)]
    if len(lobes) != k + 1 or values[p] != 1:
        yield f"the certificate does not alternate {k + 1} times, ending at T({p}) = 1"
        return
    if gamma * (1 + at_q) != 2:
        yield f"γ is given as {gamma}, but the certificate proves {2 / (1 + at_q)}"
    for basis in sorted(set(product(*lobes)) ^ set(bases)):
        yield f"the basis {basis} is {'not optimal' if basis in bases else 'missing'}"
    if list(bases) != sorted(set(bases)):
        yield "the bases are repeated, or not in order"


def gamma_formula(coefficients: Sequence[Fraction]) -> tuple[int, list[int]]:
    """Return γ = 2 / (1 + T(q)) as a whole number over a polynomial with whole coefficients.

    >>> gamma_formula([Fraction(1), Fraction(-3), Fraction(1)])
    (2, [2, -3, 1])
    """
    terms = [1 + coefficients[0], *coefficients[1:]]
    scale = lcm(*(term.denominator for term in terms))
    whole = [int(term * scale) for term in terms]
    common = gcd(2 * scale, *whole)
    return 2 * scale // common, [term // common for term in whole]
