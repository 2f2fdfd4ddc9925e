"""Relaxed pairs of odd strength, from CPAs of one less. docs/relaxed.md has the proof."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Self

import numpy as np

from arpa_catalog.constructions.construction import Construction, Materials, Measures, Stock
from arpa_catalog.errors import CheckFailed
from arpa_catalog.numerals import counted
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.pairs.compact.families import Compact, RowFamily
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.labels import Label, LabelText
from arpa_catalog.pairs.pair import Sizes
from arpa_catalog.pairs.parameters import Triple


class Foldover(Construction, frozen=True, tag="foldover"):
    """A CPA and its complement, with a run of columns for each column of the CPA."""

    source: LabelText

    @classmethod
    def offers(cls, kind: Kind, triple: Triple, stock: Stock) -> Iterable[Self]:
        if kind is Kind.RELAXED and (source := _source(triple)):
            yield cls(str(stock.best(Kind.CPA, source)[0].label))

    @classmethod
    def relaxed_ratios(cls, triple: Triple) -> Iterable[Fraction]:
        if source := _source(triple):
            yield gamma(*source)

    def sources(self) -> tuple[str, ...]:
        return (self.source,)

    def measure(self, label: Label, stock: Stock) -> Measures:
        folds = label.kind is Kind.RELAXED and _source(label.triple)
        if Label.parse(self.source)[:2] != (Kind.CPA, folds):
            raise CheckFailed(f"{label} cannot be the foldover of {self.source}")
        rows, target_rows, distinct_rows = stock.candidate(self.source).sizes
        return Measures(Sizes(2 * rows, 2 * target_rows, 2 * distinct_rows - 1))  # one target

    def compact(self, label: Label, materials: Materials) -> Compact:
        q, p, _ = label.triple
        return foldover(materials.compact(self.source), q, q - p)

    def explain(self, label: Label) -> str:
        q, p, _ = label.triple
        runs = f", in runs of at least {counted(q - p, 'column')}" if q - p > 1 else ""
        return f"The [foldover](relaxed/#the-foldover) of {self.source}{runs}."


def _source(triple: Triple) -> Triple | None:
    """Return the triple of the CPA to fold, if the construction applies."""
    q, p, k = triple
    if k % 2 and p < q and 1 < k < (n := q // (q - p)):
        return Triple(n - 1, n - 2, k - 1)
    return None


def foldover(cpa: Compact, q: int, d: int) -> Compact:
    """Fold an (n − 1, n − 2, k − 1) CPA into a relaxed (q, q − d, k) pair, for odd k and q ≥ nd.

    Column i of the CPA stands for the i-th run of d columns, and the last run is all that are
    left. A row of the CPA gives two: the target, with d added, or taken away, where it has zeros.
    """
    last = cpa.triple.q
    columns = np.arange(q)
    run = np.minimum(columns // d, last)

    def folded(family: RowFamily) -> RowFamily:
        is_moved = np.pad(family.bases == 0, ((0, 0), (0, 1)))[:, run]
        bases = np.vstack([columns + d * is_moved, columns - d * is_moved]) % q
        classes = tuple(
            tuple(tuple(j for i in group for j in range(i * d, i * d + d)) for group in groups)
            for groups in family.classes
        )
        return RowFamily(bases.astype(np.uint8), classes, family.terms)

    triple = Triple(q, q - d, cpa.triple.k + 1)
    return Compact(Kind.RELAXED, triple, tuple(map(folded, cpa.families)))
