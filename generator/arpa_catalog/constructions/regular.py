"""The paper's own pairs: the regular CPA of an optimal basis, and the ARPA that it lifts to."""

from collections.abc import Iterable
from typing import Self

from arpa_catalog.constructions.construction import Construction, Materials, Measures, Stock
from arpa_catalog.constructions.lift import lift
from arpa_catalog.optimum.gamma import optimal_bases
from arpa_catalog.optimum.polynomial import Basis
from arpa_catalog.optimum.regular_cpa import RegularCPA
from arpa_catalog.pairs.compact.families import Compact
from arpa_catalog.pairs.compact.words import WordPair
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.labels import Label
from arpa_catalog.pairs.parameters import Triple


class Regular(Construction, frozen=True, tag="regular"):
    """The regular CPA of a basis, or its lift."""

    basis: Basis

    @classmethod
    def of_entry(cls, kind: Kind, triple: Triple) -> list[Self]:
        """Return one recipe for each optimal basis. They take an entry's first letters."""
        return [] if kind is Kind.RELAXED else list(map(cls, optimal_bases(triple.p, triple.k)))

    @classmethod
    def required(cls, kind: Kind, triple: Triple, stock: Stock) -> Iterable[Self]:
        return cls.of_entry(kind, triple)

    @classmethod
    def offers(cls, kind: Kind, triple: Triple, stock: Stock) -> Iterable[Self]:
        return cls.of_entry(kind, triple) if triple.k > 1 else ()  # windows are never larger

    def measure(self, label: Label, stock: Stock) -> Measures:
        return Measures(self.words(label.kind, label.triple.q).sizes, over_regular_cpa=True)

    def compact(self, label: Label, materials: Materials) -> Compact:
        return self.words(label.kind, label.triple.q).compact()

    def explain(self, label: Label) -> str:
        if label.kind is Kind.ARPA:
            return f"The [lift of the regular CPA](method/#algorithm-1) of the basis {self.basis}."
        return f"The [regular CPA](method/#from-a-basis-to-arrays) of the basis {self.basis}."

    def words(self, kind: Kind, q: int) -> WordPair:
        """Describe the pair without building it."""
        cpa = RegularCPA.from_basis(q, self.basis)
        return cpa.words() if kind is Kind.CPA else lift(cpa)
