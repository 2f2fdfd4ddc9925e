"""An interior point method for a dense linear program whose equations may be missed, at a price.

    minimise cost·x + Σ price_i·|right − x·A|_i over x ≥ 0

It is Mehrotra's method with Gondzio's correctors. HiGHS is built for sparse programs, and cannot
be stopped at an inner point of our choice. LAPACK does nearly all the work here.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import LinAlgError, cho_factor, cho_solve, get_blas_funcs

from arpa_catalog.search.relaxed.program import Floats

_MOST_STEPS = 60
_CORRECTORS = 3


class Point(NamedTuple):
    """An inner point of the program and of its dual."""

    masses: Floats
    duals: Floats
    value: float
    missed: float  # the part of the value that is paid for missing the equations
    gap: float  # how far the value can be from the optimum


class _Vectors(NamedTuple):
    """Masses x with the two slacks of each equation, duals y and reduced costs z, or changes."""

    x: Floats
    y: Floats
    z: Floats


def central_path(
    rows: sparse.csr_array, right: Floats, cost: Floats, price: Floats
) -> Iterator[Point]:
    """Yield ever better points, until floating point can do no more. `rows` is A."""
    n, m = rows.shape
    matrix = sparse.vstack([rows, sparse.eye_array(m), -sparse.eye_array(m)], format="csr")
    costs = np.concatenate([cost, price, price])
    x, z = np.full(n + 2 * m, 2 / n), costs.copy()
    x[n:] += np.maximum(np.outer([1, -1], right - x @ matrix), 0).ravel()
    z[:n] += 3 * np.median(price)
    at = _Vectors(x, np.zeros(m), z)

    dense = rows.astype(np.float32).toarray()  # twice as fast, and good enough at first
    for _ in range(_MOST_STEPS):
        primal = right - at.x @ matrix
        try:
            change = _Newton(matrix, dense, at, primal, costs - at.z - matrix @ at.y).direction()
            is_sound = price @ np.abs(primal - change.x @ matrix) < at.x @ at.z / 20
        except LinAlgError:
            is_sound = False
        if not is_sound:
            if dense.dtype == np.float64:
                return
            dense = dense.astype(np.float64)
            continue
        a, b = 0.99 * _reach(at, change)
        at = _Vectors(at.x + a * change.x, at.y + b * change.y, at.z + b * change.z)
        masses = at.x[:n]
        missed = float(price @ np.abs(right - masses @ rows))
        yield Point(masses, at.y, float(cost @ masses) + missed, missed, float(at.x @ at.z))


class _Newton:
    """Newton's equations at a point, which has these primal and dual residuals."""

    def __init__(
        self, matrix: sparse.csr_array, dense: Floats, at: _Vectors, primal: Floats, dual: Floats
    ) -> None:
        self._matrix, self._at, self._primal, self._dual = matrix, at, primal, dual
        self._scales = at.x / at.z
        n, m = dense.shape
        scaled = dense * np.sqrt(self._scales[:n, None]).astype(dense.dtype)
        normal = get_blas_funcs("syrk", [scaled])(1, scaled.T)
        # Many equations follow from the others, so rounding alone could spoil the factors.
        normal[np.diag_indices(m)] *= 1 + 16 * np.finfo(dense.dtype).eps
        normal[np.diag_indices(m)] += self._scales[n:].reshape(2, m).sum(axis=0)
        self._factor = cho_factor(normal, overwrite_a=True, check_finite=False)

    def direction(self) -> _Vectors:
        """Predict how far the products x·z can fall, and aim to make them all equal to that."""
        x, _, z = at = self._at
        change = self._solve(-x * z)
        a, b = _reach(at, change)
        aim = ((x + a * change.x) @ (z + b * change.z) / (x @ z)) ** 3 * np.mean(x * z)
        change = self._solve(aim - x * z - change.x * change.z)
        for _ in range(_CORRECTORS):
            a, b = np.minimum(_reach(at, change) + 0.25, 1)
            products = (x + a * change.x) * (z + b * change.z)
            outliers = np.maximum(np.clip(products, aim / 10, aim * 10) - products, -10 * aim)
            other = self._solve(z * change.x + x * change.z + outliers)
            if _reach(at, other).sum() < _reach(at, change).sum() + 0.02:
                break
            change = other
        return change

    def _solve(self, products: Floats) -> _Vectors:
        """Return the change that clears the residuals, and adds so much to each product x·z."""
        dx, dy = products / self._at.z - self._scales * self._dual, np.zeros_like(self._primal)
        for _ in range(2):  # the second pass mends the rounding of the first
            left = (self._primal - dx @ self._matrix).astype(self._factor[0].dtype)
            more = cho_solve(self._factor, left, check_finite=False)
            dx, dy = dx + self._scales * (self._matrix @ more), dy + more
        return _Vectors(dx, dy, self._dual - self._matrix @ dy)


def _reach(at: _Vectors, change: _Vectors) -> Floats:
    """Return the longest steps up to 1 that leave no x negative, and no z."""
    return 1 / np.maximum(1, [np.max(-change.x / at.x), np.max(-change.z / at.z)])
