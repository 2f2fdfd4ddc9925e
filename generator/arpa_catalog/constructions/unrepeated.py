"""Optimal ARPAs with no repeated row, for p = k. The proof is in docs/unrepeated.md."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import Self

import numpy as np

from arpa_catalog.constructions.construction import Construction, Materials, Measures, Stock
from arpa_catalog.errors import ArpaError
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.pairs.array import MAX_COLUMNS, MAX_HELD_CELLS, Array
from arpa_catalog.pairs.compact.families import Compact
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.labels import Label
from arpa_catalog.pairs.pair import Pair, Sizes
from arpa_catalog.pairs.parameters import Triple, require_parameters

_MOST_ROWS_LABELLED = 20_000  # these pairs are built whole, never streamed


class Unrepeated(Construction, frozen=True, tag="unrepeated"):
    """The optimal ARPA for p = k in which no row is repeated."""

    @classmethod
    def required(cls, kind: Kind, triple: Triple, stock: Stock) -> Iterable[Self]:
        if kind is Kind.ARPA and triple.p == triple.k:
            sizes, others = _sizes(triple), stock.labelled(kind, triple)
            if sizes.rows <= _MOST_ROWS_LABELLED and all(other.sizes != sizes for other in others):
                yield cls()

    def measure(self, label: Label, stock: Stock) -> Measures:
        return Measures(_sizes(label.triple), over_regular_cpa=True)

    def compact(self, label: Label, materials: Materials) -> Compact:
        return Compact.of(unrepeated_pair(label.triple.q, label.triple.k))

    def explain(self, label: Label) -> str:
        return "The [construction with no repeated row](unrepeated/)."


def _sizes(triple: Triple) -> Sizes:
    rows = gamma(*triple).denominator
    return Sizes(rows, 1, 2 * rows)


def unrepeated_pair(q: int, k: int) -> Pair:
    """Return a (q, k)-ARPA of strength k < q that reaches γ, and in which all rows differ.

    >>> pair = unrepeated_pair(3, 2)
    >>> pair.first.rows.tolist()
    [[0, 0, 0], [0, 1, 2], [2, 0, 2], [2, 1, 0]]
    >>> pair.second.rows.tolist()
    [[0, 0, 2], [0, 1, 0], [2, 0, 0], [2, 1, 2]]
    """
    q, _, k = require_parameters(q, k, k)
    if not k < q <= MAX_COLUMNS:
        raise ArpaError(f"the construction needs k < q ≤ {MAX_COLUMNS}, but (q, k) = ({q}, {k})")
    if (cells := int(q / gamma(q, k, k))) > MAX_HELD_CELLS:
        raise ArpaError(f"each array would have {cells:,} cells: the limit is {MAX_HELD_CELLS:,}")
    first, second = bytearray(range(q)), bytearray()
    for columns in combinations(range(q), k):
        for changes, row in _rows(q, columns):
            (first if changes % 2 else second).extend(row)
    arrays = (Array.of(np.frombuffer(rows, np.uint8).reshape(-1, q)) for rows in (first, second))
    return Pair(Kind.ARPA, q, k, k, *arrays)


def _rows(q: int, columns: tuple[int, ...]) -> Iterator[tuple[int, bytearray]]:
    """Yield |M| and the row u(K, M), for K the given columns and each subset M of its head."""
    stand_ins = [_stand_in(q, columns, j) for j in range(q)]
    filler = columns[2 if len(columns) > 2 else 0]
    outside = stand_ins if q - 1 in columns else [filler] * q
    base = bytearray(j if j in columns else outside[j] for j in range(q))
    last_gap = max(j for j in range(q) if j not in columns)
    head = [j for j in columns if j < last_gap]
    for size in range(len(head) + 1):
        for changed in combinations(head, size):
            row = base.copy()
            for j in changed:
                row[j] = stand_ins[j]
            yield size, row


def _stand_in(q: int, columns: tuple[int, ...], j: int) -> int:
    """Return b(j), which shows whether K has an odd number of columns before j."""
    is_odd = bisect_left(columns, j) % 2 == 1
    return columns[0] if is_odd and (len(columns) != 2 or j == q - 2) else q - 1
