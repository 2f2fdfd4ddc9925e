"""The linear program of one case of a proof, and the leaves and branches that it suggests.

A case is unchanged by permutations within its cells, so its program has one unknown for all rows
that are alike. Floating point only steers: each leaf is rounded to whole numbers and checked.
"""

from functools import lru_cache
from itertools import product
from math import floor
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import linprog
from scipy.special import comb

from arpa_catalog.bounds.rows.tree import (
    Branch,
    Case,
    Cells,
    Leaf,
    likeness,
    weights_of,
    words_allowed,
)
from arpa_catalog.search.rows.questions import RowsProblem

Floats = NDArray[np.float64]

_PENALTY = 10**4  # for breaking a limit by one, so that every program has a solution
_NEARLY = 1e-5
_ARRAYS: tuple[Literal["N", "D"], ...] = "N", "D"


class Kinds(NamedTuple):
    """One set of columns of each kind, and the share of each kind's sets that each one contains."""

    sets: NDArray[np.int64]
    sizes: NDArray[np.uint8]
    alike: Floats  # how many sets are of that kind
    shares: sparse.csr_array


@lru_cache(maxsize=64)
def _kinds(cells: Cells) -> Kinds:
    words = np.arange(sum(cells) + 1)
    sets = np.unique(likeness(words, cells), return_index=True)[1]
    shares, alike = sparse.csr_array([[1.0]]), np.ones(1)
    for n in (cell.bit_count() for cell in cells):
        ways = comb(np.arange(n + 1), np.arange(n + 1)[:, None])
        shares = sparse.kron(shares, ways / ways[:, -1:], "csr")
        alike = np.kron(alike, ways[:, -1])
    shares.eliminate_zeros()
    return Kinds(sets, np.bitwise_count(sets), alike, shares)


class Program:
    """The least R in a case, over the real numbers."""

    def __init__(self, problem: RowsProblem, case: Case) -> None:
        self.case, self.kinds = case, (kinds := _kinds(case.cells))
        self.problem, self.weights = problem, weights_of(kinds.sets, problem.triple.q)
        allowed = words_allowed(kinds.sets, problem.triple, problem.question == "optimal")
        sides = [np.flatnonzero(allowed[name]) for name in _ARRAYS]
        self.words = np.concatenate(sides)
        self.signs = np.repeat([-1, 1], list(map(len, sides)))
        self.shares = kinds.shares[:, self.words].toarray()
        self.tests = np.flatnonzero(kinds.sizes <= problem.triple.k)
        self.equations = self.shares[self.tests] * self.signs
        self.places, parts, numbers = [], [], []
        for i, (branch, direction, number, cells) in enumerate(case.limits):
            own = likeness(np.array(branch.columns), cells)
            sets = np.flatnonzero(likeness(kinds.sets, cells) == own)
            self.places += [(i, s) for s in sets.tolist()]
            parts.append(self.shares[sets] * (direction * self._rows(branch.array, branch.weight)))
            numbers += [direction * number] * len(sets)
        self.limits, self.numbers = np.vstack(parts), np.array(numbers)
        n = len(numbers)
        self.solution = linprog(
            np.concatenate([self.signs > 0, np.full(n, _PENALTY)]),
            A_ub=-np.hstack([self.limits, np.eye(n)]),
            b_ub=-self.numbers,
            A_eq=np.hstack([self.equations, np.zeros((len(self.tests), n))]),
            b_eq=np.zeros(len(self.tests)),
        )

    def leaf(self, rows: int) -> Leaf | None:
        """Round the dual solution as coarsely as still rules out so many rows."""
        if not self.solution.success or self.solution.fun < rows + _NEARLY:
            return None
        sets, alike = self.kinds.sets, self.kinds.alike
        limited = np.array([s for _, s in self.places])
        y, mu = self.solution.eqlin.marginals, -self.solution.ineqlin.marginals
        y, mu = y / alike[self.tests], mu / alike[limited]
        for scale in 2.0 ** np.arange(36) / mu.max():
            factors, weights = np.rint(scale * y), np.rint(scale * np.maximum(mu, 0))
            score = factors * alike[self.tests] @ self.equations
            score += weights * alike[limited] @ self.limits
            best = np.rint(score[self.signs < 0].max() + score[self.signs > 0].max())
            if rows * max(best, 0) < weights * alike[limited] @ self.numbers:
                return Leaf(
                    tuple(
                        (int(sets[s]), int(n))
                        for s, n in zip(self.tests, factors, strict=True)
                        if n
                    ),
                    tuple(
                        (i, int(sets[s]), int(n))
                        for (i, s), n in zip(self.places, weights, strict=True)
                        if n
                    ),
                )
        return None

    def split(self, branch: Branch) -> tuple["Program", "Program"]:
        """Return the programs of a branch's two cases."""
        few, more = self.case.split(branch)
        return Program(self.problem, few), Program(self.problem, more)

    def branches(self, levels: int) -> list[tuple[float, Branch]]:
        """Return the totals that are not whole, with their values.

        They are on as few columns as possible, up to `levels`; failing that, they count one word.
        """
        found = self.broken_totals()
        for level in range(levels + 1):
            if on_level := [(n, b) for n, b in found if b.columns.bit_count() == level]:
                return on_level
        without_mark = 2**self.problem.triple.q
        return [(n, b) for n, b in found if (b.columns % without_mark).bit_count() == b.weight]

    def broken_totals(self) -> list[tuple[float, Branch]]:
        """Return every total that is not whole, and the branch that excludes its value."""
        x, found = self.solution.x[: len(self.words)], []
        for name, weight in product(_ARRAYS, set(self.weights[self.words[x > _NEARLY]].tolist())):
            values = self.shares @ (x * self._rows(name, weight))
            for s in np.flatnonzero(np.abs(values - np.rint(values)) > _NEARLY):
                columns = int(self.kinds.sets[s])
                found.append((values[s], Branch(name, weight, columns, floor(values[s]))))
        return found

    def _rows(self, array: str, weight: int) -> NDArray[np.bool_]:
        is_in_array = self.signs == (-1 if array == "N" else 1)
        return np.asarray(is_in_array & (self.weights[self.words] == weight))
