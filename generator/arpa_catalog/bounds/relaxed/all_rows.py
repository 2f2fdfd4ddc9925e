"""The bound that needs no argument. It is met for k = 1 and for p = q."""

from collections.abc import Iterator
from fractions import Fraction

from arpa_catalog.bounds.relaxed.rule import Facts, UpperBound
from arpa_catalog.pairs.parameters import Triple


def derive(triple: Triple, facts: Facts) -> Iterator[UpperBound]:
    """Bound γ_E by 1."""
    yield UpperBound(Fraction(1), "No array has more target rows than rows")
