"""Optimal ARPAs of strength 2 in closed form. docs/steps.md has the proof."""

from collections.abc import Iterable
from fractions import Fraction
from math import gcd
from typing import Self

import numpy as np

from arpa_catalog.constructions.construction import Construction, Materials, Measures, Stock
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.pairs.compact.families import Compact, merged, plain_rows
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.labels import Label
from arpa_catalog.pairs.pair import Sizes
from arpa_catalog.pairs.parameters import Triple


class StrengthTwo(Construction, frozen=True, tag="strength-two"):
    """Windows within windows. The first `head` columns, about p/2, are set apart."""

    head: int

    @classmethod
    def offers(cls, kind: Kind, triple: Triple, stock: Stock) -> Iterable[Self]:
        q, p, k = triple
        if kind is Kind.ARPA and k == 2 < p:  # for p = 2 the regular pair is as small
            yield from (cls(a) for a in sorted({p // 2, p - p // 2}) if q >= p + a)

    def ratio_and_rows(self, label: Label, stock: Stock) -> tuple[Fraction, int]:
        q, a, b = label.triple.q, self.head, label.triple.p - self.head
        return gamma(*label.triple), 2 * (q - a) // gcd(q - a, b) * (q - b) // gcd(q - b, a)

    def measure(self, label: Label, stock: Stock) -> Measures:
        if not stock.is_past_the_grid:
            return super().measure(label, stock)
        ratio, rows = self.ratio_and_rows(label, stock)
        return Measures(Sizes(rows, int(ratio * rows), 2 * rows))

    def compact(self, label: Label, materials: Materials) -> Compact:
        return strength_two(label.triple.q, self.head, label.triple.p - self.head)

    def explain(self, label: Label) -> str:
        a, b = self.head, label.triple.p - self.head
        return f"The [closed form for strength 2](steps/#strength-2), with *a* = {a} and *b* = {b}."


def strength_two(q: int, a: int, b: int) -> Compact:
    """Return a (q, a + b)-ARPA of strength 2, for q ≥ 2a + b. It is optimal if |a − b| ≤ 1.

    >>> pair = strength_two(8, 2, 2)
    >>> pair.target_rows, pair.rows
    (2, 18)
    """
    mu, nu = b // gcd(q - a, b), a // gcd(q - b, a)
    columns = np.arange(q)
    head, outer = columns < a, _windows(columns[a:], b, q)
    families = [
        plain_rows([columns], -2 * mu * nu),
        plain_rows([head * columns], -2 * nu * (len(outer) - mu)),
        plain_rows((head | outer) * columns, 2 * nu),
    ]
    for one in outer:
        other = _windows(columns[~head & ~one], a, q)
        both = one | other
        outside = np.where(both, 0, both.argmax(axis=1)[:, None])
        families += [
            plain_rows(np.vstack([outside + both * columns, outside]), 1),
            plain_rows(np.vstack([outside + one * columns, outside + other * columns]), -1),
        ]
    return Compact(Kind.ARPA, Triple(q, a + b, 2), merged(families))


def _windows(columns: np.ndarray, size: int, q: int) -> np.ndarray:
    """Mark the cyclic runs of this size that each start where the last one ended."""
    n = len(columns)
    starts = np.arange(n // gcd(n, size))[:, None] * size
    marks = np.zeros((len(starts), q), bool)
    marks[:, columns] = (np.arange(n) - starts) % n < size
    return marks
