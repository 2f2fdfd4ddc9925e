"""A pair as a few families of rows, which can be measured and checked without being listed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from math import comb, prod
from operator import getitem
from typing import Literal, NamedTuple, Self

import numpy as np

from arpa_catalog.pairs.array import Rows, are_equal
from arpa_catalog.pairs.compact import affine
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair
from arpa_catalog.pairs.parameters import Triple

Group = tuple[int, ...]  # columns that match the target together, or not at all
Classes = tuple[tuple[Group, ...], ...]
Choose = tuple[int, ...]  # so many groups from each class


class RowFamily(NamedTuple):
    """Each base, with the target's symbols put in some groups of columns.

    A term stands for every way to choose so many groups from each class. Each such row occurs as
    often as the term's count says: in the first array if that is negative, else in the second.
    No column is in two groups, or holds its target symbol in a base.
    """

    bases: Rows
    classes: Classes
    terms: Mapping[Choose, int]

    def ways(self, choose: Choose) -> int:
        """Return the number of rows that a term stands for."""
        return len(self.bases) * prod(map(comb, map(len, self.classes), choose))

    @property
    def length(self) -> int:
        """The number of rows, without their repeats."""
        return sum(map(self.ways, self.terms))

    @property
    def loose_columns(self) -> list[int]:
        """The columns that are in no group."""
        grouped = {j for groups in self.classes for group in groups for j in group}
        return [j for j in range(self.bases.shape[1]) if j not in grouped]

    def times(self, factor: int) -> Self:
        """Multiply every count."""
        if factor == 1:
            return self
        return self._replace(terms={choose: factor * n for choose, n in self.terms.items()})

    def with_sign(self, sign: int) -> Self:
        """Keep the terms of one array, with positive counts."""
        return self._replace(terms={c: sign * n for c, n in self.terms.items() if sign * n > 0})

    def split(self, column: int, target: Rows) -> Iterator[Self]:
        """Yield the same rows as families in which the column is in no group."""
        for i, groups in enumerate(self.classes):
            for group in (group for group in groups if column in group):
                rest = tuple(other for other in groups if other != group)
                classes = (*self.classes[:i], rest, *self.classes[i + 1 :])
                chosen = self.bases.copy()
                chosen[:, group] = target[list(group)]
                for taken, bases in enumerate((self.bases, chosen)):
                    terms = {
                        (*choose[:i], choose[i] - taken, *choose[i + 1 :]): count
                        for choose, count in self.terms.items()
                        if 0 <= choose[i] - taken <= len(rest)
                    }
                    if terms:
                        yield type(self)(bases, classes, terms)
                return
        yield self

    def most_chosen(self) -> Iterator[int]:
        """Yield for each term the most columns that it chooses."""
        sizes = (sorted(map(len, groups), reverse=True) for groups in self.classes)
        totals = [[0, *accumulate(by_size)] for by_size in sizes]
        return (sum(map(getitem, totals, choose)) for choose in self.terms)

    def most_load(self, kind: Kind) -> int:
        """Bound what p limits, by a base's ones or symbols and the most columns ever chosen."""
        return int(kind.load(self.bases).max()) + max(self.most_chosen())

    def target_rows(self, kind: Kind) -> int:
        """Count the first array's targets. Each has every group chosen, or, if shifted, none."""
        total, whole = 0, tuple(map(len, self.classes))
        for choose in {whole, (0,) * len(whole)}:
            if (count := self.terms.get(choose, 0)) < 0:
                rows = self.bases
                if any(choose):
                    rows = np.tile(kind.target(rows.shape[1]), (len(rows), 1))
                    rows[:, self.loose_columns] = self.bases[:, self.loose_columns]
                total -= count * int(kind.is_target(rows).sum())
        return total


def plain_rows(rows: Iterable[Iterable[int]] | Rows, count: int) -> RowFamily:
    """Return the family of these rows alone, each so many times."""
    return RowFamily(np.array(rows, np.uint8), (), {(): count})


def merged(families: Iterable[RowFamily]) -> tuple[RowFamily, ...]:
    """Join the families that differ only in their bases."""
    alike = defaultdict(list)
    for family in families:
        alike[family.classes, tuple(family.terms), tuple(family.terms.values())].append(family)
    return tuple(
        first._replace(bases=np.concatenate([first.bases, *(f.bases for f in rest)]))
        if rest
        else first
        for first, *rest in alike.values()
    )


@dataclass(frozen=True, eq=False)
class Compact:
    """A pair as families of rows. Where families share a row, its counts in each array add up.

    A relaxed pair may have a symmetry. Each row then stands for its q·φ(q) images under the affine
    group, equal ones included. `listing.expanded` gives the same pair without one.
    """

    kind: Kind
    triple: Triple
    families: tuple[RowFamily, ...]
    symmetry: Literal["affine"] | None = None

    @classmethod
    def of(cls, pair: Pair) -> Self:
        """Describe a pair row by row."""
        families = []
        for sign, array in zip((-1, 1), pair.arrays, strict=True):
            places = defaultdict(list)
            for place, count in enumerate(array.counts.tolist()):
                places[count].append(place)
            families += [plain_rows(array.rows[at], sign * count) for count, at in places.items()]
        return cls(pair.kind, pair.triple, tuple(families))

    @cached_property
    def target(self) -> Rows:
        """The target row."""
        return self.kind.target(self.triple.q)

    @property
    def images(self) -> int:
        """The number of rows that each row of a family stands for."""
        return affine.order(self.triple.q) if self.symmetry else 1

    def array(self, sign: int) -> list[RowFamily]:
        """Return the families of the first array (−1) or the second (1), with positive counts."""
        return [part for family in self.families if (part := family.with_sign(sign)).terms]

    def size(self, sign: int) -> int:
        """Return the rows of the first array (−1) or of the second (1), repeats included."""
        return self.images * sum(
            family.ways(choose) * sign * count
            for family in self.families
            for choose, count in family.terms.items()
            if sign * count > 0
        )

    @cached_property
    def rows(self) -> int:
        """R."""
        return self.size(1)

    @cached_property
    def target_rows(self) -> int:
        """R*."""
        return self.images * sum(self._targets_by_family)

    @cached_property
    def _targets_by_family(self) -> list[int]:
        return [family.target_rows(self.kind) for family in self.families]

    @property
    def ratio(self) -> Fraction:
        """R*/R."""
        return Fraction(self.target_rows, self.rows)

    @cached_property
    def length(self) -> int:
        """The distinct rows of the two arrays, or more than that if families or images coincide."""
        return self.images * sum(family.length for family in self.families)

    def without_targets(self) -> Iterator[RowFamily]:
        """Yield the families of an ARPA or a CPA, less the target rows of the first array."""
        for family, targets in zip(self.families, self._targets_by_family, strict=True):
            if not targets:
                yield family
                continue
            whole, loose = tuple(map(len, family.classes)), family.loose_columns
            is_target = are_equal(family.bases.take(loose, axis=1), self.target[loose])
            bases, others = family.bases[is_target], family.bases.compress(~is_target, axis=0)
            if len(others):
                yield family._replace(bases=others)
            if terms := {choose: n for choose, n in family.terms.items() if choose != whole}:
                yield RowFamily(bases, family.classes, terms)

    def to_cpa(self) -> Self:
        """Mark the cells of an ARPA that equal their column (Proposition 1). Keeps R and R*."""
        marked = (f._replace(bases=(f.bases == self.target).view(np.uint8)) for f in self.families)
        return type(self)(Kind.CPA, self.triple, tuple(marked))
