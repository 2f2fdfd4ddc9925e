"""Another design's rows, rewritten one by one. R and R* stay as they are."""

from collections.abc import Callable, Iterable, Iterator
from typing import Literal, Self, assert_never

import numpy as np

from arpa_catalog.constructions.construction import Construction, Materials, Measures, Stock
from arpa_catalog.constructions.stored import Stored
from arpa_catalog.designs.array import Array, Rows
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.labels import Label, LabelText
from arpa_catalog.designs.numerals import counted
from arpa_catalog.designs.pair import PairStream, to_cpa
from arpa_catalog.designs.parameters import Triple
from arpa_catalog.errors import CheckFailed

Rewriting = Literal["add-columns", "copy-columns", "weaken", "to-cpa"]


class Derived(Construction, frozen=True, tag="construction"):
    """A construction on another design. The two labels determine its parameters."""

    step: Rewriting
    source: LabelText

    @classmethod
    def offers(cls, kind: Kind, triple: Triple, stock: Stock) -> Iterable[Self]:
        if kind is Kind.RELAXED or triple.k == 1:
            return
        for step, source in _nearest_sources(triple):
            for design in stock.best(kind, source):
                recipe = design.recipe
                if isinstance(recipe, cls) and recipe.step == step != "copy-columns":
                    yield recipe  # two such steps in a row are one
                else:
                    yield cls(step, str(design.label))
        for arpa in stock.best(Kind.ARPA, triple) if kind is Kind.CPA else ():
            if isinstance(arpa.recipe, Stored):  # the others have a CPA of their own
                yield cls("to-cpa", str(arpa.label))

    def sources(self) -> tuple[str, ...]:
        return (self.source,)

    def measure(self, label: Label, stock: Stock) -> Measures:
        if not self._leads_to(label):
            raise CheckFailed(f"{label} cannot be made from {self.source} by {self.step}")
        if self.step == "to-cpa":  # different rows can become the same
            return super().measure(label, stock)
        source = stock.candidate(self.source)
        # Constant or repeated columns rule out a regular CPA.
        return Measures(source.sizes, source.over_regular_cpa and self.step == "weaken")

    def arrays(self, label: Label, materials: Materials) -> PairStream:
        (q, p, k), source = label.triple, materials.arrays(self.source)
        match self.step:
            case "add-columns":
                return add_columns(source, q - source.q)
            case "copy-columns":
                return copy_columns(source, p // source.p, q)
            case "weaken":
                return weaken(source, p, k)
            case "to-cpa":
                return to_cpa(source.collect()).stream()
        assert_never(self.step)

    def explain(self, label: Label) -> str:
        (q, p, _), (old_q, old_p, _) = label.triple, Label.parse(self.source).triple
        cut = f", cut to {q} columns" if q * old_p < old_q * p else ""
        how = {
            "add-columns": f"with {counted(q - old_q, 'constant column')} added",
            "copy-columns": f"with {p // old_p} copies of each column{cut}",
            "weaken": "as it is, since a pair serves for larger *p* and smaller *k*",
            "to-cpa": "with ones where it matches the target (Proposition 1)",
        }
        return f"{self.source} {how[self.step]}."

    def _leads_to(self, label: Label) -> bool:
        kind, (old_q, old_p, old_k), _ = Label.parse(self.source)
        q, p, k = label.triple
        m, same_kind = p // old_p, kind is label.kind
        return {
            "add-columns": same_kind and q - old_q == p - old_p > 0 and k == old_k,
            "copy-columns": same_kind and m > 1 and (-(-q // m), p, k) == (old_q, m * old_p, old_k),
            "weaken": same_kind and q == old_q and p >= old_p and k <= old_k,
            "to-cpa": label.kind is Kind.CPA and (q, p, k) == (old_q, old_p, old_k),
        }[self.step]


def _nearest_sources(triple: Triple) -> Iterator[tuple[Rewriting, Triple]]:
    q, p, k = triple
    yield "add-columns", Triple(q - 1, p - 1, k)
    for m in range(2, p // k + 1):
        if p % m == 0:
            yield "copy-columns", Triple(-(-q // m), p // m, k)
    yield "weaken", Triple(q, p - 1, k)
    yield "weaken", Triple(q, p, k + 1)


def add_columns(pair: PairStream, n: int) -> PairStream:
    """Append n constant columns from the target row: a (q + n, p + n, k) pair of the same sizes."""
    tail = pair.kind.target(pair.q + n)[pair.q :]
    return _map_rows(
        pair,
        Triple(pair.q + n, pair.p + n, pair.k),
        lambda rows: np.hstack([rows, np.broadcast_to(tail, (len(rows), n))]),
    )


def copy_columns(pair: PairStream, m: int, q: int) -> PairStream:
    """Take m copies of each column: a (q, m·p, k) pair of the same sizes.

    In an ARPA, copy t writes the symbol s as s·m + t. Here q may fall up to m − 1 short of m times
    the old q: the last copies are then left out, and a symbol past q − 1 is written s·m.
    """
    source, copy = np.divmod(np.arange(q), m)

    def copies(rows: Rows) -> Rows:
        if pair.kind is Kind.CPA:
            return rows[:, source]
        base = rows[:, source].astype(np.int16) * m
        return np.where(base + copy < q, base + copy, base).astype(np.uint8)

    return _map_rows(pair, Triple(q, m * pair.p, pair.k), copies)


def weaken(pair: PairStream, p: int, k: int) -> PairStream:
    """Claim less for the same arrays: a larger p, or a smaller k."""
    return PairStream(pair.kind, pair.q, p, k, pair.blocks)


def _map_rows(pair: PairStream, triple: Triple, image: Callable[[Rows], Rows]) -> PairStream:
    """Apply to each block a map that keeps rows distinct and in order."""
    return PairStream(
        pair.kind,
        *triple,
        lambda side: (Array(image(block.rows), block.counts) for block in pair.blocks(side)),
    )
