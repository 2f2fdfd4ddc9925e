"""From masses in floating point to whole counts that balance every feature exactly.

A vertex of the program has the fewest words, but its counts are determinants, with about as many
digits as there are equations. With e spare words, the whole solutions form a lattice whose points
are about the e-th root of that apart. So a few more words make the counts very much shorter.
"""

from math import gcd
from typing import cast

import numpy as np
from flint import fmpq_mat, fmpz_mat
from numpy.typing import NDArray
from scipy.linalg import qr, solve
from scipy.optimize import nnls

from arpa_catalog.search.relaxed.local.pool import PRECISION, Pool
from arpa_catalog.search.relaxed.program import Floats

Whole = NDArray[np.object_]
Solution = tuple[Pool, Floats]

_ZERO = 1e-11
_MOST_SPARE = 80  # lattice reduction slows down quickly with more
_CONGRUENCES = 3


def on_a_vertex(pool: Pool) -> Solution | None:
    """Return any vertex of the program, whatever its loss, or None if there is none."""
    matrix = pool.rows[:, np.unique(pool.rows.indices)].toarray()
    return _filled(pool, matrix, np.eye(matrix.shape[1])[-1], np.zeros(len(matrix)))


def with_spare_words(pool: Pool, masses: Floats) -> Solution | None:
    """Thin a solution down to a vertex's words and a few more, and keep its loss."""
    matrix = np.column_stack([pool.rows[:, np.unique(pool.rows.indices)].toarray(), pool.losses])
    right = np.append(np.zeros(matrix.shape[1] - 2), [1, pool.losses @ masses])
    # The spare words are the heaviest after those that a vertex may need.
    first = min(len(right), 2 * len(masses) // 3)
    spare = np.argsort(-masses)[first:][: min(8 + len(right) // 16, _MOST_SPARE)]
    held = np.zeros(len(masses))
    held[spare] = masses[spare]
    return _filled(pool, matrix, right, held)


def _filled(pool: Pool, matrix: Floats, right: Floats, held: Floats) -> Solution | None:
    """Solve masses·matrix = right. Least squares gives independent words for those not held."""
    masses, is_free = held.copy(), held == 0
    try:
        masses[is_free], missed = nnls(
            matrix[is_free].T, right - held @ matrix, maxiter=10 * len(held)
        )
    except RuntimeError:  # too many steps
        return None
    return (pool.only(masses > _ZERO), masses[masses > _ZERO]) if missed < 100 * _ZERO else None


def whole_counts(pool: Pool, masses: Floats) -> list[int] | None:
    """Return short counts, with nearly the loss of these masses, or None if rounding misleads."""
    features = pool.rows[:, :-1].toarray().T
    basic = independent_columns(features * np.sqrt(masses))
    free = np.setdiff1d(range(len(masses)), basic)
    if not len(free):
        return None
    equations = features[independent_columns(features[:, basic].T)]
    # What each free word's count adds to the count of every word.
    kernel = np.zeros((len(masses), len(free)))
    kernel[basic] = -solve(equations[:, basic], equations[:, free])
    kernel[free] = np.eye(len(free))

    square, others = (fmpz_mat(equations[:, c].astype(int).tolist()) for c in (basic, free))
    chosen = _near(_lattice(square, others), kernel, masses, pool)
    if chosen is None:
        return None
    solved, scale = _solved(square, -others * fmpz_mat([chosen.tolist()]).transpose())
    counts = np.zeros(len(masses), object)
    counts[basic], counts[free] = _whole(solved)[:, 0], chosen * scale
    imbalance = fmpz_mat(features.astype(int).tolist()) * fmpz_mat([counts.tolist()]).transpose()
    if counts.min() < 0 or not imbalance.is_zero():
        return None
    return list(counts // gcd(*counts))


def independent_columns(matrix: Floats) -> NDArray[np.int32]:
    """Return a largest set of independent columns, by QR with pivoting."""
    triangle, order = qr(matrix, mode="r", pivoting=True)
    return np.sort(order[: np.count_nonzero(np.abs(triangle.diagonal()) > 1e-10)])


def _lattice(square: fmpz_mat, others: fmpz_mat) -> Whole:
    """Return a basis of the v for which a few random sums of square⁻¹·others·v are whole.

    All its entries are then whole, but for a small denominator at worst.
    """
    size = others.ncols()
    sums = np.random.default_rng(0).integers(2**16, size=(square.nrows(), _CONGRUENCES))
    numerators, modulus = _solved(square.transpose(), fmpz_mat(sums.tolist()))
    basis = np.eye(size, dtype=object)
    for factors in _whole(others.transpose() * numerators).T:
        residues = basis @ factors % modulus
        column = np.append(residues, modulus) // gcd(*residues, modulus)
        # With this weight on the residue, it is 0 in all reduced vectors but one.
        weight = 2**size * column[-1] * np.abs(basis).max()
        rows = np.column_stack([np.vstack([basis, np.zeros(size, object)]), weight * column])
        reduced = _whole(fmpz_mat(rows.tolist()).lll())
        basis = reduced[reduced[:, -1] == 0, :-1]
    return basis


def _near(lattice: Whole, kernel: Floats, masses: Floats, pool: Pool) -> Whole | None:
    """Return the free counts of a small positive point of the lattice, by Babai's nearest planes.

    A count's error matters in proportion to its mass, so the lattice is reduced in that measure.
    """
    frame, triangle = qr(kernel / masses[:, None], mode="economic")
    vectors = (lattice / np.abs(lattice).max()).astype(float) @ triangle.T
    rounded = np.rint(vectors / np.abs(vectors).max() * 2**50).astype(np.int64)
    change = _whole(fmpz_mat(rounded.tolist()).lll(True)[1])
    lattice = change @ lattice
    turn, planes = qr(triangle @ (lattice / np.abs(lattice).max()).astype(float).T)
    aim = turn.T @ frame.sum(axis=0) * np.abs(planes.diagonal()).max() / np.sqrt(len(masses))
    for scale in 1.05 ** np.arange(-20, 500):
        steps = np.zeros(len(planes))
        for i in reversed(range(len(planes))):
            steps[i] = np.rint((scale * aim[i] - planes[i] @ steps) / planes[i, i])
        counts = masses * (frame @ (turn @ (planes @ steps)))
        most_loss = (pool.losses @ masses + PRECISION) * counts[pool.signs > 0].sum()
        if counts.min() > 0 and pool.losses @ counts <= most_loss:
            return np.asarray(np.array(list(map(int, steps)), object) @ lattice)  # may pass 2^63
    return None


def _solved(square: fmpz_mat, right: fmpz_mat) -> tuple[fmpz_mat, int]:
    """Return square⁻¹·right, as numerators and their one denominator."""
    numerators, denominator = cast(fmpq_mat, square.solve(right)).numer_denom()
    return numerators, int(denominator)


def _whole(matrix: fmpz_mat) -> Whole:
    return np.array([[int(entry) for entry in row] for row in matrix.tolist()], object)
