"""Whole solutions of a step's equations, with few targets. Each is checked in integers."""

import flint
import numpy as np
from ortools.sat.python import cp_model
from scipy.optimize import Bounds, LinearConstraint, milp

from arpa_catalog.constructions.step import Step
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.search.rows.equations import require_zero
from arpa_catalog.search.sat import NoSolution, solve
from arpa_catalog.search.steps.equations import Equations, Integers

_LARGEST_COORDINATE = 2000


def by_lattice(
    equations: Equations, support: Integers, tail: int, fewer_than: int | None, seconds: float
) -> Step | None:
    """Minimise `before`, with `after` a multiple of the tail's targets, and zeros off the support.

    The whole solutions form a lattice. In a reduced basis of it HiGHS needs little branching
    (Aardal, Hurkens and Lenstra, 2000).
    """
    units = _units(equations, tail)[support]
    weights = equations.lengths[support].astype(object) * units
    basis = _lattice(equations.matrix[:, support].astype(object) * units, weights)
    if basis is None or (fewer_than is not None and basis[-1, -1] >= fewer_than):
        return None
    most = min((fewer_than - 1) // basis[-1, -1] if fewer_than else np.inf, _LARGEST_COORDINATE)
    rows = basis.T.astype(float)
    rows /= np.maximum(np.abs(rows).max(axis=1, keepdims=True), 1)
    free = [_LARGEST_COORDINATE] * (len(basis) - 1)
    found = milp(
        np.eye(len(basis))[-1],
        integrality=1,
        bounds=Bounds([*np.negative(free), 1], [*free, most]),
        constraints=LinearConstraint(rows, 0),
        options={"time_limit": seconds},
    )
    if found.x is None:
        return None
    x = np.zeros(len(equations.lengths), object)
    x[support] = np.array([round(y) for y in found.x], object) @ basis * units
    return _checked(equations, x)


def by_sat(
    equations: Equations, tail: int, fewer_than: int, seconds: float, seed: int
) -> Step | None:
    """Minimise `before` with CP-SAT, which suits many unknowns with small values."""
    ratio, units = gamma(*equations.triple), _units(equations, tail).astype(np.int64)
    most_rows = int((fewer_than - 1) / ratio)
    units[-1] = ratio.numerator
    most = most_rows // (equations.lengths * units)
    most[-1] = (fewer_than - 1) // ratio.numerator
    model = cp_model.CpModel()
    variables = [model.new_int_var(0, n, "") for n in most.tolist()]
    require_zero(model, equations.matrix * units, variables)
    model.add(variables[-1] >= 1)
    model.minimize(variables[-1])
    if isinstance(solver := solve(model, seconds, seed), NoSolution):
        return None
    return _checked(equations, np.array(list(map(solver.value, variables)), object) * units)


def _units(equations: Equations, tail: int) -> np.ndarray:
    return np.array([*[1] * len(equations.unknowns), tail, 1], object)


def _lattice(matrix: np.ndarray, weights: np.ndarray) -> np.ndarray | None:
    """Return a short basis of the whole solutions, in which only the last has `before` ≠ 0."""
    rows = matrix[_independent(matrix)]
    if (rank := len(rows)) == (n := len(weights)):
        return None
    # Heavy weights make LLL put the solutions first, and those with before = 0 first of all.
    heavy = int(weights.max()) << 24
    scales = np.array([*weights[:-1], heavy], object)
    short = flint.fmpz_mat(np.hstack([np.diag(scales), rows.T * heavy**2]).tolist()).lll()
    vectors = np.array([list(map(int, row)) for row in short.tolist()[: n - rank]], object)
    basis: np.ndarray = vectors[:, :n] // scales
    if vectors[:, n:].any() or basis[:-1, -1].any() or not basis[-1, -1]:
        return None
    basis[-1] *= 1 if basis[-1, -1] > 0 else -1
    return basis


def _independent(matrix: np.ndarray) -> list[int]:
    reduced, _, rank = flint.fmpz_mat(matrix.T.tolist()).rref()
    return [next(i for i, n in enumerate(row) if n) for row in reduced.tolist()[:rank]]


def _checked(equations: Equations, x: np.ndarray) -> Step | None:
    is_solution = x[-1] > 0 and x.min() >= 0 and not (equations.matrix.astype(object) @ x).any()
    return equations.step(list(map(int, x))) if is_solution else None
