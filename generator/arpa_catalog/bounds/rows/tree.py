"""A proof by cases that every pair has at least so many rows, and its checker.

docs/bounds.md explains the format. Sets of columns and Boolean words are numbers: bit j is column
j. Every vector below has an entry for each word, and all arithmetic is in Python's integers.
A proof for ARPAs has one more Boolean column, the *mark*: bit q says that column 0 holds symbol 1.
"""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from arpa_catalog.optimum.gamma import optimal_weights
from arpa_catalog.pairs.array import Counts
from arpa_catalog.pairs.kinds import Kind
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

    def split(self, branch: Branch) -> tuple["Case", "Case"]:
        """Return the two cases of a branch. The second singles out its columns."""
        parts = (cell & side for cell in self.cells for side in (branch.columns, ~branch.columns))
        finer = tuple(filter(None, parts))
        few = Limit(branch, -1, branch.most, self.cells)
        more = Limit(branch, 1, branch.most + 1, finer)
        return Case((*self.limits, few), self.cells), Case((*self.limits, more), finer)


def first_cases(kind: Kind, triple: Triple, targets: int | None) -> list[Case]:
    """Assume that N holds exactly so many target rows, or else at least one.

    An ARPA has no row of weight p in P, or has one that misses the target in some column. Call that
    column 0, and the symbol there 1: then a row of weight p has the mark.
    """
    q, p, _ = triple
    target, mark = Branch("N", q, 0, 0), 2**q
    counts = [(target, 1, 1)] if targets is None else [(target, 1, targets), (target, -1, targets)]

    def case(cells: Cells, *more: tuple[Branch, int, int]) -> Case:
        return Case(tuple(Limit(*count, cells) for count in (*counts, *more)), cells)

    if kind is Kind.CPA:
        return [case((mark - 1,))]
    return [
        case((mark - 1,), (Branch("D", p, 0, 0), -1, 0)),
        case((0b01, 0b10, mark - 4, mark), (Branch("D", p, mark, 0), 1, 1)),
    ]


def weights_of(words: Counts, q: int) -> NDArray[np.uint8]:
    """Count the ones of each word, apart from the mark."""
    return np.asarray(np.bitwise_count(words % 2**q))


def words_allowed(words: Counts, triple: Triple, is_optimal: bool) -> dict[str, NDArray[np.bool_]]:
    """Tell which of the words can be rows of N, and which of D."""
    q, p, k = triple
    weights = weights_of(words, q)
    in_first, in_second = weights <= q, weights <= p
    if is_optimal:
        signs = optimal_weights(p, k) | {q: -1}
        in_first, in_second = (
            np.isin(weights, [w for w in signs if signs[w] == s]) for s in (-1, 1)
        )
    # A row with 1 in column 0 misses there. If it has no symbol to spare, it matches in column 1.
    is_marked, at_0, at_1 = (words >> j & 1 == 1 for j in (q, 0, 1))
    is_word, has_too_many = ~(is_marked & at_0), is_marked & (weights == p) & ~at_1
    return {"N": in_first & is_word, "D": in_second & is_word & ~has_too_many}


def tree_fault(
    kind: Kind, triple: Triple, rows: int, targets: int | None, nodes: Sequence[Branch | Leaf]
) -> str | None:
    """Say why the nodes do not rule out the pairs of at most so many rows, if they do not.

    With a number of targets, they need only rule out the optimal pairs that have so many.
    """
    if not triple.p < triple.q <= MAX_TREE_Q:
        return f"a tree needs p < q ≤ {MAX_TREE_Q}"
    cases, is_optimal = first_cases(kind, triple, targets)[::-1], targets is not None
    for number, node in enumerate(nodes):
        if not cases:
            return f"node {number} comes after the last case"
        case = cases.pop()
        if isinstance(node, Branch):
            cases += reversed(case.split(node))
        elif not (_is_legal(node, case, triple) and _refutes(node, case, triple, is_optimal, rows)):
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
    words = range(sum(case.cells) + 1)
    return all(s in words and s.bit_count() <= triple.k for s, _ in leaf.equations) and all(
        i in range(len(case.limits))
        and factor > 0
        and s in words
        and (limit := case.limits[i]).branch.columns in words
        and len(set(likeness(np.array([s, limit.branch.columns]), limit.cells))) == 1
        for i, s, factor in leaf.limits
    )


def _refutes(leaf: Leaf, case: Case, triple: Triple, is_optimal: bool, rows: int) -> bool:
    """Give each row a score. The scores add up to `least` or more, but so few rows cannot."""
    words = np.arange(sum(case.cells) + 1)
    weights, like = weights_of(words, triple.q), likeness(words, case.cells)

    def scores(terms: Iterable[tuple[int, int]]) -> Counts:
        """Give each word the factor of every set that it contains and that is like a term's."""
        by_likeness = np.zeros(like.max() + 1, object)
        for columns, factor in terms:
            by_likeness[like[columns]] += factor
        values = by_likeness[like]
        for bit in 2 ** np.arange(sum(case.cells).bit_length()):
            halves = values.reshape(-1, 2, bit)
            halves[:, 1] += halves[:, 0]
        return values

    score, least = {"N": -scores(leaf.equations), "D": scores(leaf.equations)}, 0
    for i in {i for i, _, _ in leaf.limits}:
        branch, direction, number, _ = case.limits[i]
        values = direction * scores((s, factor) for j, s, factor in leaf.limits if j == i)
        score[branch.array] += np.where(weights == branch.weight, values, 0)
        least += number * values[-1]  # the row of ones contains every set
    allowed = words_allowed(words, triple, is_optimal)
    best = sum(score[name][allowed[name]].max() for name in "ND")
    return bool(rows * max(best, 0) < least)
