"""Finding a proof by cases. The order of branching decides its size, so several are tried."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import count
from operator import itemgetter
from random import Random

from arpa_catalog.bounds.rows.counting import divisors
from arpa_catalog.bounds.rows.records import ProvedBound, sizes_below, targets_of
from arpa_catalog.bounds.rows.tree import Branch, Leaf, first_cases
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.search.rows.case_program import Program
from arpa_catalog.search.rows.questions import RowsProblem
from arpa_catalog.search.sat import Deadline

Tree = tuple[Branch | Leaf, ...]
Draft = Sequence[Branch | Leaf | Program]  # a tree, with a program for each case that is still open
Order = Callable[[Program], Draft]  # splits a case, or gives up and returns nothing

_MOST_NODES = 8000  # of a tree that is worth storing
_PROBE_NODES = 11  # of a subtree about one set of columns
_PROBE_COLUMNS = 2  # of such a set


class _Exists(Exception):
    """A program has a whole solution, so no tree rules that size out."""


def find_proof(
    kind: Kind, problem: RowsProblem, lower: int, seconds: float, rng: Random
) -> ProvedBound | None:
    """Prove R ≥ lower, or as high a bound for optimal pairs as the time allows."""
    deadline, asked = Deadline(seconds), problem.of(kind)
    proofs = divisors(kind, problem.triple) if problem.question == "optimal" else ()
    trees = []
    for rows in sizes_below(asked, lower, proofs):
        cases = first_cases(kind, problem.triple, targets_of(asked, rows))
        if not (tree := _rule_out([Program(problem, c) for c in cases], rows, deadline, rng)):
            lower = rows
            break
        trees.append(tree)
    claim = (kind, *problem.triple, problem.question, lower)
    return ProvedBound(*claim, proofs, tuple(trees)) if trees else None


def _rule_out(programs: list[Program], rows: int, deadline: Deadline, rng: Random) -> Tree | None:
    """Probe for up to half the time. Then try random orders, each with a little more room."""
    half = Deadline(deadline.left / 2)
    if tree := _grow(programs, partial(_by_probing, rows, half), rows, _MOST_NODES, half):
        return tree
    for turn in count():
        most = min(int(60 * 1.4**turn), _MOST_NODES) if turn < 20 else _MOST_NODES
        order = _random_order(programs[0].problem.triple.q, rows, rng)
        try:
            if (tree := _grow(programs, order, rows, most, deadline)) or not deadline.left:
                return tree
        except _Exists:
            break
    return None


def _grow(draft: Draft, order: Order, rows: int, most: int, deadline: Deadline) -> Tree | None:
    nodes: list[Branch | Leaf] = []
    stack = list(reversed(draft))
    while stack:
        if not isinstance(item := stack.pop(), Program):
            nodes.append(item)
        elif leaf := item.leaf(rows):
            nodes.append(leaf)
        elif deadline.left and item.solution.success and len(nodes) < most and (new := order(item)):
            stack += reversed(new)
        else:
            return None
    return tuple(nodes)


def _by_probing(rows: int, deadline: Deadline, program: Program) -> Draft:
    """Take a branch with a case that the counts on its own columns refute, so that one is left.

    Refuting the second case is best, since the first keeps the symmetry. With little symmetry the
    programs are slow, and fewer branches are tried.
    """
    found = [f for f in program.broken_totals() if f[1].columns.bit_count() <= _PROBE_COLUMNS]
    tries = 12 if len(program.case.cells) < 3 else 3
    splits = [(b, *program.split(b)) for _, b in sorted(found, key=itemgetter(0))[:tries]]

    def refuted(case: Program, branch: Branch) -> Tree | None:
        return _grow([case], partial(_on_columns, branch.columns), rows, _PROBE_NODES, deadline)

    for branch, few, more in splits:
        if tree := refuted(more, branch):
            return [branch, few, *tree]
    for branch, few, more in splits:
        if tree := refuted(few, branch):
            return [branch, *tree, more]
    return []


def _on_columns(columns: int, program: Program) -> Draft:
    """Split on the least count on these columns that is not whole."""
    if found := [f for f in program.broken_totals() if f[1].columns == columns]:
        _, branch = min(found, key=itemgetter(0))
        return [branch, *program.split(branch)]
    return []


def _random_order(q: int, rows: int, rng: Random) -> Order:
    levels, tries = rng.choice([0, 1, 2, 2, 3]), rng.choice([1, 1, 3, 6])
    ranks = rng.choice(
        [list(range(q + 1)), list(range(q, -1, -1)), rng.sample(range(q + 1), q + 1)]
    )
    by_value = rng.choice([-1, 1])

    def order(program: Program) -> Draft:
        """Of the first few branches, take the one whose cases come nearest to being refuted."""
        found = sorted(
            program.branches(levels), key=lambda f: (ranks[f[1].weight], by_value * f[0])
        )
        if not found:
            raise _Exists
        splits = [(b, program.split(b)) for _, b in found[:tries]]
        branch, children = max(splits, key=lambda split: _gain(program, split[1], rows))
        return [branch, *children]

    return order


def _gain(parent: Program, children: Sequence[Program], rows: int) -> float:
    least = parent.solution.fun - 0.001
    one, other = (min(child.solution.fun or least, rows + 0.5) - least for child in children)
    return float(one * other)
