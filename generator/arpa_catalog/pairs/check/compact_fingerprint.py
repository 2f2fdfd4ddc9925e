"""The randomised test of `fingerprint`, on families of rows that are never listed.

Give each class a variable s, and each of its groups the factor (its columns as in the base) +
s·(its columns on target). In their product, the coefficient of s^m is the sum over all ways to
choose m groups. For a relaxed pair the values at q shifts of the point are added up, which tests
the unions of the q shifts of the arrays.

An array below has an axis for the trials first, and one for the powers of t last.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import islice
from typing import NamedTuple, Self

import numpy as np

from arpa_catalog.pairs.array import Counts, Rows, as_strings, counts_dtype, merge_rows
from arpa_catalog.pairs.check.fingerprint import (
    Residues,
    horner,
    levels_of,
    random_points,
    residues,
    trials_needed,
)
from arpa_catalog.pairs.compact.families import Compact, Group, RowFamily
from arpa_catalog.pairs.kinds import Kind

_WORK_OF_A_COLUMN = 5000  # what NumPy costs however short the arrays are
_ROOM = 2**21  # residues in an array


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
        q, symbols = compact.triple.q, np.arange(self.points.shape[2])
        is_relaxed = compact.kind is Kind.RELAXED
        moves = (symbols + np.arange(q)[:, None]) % q if is_relaxed else symbols[None]
        total = np.zeros_like(self.primes)
        for some in (moves[part] for part in self._parts(len(moves), self.points[0].size)):
            points = np.concatenate([self.points[..., move] for move in some])
            shifted = self._replace(primes=np.tile(self.primes, len(some)), points=points)
            for totals in shifted._totals(compact):
                total += self._reduced(shifted._reduced(totals).reshape(len(some), -1).sum(axis=0))
        return bool(self._reduced(total).any())

    def _totals(self, compact: Compact) -> Iterator[Residues]:
        """Yield Σ z(u) · [t^k] Π_j (1 + t·r[j, u_j]) over the rows u, a part at a time."""
        (q, _, k), target = compact.triple, compact.target
        for family in (family for family in compact.families if family.classes):
            ones = np.ones(len(family.bases), np.int64)
            for bases, loose in self._sums(family.bases, ones, family.loose_columns, k):
                groups = sum(len(groups) + 2 for groups in family.classes)
                for part in self._parts(len(bases), max(groups * (k + 1), q)):
                    some = family._replace(bases=bases[part])
                    yield from self._totals_of_terms(some, loose[:, part], target, k)
        if plain := [family for family in compact.families if not family.classes]:
            counts = np.array([family.terms[()] for family in plain], object)
            counts = counts.astype(counts_dtype(max(compact.size(-1), compact.size(1))))
            counts = counts.repeat([len(family.bases) for family in plain])
            rows = np.concatenate([family.bases for family in plain])
            yield from (sums[:, 0, k] for _, sums in self._sums(rows, counts, list(range(q)), k))

    def _totals_of_terms(
        self, family: RowFamily, loose: Residues, target: Rows, k: int
    ) -> Iterator[Residues]:
        """Do so for a family, given the product over the loose columns for each base."""
        bases, classes, terms = family
        chooses, counts = np.array(list(terms)), np.array(list(terms.values()), object)
        by_class = [
            self._class_sums(bases, groups, target, most, k)
            for groups, most in zip(classes, chooses.max(axis=0).tolist(), strict=True)
        ]
        for part in self._parts(len(terms), len(bases) * (k + 1)):
            product = loose[:, :, None]
            for sums, choose in zip(by_class, chooses[part].T, strict=True):
                product = self._times(sums[:, :, choose], product)
            by_term = self._reduced(product[..., k].sum(axis=1))
            yield self._reduced(by_term * residues(counts[part], self.primes)).sum(axis=1)

    def _parts(self, length: int, each: int) -> Iterator[slice]:
        """Cut a list into parts that fit the room, if an item takes so much for each trial."""
        step = max(1, _ROOM // (len(self.primes) * each))
        return (slice(start, start + step) for start in range(0, length, step))

    def _sums(
        self, rows: Rows, counts: Counts, loose: list[int], k: int
    ) -> Iterator[tuple[Rows, Residues]]:
        """Add up count · Π (1 + t·r[j, u_j]) over the loose columns, for rows alike in the others.

        Yield, a part at a time, one row for each sum, and the sums.
        """
        order = [*sorted(set(range(rows.shape[1])) - set(loose)), *loose]
        rows, counts = merge_rows(rows[:, order], counts)
        points = self.points[:, order]
        for part in self._parts(len(rows), k + 1):
            levels = list(islice(levels_of(some := rows[part]), len(loose)))
            some = some[reduce(np.take, (ends for _, _, ends in levels), np.arange(len(some)))]
            sums = horner(levels, counts[part], k, self.primes, points)
            yield some[:, np.argsort(order)], sums.swapaxes(1, 2)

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

    def _reduced(self, numbers: Residues) -> Residues:
        return numbers % self.primes.reshape(-1, *[1] * (numbers.ndim - 1))


def work_of_test(compact: Compact) -> int:
    """Estimate the multiplications of one trial."""
    (q, _, k), work, overhead = compact.triple, 0, 0
    for family in compact.families:
        work += (k + 1) * q * len(family.bases)
        if family.classes:
            each = sum(len(groups) * q + len(family.terms) * (k + 1) for groups in family.classes)
            grouped = family.bases.copy()
            grouped[:, family.loose_columns] = 0
            patterns = np.unique(as_strings(grouped)) if len(grouped) > 1 else grouped
            work += (k + 1) * len(patterns) * each
            overhead += q * _WORK_OF_A_COLUMN
    return _shifts(compact) * work + overhead


def _shifts(compact: Compact) -> int:
    return compact.triple.q if compact.kind is Kind.RELAXED else 1
