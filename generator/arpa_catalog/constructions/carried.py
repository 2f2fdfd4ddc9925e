"""A relaxed pair, carried to another entry. docs/relaxed.md has the proof."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Self

from arpa_catalog.constructions.construction import Construction, Materials, Measures, Stock
from arpa_catalog.constructions.derived import copy_columns
from arpa_catalog.errors import CheckFailed
from arpa_catalog.pairs.compact.families import Compact
from arpa_catalog.pairs.compact.listing import expanded
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.labels import Label, LabelText
from arpa_catalog.pairs.parameters import Triple


class Carried(Construction, frozen=True, tag="carried"):
    """A (q, p, k) pair with m copies of each column, for (mq, at least mp, at most k)."""

    source: LabelText

    @classmethod
    def offers(cls, kind: Kind, triple: Triple, stock: Stock) -> Iterable[Self]:
        q, p, k = triple
        if kind is not Kind.RELAXED or k == 1:
            return
        sources = [Triple(q // m, p // m, k) for m in range(2, p // k + 1) if q % m == 0]
        if not stock.is_past_the_grid:  # there, what serves a harder entry is offered directly
            sources += [Triple(q, p - 1, k), Triple(q, p, k + 1)]
        for source in sources:
            for design in stock.best(kind, source)[:1]:
                recipe = design.recipe  # two such steps in a row are one
                yield recipe if isinstance(recipe, cls) else cls(str(design.label))

    def sources(self) -> tuple[str, ...]:
        return (self.source,)

    def measure(self, label: Label, stock: Stock) -> Measures:
        self._copies(label)
        return Measures(stock.candidate(self.source).sizes)

    def compact(self, label: Label, materials: Materials) -> Compact:
        pair, m = materials.compact(self.source), self._copies(label)
        if m > 1:  # the copies of an orbit are no orbit
            pair = copy_columns(expanded(pair), m, label.triple.q)
        return replace(pair, triple=label.triple)

    def explain(self, label: Label) -> str:
        if (m := self._copies(label)) > 1:
            return f"{self.source} with [{m} copies of each column](relaxed/#from-other-entries)."
        return f"{self.source} as it is, since a pair serves for larger *p* and smaller *k*."

    def _copies(self, label: Label) -> int:
        (kind, source, _), (q, p, k) = Label.parse(self.source), label.triple
        m, rest = divmod(q, source.q)
        if rest or m * source.p > p or source.k < k or {kind, label.kind} != {Kind.RELAXED}:
            raise CheckFailed(f"{label} cannot be carried over from {self.source}")
        return m
