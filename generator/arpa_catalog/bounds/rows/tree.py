"""A proof by cases that every CPA has at least so many rows, and its checker.

docs/bounds.md explains the format. Sets of columns and Boolean words are numbers: bit j is column
j. Every vector below has an entry for each word, and all arithmetic is in Python's integers.
"""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

import numpy as np
from msgspec import Struct

from arpa_catalog.optimum.gamma import optimal_weights
from arpa_catalog.pairs.array import Counts
from arpa_catalog.pairs.parameters import Triple

MAX_TREE_Q = 16

Cells = tuple[int, ...]  # sets of columns. Permuting within each keeps a case as it is.


class Branch(Struct, frozen=True, tag="branch"):
    """Count an array's rows of one weight that have ones in all these columns.

    Either there are at most `most`, for these columns and for all that are like them; or there are
    more, for these columns. The first case and its subtree come next in the list, then the second.
    """

    array: Literal["N", "D"]
    weight: int
    columns: int
    most: int


class Leaf(Struct, frozen=True, tag="leaf"):
    """A sum of equations and of the case's limits that no pair of that size can satisfy."""

    equations: tuple[tuple[int, int], ...]  # columns, and a factor
    limits: tuple[tuple[int, int, int], ...]  # which limit, columns like its own, and a factor


class Limit(NamedTuple):
    """direction · (the count) ≥ direction · number, on all sets like the branch's in `cells`."""

    branch: Branch
    direction: int
    number: int
    cells: Cells


class Case(NamedTuple):
    """What is assumed at a node."""

    limits: tuple[Limit, ...]
    cells: Cells

    @classmethod
    def root(cls, q: int, targets: int | None) -> "Case":
        """Assume that N holds exactly so many target rows, or else at least one."""
        cells, count = (2**q - 1,), Branch("N", q, 0, 0)
        if targets is None:
            return cls((Limit(count, 1, 1, cells),), cells)
        return cls((Limit(count, 1, targets, cells), Limit(count, -1, targets, cells)), cells)

    def split(self, branch: Branch) -> tuple["Case", "Case"]:
        """Return the two cases of a branch. The second singles out its columns."""
        parts = (cell & side for cell in self.cells for side in (branch.columns, ~branch.columns))
        finer = tuple(filter(None, parts))
        few = Limit(branch, -1, branch.most, self.cells)
        more = Limit(branch, 1, branch.most + 1, finer)
        return Case((*self.limits, few), self.cells), Case((*self.limits, more), finer)


def weights_allowed(triple: Triple, is_optimal: bool) -> dict[str, list[int]]:
    """Return the weights that the rows of N and of D can have."""
    q, p, k = triple
    if not is_optimal:
        return {"N": list(range(q + 1)), "D": list(range(p + 1))}
    signs = optimal_weights(p, k) | {q: -1}
    return {name: [w for w in signs if signs[w] == sign] for name, sign in (("N", -1), ("D", 1))}


def tree_fault(
    triple: Triple, rows: int, targets: int | None, nodes: Sequence[Branch | Leaf]
) -> str | None:
    """Say why the nodes do not rule out the CPAs of at most so many rows, if they do not.

    With a number of targets, they need only rule out the optimal CPAs that have so many.
    """
    if not triple.p < triple.q <= MAX_TREE_Q:
        return f"a tree needs p < q ≤ {MAX_TREE_Q}"
    cases, allowed = [Case.root(triple.q, targets)], weights_allowed(triple, targets is not None)
    for number, node in enumerate(nodes):
        if not cases:
            return f"node {number} comes after the last case"
        case = cases.pop()
        if isinstance(node, Branch):
            cases += reversed(case.split(node))
        elif not (_is_legal(node, case, triple) and _refutes(node, case, allowed, rows)):
            return f"node {number} does not refute its case"
    return "a case has no leaf" if cases else None


def likeness(sets: Counts, cells: Cells) -> Counts:
    """Number sets of columns so that two are equal if they have as many columns in each cell."""
    numbers = np.zeros_like(sets)
    for cell in cells:
        numbers = numbers * (cell.bit_count() + 1) + np.bitwise_count(sets & cell)
    return numbers


def _is_legal(leaf: Leaf, case: Case, triple: Triple) -> bool:
    """Equations are on at most k columns. Limits are the case's own, with positive factors."""
    words = range(2**triple.q)
    return all(s in words and s.bit_count() <= triple.k for s, _ in leaf.equations) and all(
        i in range(len(case.limits))
        and factor > 0
        and s in words
        and (limit := case.limits[i]).branch.columns in words
        and len(set(likeness(np.array([s, limit.branch.columns]), limit.cells))) == 1
        for i, s, factor in leaf.limits
    )


def _refutes(leaf: Leaf, case: Case, allowed: dict[str, list[int]], rows: int) -> bool:
    """Give each row a score. The scores add up to `least` or more, but so few rows cannot."""
    words = np.arange(sum(case.cells) + 1)
    weights, like = np.bitwise_count(words), likeness(words, case.cells)

    def scores(terms: Iterable[tuple[int, int]]) -> Counts:
        """Give each word the factor of every set that it contains and that is like a term's."""
        by_likeness = np.zeros(like.max() + 1, object)
        for columns, factor in terms:
            by_likeness[like[columns]] += factor
        values = by_likeness[like]
        for bit in 2 ** np.arange(weights.max()):
            halves = values.reshape(-1, 2, bit)
            halves[:, 1] += halves[:, 0]
        return values

    score, least = {"N": -scores(leaf.equations), "D": scores(leaf.equations)}, 0
    for i in {i for i, _, _ in leaf.limits}:
        branch, direction, number, _ = case.limits[i]
        values = direction * scores((s, factor) for j, s, factor in leaf.limits if j == i)
        score[branch.array] += np.where(weights == branch.weight, values, 0)
        least += number * values[-1]  # the row of ones contains every set
    best = sum(score[name][np.isin(weights, allowed[name])].max() for name in "ND")
    return bool(rows * max(best, 0) < least)
