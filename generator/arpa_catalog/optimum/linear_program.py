"""γ by the linear program of Proposition 4, in floating point: a cross-check, never a source."""

from math import comb

from scipy.optimize import linprog

from arpa_catalog.errors import ArpaError
from arpa_catalog.pairs.parameters import require_parameters

MAX_RELIABLE_Q = (
    24  # Beyond it the binomials span too many orders of magnitude, and HiGHS can be wrong.
)


def gamma_by_linear_program(q: int, p: int, k: int) -> float:
    """Solve for the multiplicities y_0 … y_{q−1} in N and x_0 … x_p in D, given y_q = 1.

    >>> round(gamma_by_linear_program(5, 3, 2), 6)
    0.166667
    """
    require_parameters(q, p, k)
    if not p < q <= MAX_RELIABLE_Q:
        raise ArpaError(f"the linear program is reliable only for p < q ≤ {MAX_RELIABLE_Q}")
    variables = [(-1, i) for i in range(q)] + [(1, i) for i in range(p + 1)]
    solution = linprog(
        c=[comb(q, i) for _, i in variables],
        A_eq=[
            [sign * comb(q - k, i - h) if i >= h else 0 for sign, i in variables]
            for h in range(k + 1)
        ],
        b_eq=[0] * k + [1],
        method="highs",
    )
    if not solution.success:
        raise ArpaError(f"HiGHS did not solve the program for ({q}, {p}, {k}): {solution.message}")
    return 2 / (1 + float(solution.fun))
