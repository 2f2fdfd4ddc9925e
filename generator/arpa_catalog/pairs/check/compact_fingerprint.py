"""The randomised test of `fingerprint`, on families of rows that are never listed.

Give each class a variable s, and each of its groups the factor (its columns as in the base) +
s·(its columns on target). In their product, the coefficient of s^m is the sum over all ways to
choose m groups. An array below has an axis for the trials first, and one for the powers of t last.
"""

from collections.abc import Sequence
from functools import reduce
from itertools import islice
from typing import NamedTuple, Self

import numpy as np

from arpa_catalog.pairs.array import Counts, Rows, counts_dtype, merge_rows
from arpa_catalog.pairs.check.fingerprint import (
    Residues,
    horner,
    levels_of,
    random_points,
    trials_needed,
)
from arpa_catalog.pairs.compact.families import Compact, Group, RowFamily

_WORK_OF_A_COLUMN = 5000  # what NumPy costs however short the arrays are


class Trials(NamedTuple):
    """For each trial, a prime and a residue r[j, s] for each column j and symbol s."""

    primes: Residues
    points: Residues

    @classmethod
    def draw(cls, compact: Compact) -> Self:
        """Draw so many that a fault is missed with chance below 2^-64."""
        q, _, k = compact.triple
        symbols = 1 + max(q, *(int(family.bases.max()) for family in compact.families))
        count = trials_needed(max(compact.size(-1), compact.size(1)), k)
        return cls(*random_points(count, q, symbols))

    def see_imbalance(self, compact: Compact) -> bool:
        """Tell whether the arrays differ on k columns. True is certain; False is only probable."""
        target, k = compact.target, compact.triple.k
        totals = [self._total(family, target, k) for family in compact.families if family.classes]
        if plain := [family for family in compact.families if not family.classes]:
            counts = np.array([family.terms[()] for family in plain], object)
            counts = counts.astype(counts_dtype(max(compact.size(-1), compact.size(1))))
            counts = counts.repeat([len(family.bases) for family in plain])
            rows = np.concatenate([family.bases for family in plain])
            totals.append(self._sums(rows, counts, list(range(len(target))), k)[1][:, 0, k])
        return bool(
            self._reduced(sum(map(self._reduced, totals), np.zeros_like(self.primes))).any()
        )

    def _total(self, family: RowFamily, target: Rows, k: int) -> Residues:
        """Return Σ z(u) · [t^k] Π_j (1 + t·r[j, u_j]) over the rows u of a family."""
        bases, classes, terms = family
        bases, product = self._sums(bases, np.ones(len(bases), np.int64), family.loose_columns, k)
        product = product[:, :, None]
        for groups, choose in zip(classes, zip(*terms, strict=True), strict=True):
            sums = self._class_sums(bases, groups, target, max(choose), k)
            product = self._times(sums[:, :, list(choose)], product)
        by_term = self._reduced(product[..., k].sum(axis=1))
        total: Residues = self._reduced(by_term * self._residues(list(terms.values()))).sum(axis=1)
        return total

    def _sums(self, rows: Rows, counts: Counts, loose: list[int], k: int) -> tuple[Rows, Residues]:
        """Add up count · Π (1 + t·r[j, u_j]) over the loose columns, for rows alike in the others.

        Return one row for each sum, and the sums.
        """
        order = [*sorted(set(range(rows.shape[1])) - set(loose)), *loose]
        rows, counts = merge_rows(rows[:, order], counts)
        levels = list(islice(levels_of(rows), len(loose)))
        rows = rows[reduce(np.take, (ends for _, _, ends in levels), np.arange(len(rows)))]
        sums = horner(levels, counts, k, self.primes, self.points[:, order])
        return rows[:, np.argsort(order)], sums.swapaxes(1, 2)

    def _class_sums(
        self, bases: Rows, groups: Sequence[Group], target: Rows, most: int, k: int
    ) -> Residues:
        """Return for each base, and each m up to the most, the sum over all choices of m groups."""
        primes, columns = self.primes[:, None, None, None], np.arange(len(target))
        as_in_base = self.points[:, columns, bases][..., None, None]
        on_target = self.points[:, columns, target][:, None, :, None, None]
        sums = np.zeros((len(self.primes), len(bases), most + 2, k + 1), np.uint64)
        sums[:, :, 0, 0] = 1
        for done, group in enumerate(groups):
            live = min(done, most) + 1
            left, chosen = sums[:, :, :live], sums[:, :, :live].copy()
            for j in group:
                for part, factors in ((left, as_in_base), (chosen, on_target)):
                    part[..., 1:] = (part[..., 1:] + part[..., :-1] * factors[:, :, j]) % primes
            sums[:, :, 1 : live + 1] += chosen
            sums %= primes
        return sums

    def _times(self, one: Residues, other: Residues) -> Residues:
        """Multiply polynomials in t, up to t^k."""
        product, size = np.zeros_like(one), one.shape[-1]
        for degree in np.flatnonzero(other.any(axis=(0, 1, 2))).tolist():
            term = one[..., : size - degree] * other[..., degree, None]
            product[..., degree:] += self._reduced(term)
        return self._reduced(product)

    def _residues(self, counts: Sequence[int]) -> Residues:
        return np.array([[n % prime for n in counts] for prime in self.primes.tolist()], np.uint64)

    def _reduced(self, numbers: Residues) -> Residues:
        return numbers % self.primes.reshape(-1, *[1] * (numbers.ndim - 1))


def work_of_test(compact: Compact) -> int:
    """Estimate the multiplications of one trial."""
    (q, _, k), work = compact.triple, 0
    for family in compact.families:
        work += (k + 1) * q * len(family.bases)
        if family.classes:
            each = sum(len(groups) * q + len(family.terms) * (k + 1) for groups in family.classes)
            grouped = family.bases.copy()
            grouped[:, family.loose_columns] = 0
            patterns = np.unique(grouped.view(f"S{q}")) if len(grouped) > 1 else grouped
            work += (k + 1) * len(patterns) * each + q * _WORK_OF_A_COLUMN
    return work
