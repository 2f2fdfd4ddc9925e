"""The instance of k-CSP over q symbols on which the guarantee γ(q, p, k) is attained.

It maximises f(x) = T(w), where w counts the variables with x_j = j and T is the certificate of γ.
The optimum is T(q), the worst value is −1, and with at most p symbols w ≤ p, so the best is 1.

Newton's formula T(w) = Σ_m Δ^m T(0) · C(w, m) makes f a sum of constraints on at most k
variables, since C(w, m) counts the sets of m variables that all have x_j = j.
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from math import comb, pi

from arpa_catalog.errors import ArpaError
from arpa_catalog.optimum.gamma import certificate
from arpa_catalog.pairs.parameters import Triple, require_parameters

MAX_CONSTRAINTS = 100_000


@dataclass(frozen=True)
class Constraint:
    """Adds `weight` to the objective if x_j = j for every j in the scope."""

    scope: tuple[int, ...]
    weight: Fraction


def tight_instance(triple: Triple) -> tuple[Constraint, ...]:
    """Return the constraints whose sum is f. The first has an empty scope: it is the constant.

    >>> {len(c.scope): int(c.weight) for c in tight_instance(Triple(4, 3, 2))}
    {0: 1, 1: -2, 2: 2}
    """
    q, p, k = require_parameters(*triple)
    t = certificate(p, k)
    if (count := sum(comb(q, arity) for arity in range(k + 1))) > MAX_CONSTRAINTS:
        raise ArpaError(
            f"the instance for {triple} has up to {count:,} constraints: "
            f"the limit is {MAX_CONSTRAINTS:,}"
        )
    differences = [
        sum(((-1) ** (m - w) * comb(m, w) * t(w) for w in range(m + 1)), Fraction(0))
        for m in range(k + 1)
    ]
    return tuple(
        Constraint(scope, weight)
        for arity, weight in enumerate(differences)
        if weight
        for scope in combinations(range(q), arity)
    )


def differential_ratio(share: Fraction) -> float:
    """Return the ratio that polynomial time reaches on 2-CSPs, given the share for two symbols.

    Boolean 2-CSPs are approximable within 2 − π/2 (Nesterov). The result is for display.
    """
    return (2 - pi / 2) * share
