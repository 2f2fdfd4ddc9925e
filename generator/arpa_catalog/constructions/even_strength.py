"""Optimal relaxed (k + 1, k, k) pairs, for even k. docs/relaxed.md has the proof."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Self

import numpy as np

from arpa_catalog.constructions.construction import Construction, Materials, Measures, Stock
from arpa_catalog.errors import CheckFailed
from arpa_catalog.optimum.relaxed_formulas import even_strength_ratio
from arpa_catalog.pairs.compact.families import Choose, Compact, RowFamily
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.labels import Label
from arpa_catalog.pairs.pair import Sizes
from arpa_catalog.pairs.parameters import Triple


class EvenStrength(Construction, frozen=True, tag="even-strength"):
    """Cubes of offsets with one column reversed, less the rows that cancel. Slopes serve k = 2."""

    @classmethod
    def offers(cls, kind: Kind, triple: Triple, stock: Stock) -> Iterable[Self]:
        return [cls()] if _applies(kind, triple) else []

    @classmethod
    def relaxed_ratios(cls, triple: Triple) -> Iterable[Fraction]:
        """The pair itself, or with its columns copied."""
        q, p, k = triple
        copies, rest = divmod(q, k + 1)
        if k % 2 == 0 and not rest and p >= copies * k:
            yield even_strength_ratio(k)

    def measure(self, label: Label, stock: Stock) -> Measures:
        pair = self.compact(label, stock)
        return Measures(Sizes(pair.rows, pair.target_rows, pair.length - 1))  # one target

    def compact(self, label: Label, materials: Materials) -> Compact:
        if not _applies(label.kind, label.triple):
            raise CheckFailed(f"{label} cannot be made of cubes: they need an even k = q − 1 ≥ 4")
        return even_strength(label.triple.k)

    def explain(self, label: Label) -> str:
        return "The [construction for even strength](relaxed/#even-strength)."


def even_strength(k: int) -> Compact:
    """Return an optimal relaxed (k + 1, k, k) pair, for even k ≥ 4.

    >>> pair = even_strength(4)
    >>> pair.target_rows, pair.rows
    (10, 110)
    """
    families = (family for sign in (1, -1) for family in _families(k + 1, sign))
    return Compact(Kind.RELAXED, Triple(k + 1, k, k), tuple(families))


def _applies(kind: Kind, triple: Triple) -> bool:
    q, _, k = triple
    return kind is Kind.RELAXED and k == q - 1 >= 4 and k % 2 == 0


def _families(q: int, sign: int) -> Iterator[RowFamily]:
    """Yield the rows in which s columns are *moved*, to the offset `sign`."""
    # With no column reversed, what cancelling leaves, shifted so that column 0 is not moved. A
    # reversed column with none moved makes the same row as s = 1 or s = q − 1 does here.
    left = {s: (-1) ** s * (2 * s - q) + (s in (1, q - 1)) for s in range(q)}
    yield _family(q, {0: 0}, sign, left)

    # One column moved and one reversed is the same row for both signs, so sign 1 takes both.
    counts = {s: (-1) ** s for s in range(1, q)} | {1: -1 - sign}
    for column in range(q):
        # Each half is shifted so that one more column is on target. The check of p needs that.
        fixed = (column - 2 * sign) % q
        unmoved = {s: counts[s] for s in range(1, q - 1)}
        moved = {q - 1 - s: counts[s] for s in range(1, q)}
        yield _family(q, {column: -sign, fixed: 0}, sign, unmoved)
        yield _family(q, {column: -2 * sign, fixed: 0}, -sign, moved)


def _family(q: int, fixed: Mapping[int, int], offset: int, counts: Mapping[int, int]) -> RowFamily:
    """Some columns have fixed offsets. Any s of the rest have this one, in counts[s] rows."""
    base = [(j + fixed.get(j, offset)) % q for j in range(q)]
    free = tuple((j,) for j in range(q) if j not in fixed)
    terms: dict[Choose, int] = {(len(free) - s,): n for s, n in counts.items() if n}
    return RowFamily(np.array([base], np.uint8), (free,), terms)
