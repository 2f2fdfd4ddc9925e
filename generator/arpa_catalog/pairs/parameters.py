"""The parameters (q, p, k)."""

import re
from collections.abc import Iterator
from numbers import Integral
from typing import NamedTuple

from arpa_catalog.errors import ArpaError
from arpa_catalog.numerals import in_brief

MAX_PARAMETER = 10**15  # below 2^53, so that JSON readers keep q exact


class Triple(NamedTuple):
    """Symbols and columns, the most symbols in a row of P, and the strength."""

    q: int
    p: int
    k: int

    @property
    def id(self) -> str:
        """The name of the entry, such as ``5-3-2``."""
        return f"{self.q}-{self.p}-{self.k}"

    def __str__(self) -> str:
        return f"({self.q}, {self.p}, {self.k})"


def require_parameters(q: int, p: int, k: int) -> Triple:
    """Return the triple, or refuse it unless 1 ≤ k ≤ p ≤ q in whole numbers."""
    if not (type(q) is type(p) is type(k) is int):
        for name, value in zip("qpk", (q, p, k), strict=True):
            if isinstance(value, bool) or not isinstance(value, Integral):
                raise ArpaError(f"{name} must be a whole number, but it is {in_brief(value)}")
    triple = Triple(int(q), int(p), int(k))
    if not 1 <= k <= p <= q:
        given = ", ".join(map(in_brief, triple))
        raise ArpaError(f"the parameters must satisfy 1 ≤ k ≤ p ≤ q, but (q, p, k) = ({given})")
    if q > MAX_PARAMETER:
        raise ArpaError(
            f"{'q' if p < q else 'p'} = {in_brief(triple.q)} is too large: the limit is 10^15"
        )
    return triple


def parse_triple(text: str) -> Triple:
    """Read three numbers, set apart by spaces, commas or dashes.

    >>> parse_triple("5 3 2") == parse_triple("5-3-2") == parse_triple("(5, 3,2)")
    True
    """
    match = re.fullmatch("(?:-|, ?| )".join(["([+-]?[0-9]{1,100})"] * 3), text.strip("() "))
    if not match:
        raise ArpaError(f"give three whole numbers Q P K, such as 5 3 2, not {text!r}")
    return require_parameters(*map(int, match.groups()))


def grid(max_q: int) -> Iterator[Triple]:
    """Yield every triple with 1 ≤ k ≤ p < q ≤ max_q, in lexicographic order.

    >>> [triple.id for triple in grid(3)]
    ['2-1-1', '3-1-1', '3-2-1', '3-2-2']
    """
    for q in range(2, max_q + 1):
        for p in range(1, q):
            for k in range(1, p + 1):
                yield Triple(q, p, k)
