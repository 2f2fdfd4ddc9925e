"""The best weights for the bound from blocks, by the simplex method in whole numbers.

Give the target the mass 1. Give each partition of q a mass in Q, and each with no part above p a
mass in P. The arrays must have the same mass, and for j = 2 … k as many sets of j columns within a
block. The least mass of P is one over the best bound, and the dual solution holds its weights.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from math import comb, gcd
from operator import mul

from arpa_catalog.bounds.relaxed.blocks import Partition, extreme_scores
from arpa_catalog.pairs.parameters import Triple


@cache
def best_weights(triple: Triple) -> tuple[int, ...]:
    """Return c_2 … c_k, with no common factor, for the least bound. This needs 2 ≤ k ≤ p < q.

    >>> best_weights(Triple(10, 6, 3))
    (-1, 1)
    """
    q, p, k = triple
    basis = _Basis(q, k)
    while True:
        constant, *weights = prices = basis.prices
        scores = extreme_scores([sum(map(mul, weights, _sets(n, k))) for n in range(q + 1)], p)
        # The prices are feasible if every word is worth at least 0, and one of P at most 1.
        in_first, in_second = -constant - scores.least, constant + scores.most - basis.scale
        if max(in_first, in_second) <= 0:
            divisor = gcd(*prices[1:])
            return tuple(weight // divisor for weight in weights)
        if in_first > in_second:
            basis.enter([-n for n in _column(scores.least_at, k)], in_first)
        else:
            basis.enter(_column(scores.most_at, k), in_second)


@cache
def _sets(n: int, k: int) -> tuple[int, ...]:
    """Count the sets of 2 … k columns in a block of n."""
    return tuple(comb(n, j) for j in range(2, k + 1))


def _column(partition: Partition, k: int) -> list[int]:
    """Return what a row of P with these blocks adds to each equation."""
    return [1, *map(sum, zip(*(_sets(n, k) for n in partition), strict=True))]


class _Basis:
    """The k partitions in use: for each, its mass and its row of the inverse, times `scale`.

    The scale is the determinant, so every division is exact (Edmonds's integer pivoting).
    """

    def __init__(self, q: int, k: int) -> None:
        """Start from the partitions (i, 1, …, 1), each in the array where its mass is positive."""
        sizes, target = range(2, k + 1), _column((q,), k)
        inverse = [[0, *((-1) ** (i + j) * comb(j, i) for j in sizes)] for i in sizes]
        inverse.append([1, *(-sum(row[j - 1] for row in inverse) for j in sizes)])
        rows = [[sum(map(mul, row, target)), *row] for row in inverse]
        self.scale = 1
        self.rows = [row if row[0] > 0 else [-n for n in row] for row in rows]
        self.prices = [sum(row[j] for row in rows if row[0] > 0) for j in range(1, k + 1)]

    def enter(self, column: Sequence[int], gain: int) -> None:
        """Take in a partition. No mass starts at 0, so the lexicographic rule cannot cycle."""
        rates = [sum(map(mul, row[1:], column)) for row in self.rows]
        leaving = [i for i, rate in enumerate(rates) if rate > 0]
        for place in range(len(column) + 1):
            ratios = {i: Fraction(self.rows[i][place], rates[i]) for i in leaving}
            least = min(ratios.values())
            if len(leaving := [i for i in leaving if ratios[i] == least]) == 1:
                break
        pivot, scale, old_scale = self.rows[leaving[0]], rates[leaving[0]], self.scale

        def reduced(row: Sequence[int], rate: int, by: Sequence[int]) -> list[int]:
            return [(a * scale - b * rate) // old_scale for a, b in zip(row, by, strict=True)]

        self.rows = [
            row if row is pivot else reduced(row, rate, pivot)
            for row, rate in zip(self.rows, rates, strict=True)
        ]
        self.prices, self.scale = reduced(self.prices, gain, pivot[1:]), scale
