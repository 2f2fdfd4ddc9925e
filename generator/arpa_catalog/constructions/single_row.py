"""The optimal relaxed pair of strength 1."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Self

from arpa_catalog.constructions.construction import Construction, Materials, Stock
from arpa_catalog.pairs.array import Array
from arpa_catalog.pairs.compact.families import Compact
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.labels import Label
from arpa_catalog.pairs.pair import Pair
from arpa_catalog.pairs.parameters import Triple


class SingleRow(Construction, frozen=True, tag="single-row"):
    """The relaxed pair of strength 1."""

    @classmethod
    def offers(cls, kind: Kind, triple: Triple, stock: Stock) -> Iterable[Self]:
        return [cls()] if kind is Kind.RELAXED and triple.k == 1 else []

    @classmethod
    def relaxed_ratios(cls, triple: Triple) -> Iterable[Fraction]:
        return [Fraction(1)] if triple.k == 1 else []

    def compact(self, label: Label, materials: Materials) -> Compact:
        return Compact.of(single_row(label.triple.q, label.triple.p))

    def explain(self, label: Label) -> str:
        return "The target row against a constant row."


def single_row(q: int, p: int) -> Pair:
    """Return the relaxed pair of strength 1 with R* = R = 1: any two symbols differ by a shift."""
    return Pair(Kind.RELAXED, q, p, 1, Array.of([range(q)]), Array.of([[0] * q]))
