"""Finding a proof by cases. The order of branching decides its size, so several are tried."""

from itertools import count
from random import Random

from arpa_catalog.bounds.rows.counting import divisors
from arpa_catalog.bounds.rows.records import ProvedBound, sizes_below, targets_of
from arpa_catalog.bounds.rows.tree import Branch, Case, Leaf
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.search.rows.case_program import Program
from arpa_catalog.search.rows.questions import RowsProblem
from arpa_catalog.search.sat import Deadline

Tree = tuple[Branch | Leaf, ...]

_MOST_NODES = 8000  # of a tree that is worth storing


class _Exists(Exception):
    """A program has a whole solution, so there is a CPA of that size."""


def find_proof(problem: RowsProblem, lower: int, seconds: float, rng: Random) -> ProvedBound | None:
    """Prove R ≥ lower for CPAs, or as high a bound for optimal ones as the time allows."""
    deadline, asked = Deadline(seconds), problem.of(Kind.CPA)
    proofs = divisors(Kind.CPA, problem.triple) if problem.question == "optimal" else ()
    trees = []
    for rows in sizes_below(asked, lower, proofs):
        if not (tree := _rule_out(problem, rows, deadline, rng)):
            lower = rows
            break
        trees.append(tree)
    claim = (Kind.CPA, *problem.triple, problem.question, lower)
    return ProvedBound(*claim, proofs, tuple(trees)) if trees else None


def _rule_out(problem: RowsProblem, rows: int, deadline: Deadline, rng: Random) -> Tree | None:
    """Start again with another order, and a little more room, until a tree is complete."""
    for turn in count():
        most = min(int(60 * 1.4**turn), _MOST_NODES) if turn < 20 else _MOST_NODES
        try:
            if (tree := _grow(problem, rows, most, deadline, rng)) or not deadline.left:
                return tree
        except _Exists:
            break
    return None


def _grow(
    problem: RowsProblem, rows: int, most: int, deadline: Deadline, rng: Random
) -> Tree | None:
    q = problem.triple.q
    levels, tries = rng.choice([0, 1, 2, 2, 3]), rng.choice([1, 1, 3, 6])
    ranks = rng.choice(
        [list(range(q + 1)), list(range(q, -1, -1)), rng.sample(range(q + 1), q + 1)]
    )
    by_value = rng.choice([-1, 1])
    nodes: list[Branch | Leaf] = []
    programs = [Program(problem, Case.root(q, targets_of(problem.of(Kind.CPA), rows)))]
    while programs:
        if leaf := (program := programs.pop()).leaf(rows):
            nodes.append(leaf)
            continue
        if not (deadline.left and program.solution.success and len(nodes) < most):
            return None
        found = sorted(
            program.branches(levels), key=lambda f: (ranks[f[1].weight], by_value * f[0])
        )
        if not found:
            raise _Exists
        # Of the first few, take the branch whose cases come nearest to being refuted.
        splits = [
            (b, [Program(problem, case) for case in program.case.split(b)])
            for _, b in found[:tries]
        ]
        branch, children = max(splits, key=lambda split: _gain(program, split[1], rows))
        nodes.append(branch)
        programs += reversed(children)
    return tuple(nodes)


def _gain(parent: Program, children: list[Program], rows: int) -> float:
    least = parent.solution.fun - 0.001
    one, other = (min(child.solution.fun or least, rows + 0.5) - least for child in children)
    return float(one * other)
