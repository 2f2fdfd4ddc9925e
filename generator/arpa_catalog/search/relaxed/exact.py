"""Turn floating-point solutions into exact pairs and certificates.

Rounding to nearby fractions is not enough, since denominators reach hundreds of digits. So the
floats only say which equations hold, and those are solved again in rational arithmetic.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import gcd, lcm

import numpy as np
from flint import fmpq, fmpq_mat, fmpz_mat
from numpy.typing import NDArray
from scipy.linalg import qr

from arpa_catalog.bounds.relaxed.certificate import RelaxedCertificate, Term
from arpa_catalog.pairs.array import Array
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.search.relaxed.generation import TOLERANCE, Solution, slacks, tighten
from arpa_catalog.search.relaxed.program import Floats, Program
from arpa_catalog.search.relaxed.symmetry import Group, decode, images, orbit_sizes

_ZERO = 1e-12
_GRIDS = (1, 2, 6, 12, 60, 840, 10**4, 10**6, 10**9)
"""Weights that the equations leave free are rounded to multiples of 1 / (grid · γ_E's
denominator), on the coarsest grid that works."""


def exact_pair(program: Program, vertex: Solution, triple: Triple, group: Group) -> Pair | None:
    """Return the pair at a vertex, or None if the floats do not lead to one."""
    support = program.on(*(vertex.masses > _ZERO))
    sizes = orbit_sizes(support.variables(), group).tolist()
    right = [Fraction(0)] * program.features.shape[1] + [Fraction(1)]
    masses = _Equations(support.equations().toarray()).solve(right, [Fraction(0)] * len(sizes))
    if min(masses) < 0:
        return None
    counts = whole([mass / size for mass, size in zip(masses, sizes, strict=True)])
    return pair_of_orbits(support, counts, triple, group)


def pair_of_orbits(program: Program, counts: Sequence[int], triple: Triple, group: Group) -> Pair:
    """Give every word in the orbit of each variable that variable's count."""
    orbits = [np.unique(codes) for codes in images(program.variables(), group).T]
    split = int(program.in_first.sum())

    def array(part: slice) -> Array:
        codes = np.concatenate(orbits[part])
        repeats = np.repeat(np.array(counts[part], dtype=object), list(map(len, orbits[part])))
        held = repeats > 0
        return Array.of(decode(codes[held], triple.q, triple.q).T, repeats[held].tolist())

    return Pair(Kind.RELAXED, *triple, array(slice(split)), array(slice(split, None)))


def exact_certificates(
    program: Program, solution: Solution, value: Fraction
) -> Iterator[RelaxedCertificate]:
    """Yield certificates that seem to prove the value, those with small weights first.

    Each has exactly no slack on the solution's tight words. The solution is interior, so it has
    room on all the other words, and that room absorbs the rounding of the free weights.
    """
    tight = tighten(program, solution)
    first, second = tight.in_first, tight.in_second
    used = np.abs(solution.weights) > _ZERO
    equations = _Equations(
        np.vstack([program.features[held][:, used].toarray() for held in (first, second)])
    )
    right = [Fraction(int(is_target)) for is_target in program.is_target[first]]
    right += [value] * int(second.sum())
    for grid in _GRIDS:
        scale = grid * value.denominator
        guess = [Fraction(round(Fraction(w) * scale), scale) for w in solution.weights[used]]
        weights = np.zeros(len(used), dtype=object)
        weights[used] = equations.solve(right, guess)
        if np.min(slacks(program, weights.astype(float), float(value))) > -TOLERANCE:
            yield certificate_of(program, whole(weights.tolist()))


def rounded_certificate(program: Program, solution: Solution) -> RelaxedCertificate:
    """Round the weights to nine places. Any weights prove some bound, if not the best one."""
    return certificate_of(program, [round(weight * 10**9) for weight in solution.weights])


def certificate_of(program: Program, weights: Sequence[int]) -> RelaxedCertificate:
    """Give every pattern of each feature its weight."""
    terms = sorted(
        (*pattern, weight)
        for feature, weight in enumerate(weights)
        if weight
        for pattern in program.patterns(feature)
    )
    return RelaxedCertificate(tuple(Term(*term) for term in terms))


def whole(numbers: Sequence[Fraction]) -> list[int]:
    """Scale fractions to the least whole numbers in the same proportion.

    >>> whole([Fraction(2, 3), Fraction(-4, 5), Fraction(0)])
    [5, -6, 0]
    """
    scale = lcm(*(number.denominator for number in numbers))
    scaled = [int(number * scale) for number in numbers]
    divisor = gcd(*scaled) or 1
    return [number // divisor for number in scaled]


class _Equations:
    """Linear equations with whole coefficients, cut down to a well-conditioned square system."""

    def __init__(self, matrix: Floats) -> None:
        self.rows = _independent_columns(matrix.T)
        self.pivots = _independent_columns(matrix[self.rows])
        self.matrix = matrix[self.rows].astype(np.int64)

    def solve(self, right: Sequence[Fraction], guess: Sequence[Fraction]) -> list[Fraction]:
        """Return the solution that keeps the guess for the unknowns that are free."""
        free = np.array(guess, dtype=object)
        free[self.pivots] = Fraction(0)
        rest = _column([right[row] for row in self.rows])
        rest -= fmpz_mat(self.matrix.tolist()) * _column(free.tolist())
        solved = fmpq_mat(self.matrix[:, self.pivots].tolist()).solve(rest)
        free[self.pivots] = [Fraction(int(x.p), int(x.q)) for x in solved.entries()]
        return list(free)


def _independent_columns(matrix: Floats) -> NDArray[np.int32]:
    """Return a largest set of independent columns, by QR with pivoting."""
    triangle, order = qr(matrix, mode="r", pivoting=True)
    return np.sort(order[: np.count_nonzero(np.abs(triangle.diagonal()) > 1e-9)])


def _column(numbers: Sequence[Fraction]) -> fmpq_mat:
    return fmpq_mat([[fmpq(number.numerator, number.denominator)] for number in numbers])
