"""The tight instance in toulbar2's WCSP format, which minimises a sum of whole costs ≥ 0.

A file holds a header (name, variables, largest domain, cost functions, a cost that no solution
may reach), the size of each domain, and the cost functions. Each of those gives its arity, its
scope, a default cost and the number of tuples that cost something else, then those tuples.
"""

from collections.abc import Iterable
from math import lcm

from arpa_catalog.errors import ArpaError
from arpa_catalog.optimum.tight_instance import tight_instance
from arpa_catalog.pairs.parameters import Triple

MAX_COST = (2**63 - 1) // 18  # toulbar2's own limit


def tight_instance_wcsp(triple: Triple) -> bytes:
    """Return the instance with cost(x) = C − s·f(x), for a constant C and a whole s ≥ 1.

    A constraint of positive weight costs that weight where it fails; one of negative weight
    costs the opposite where it holds. Either way only one tuple differs from the default.

    >>> print(tight_instance_wcsp(Triple(2, 1, 1)).decode(), end="")
    tight-2-1-1 2 2 2 5
    2 2
    1 0 2 1
    0 0
    1 1 2 1
    1 0
    """
    constraints = [constraint for constraint in tight_instance(triple) if constraint.scope]
    scale = lcm(*(constraint.weight.denominator for constraint in constraints))
    weights = {constraint.scope: int(constraint.weight * scale) for constraint in constraints}
    forbidden = 1 + sum(map(abs, weights.values()))
    if forbidden > MAX_COST:
        raise ArpaError(
            f"the costs of the instance for {triple} add up to {forbidden - 1:,}: "
            f"toulbar2 takes at most {MAX_COST:,}"
        )

    q = triple.q
    lines: list[Iterable[object]] = [(f"tight-{triple.id}", q, q, len(weights), forbidden), [q] * q]
    for scope, weight in weights.items():
        lines += [(len(scope), *scope, max(weight, 0), 1), (*scope, max(-weight, 0))]
    return "".join(" ".join(map(str, line)) + "\n" for line in lines).encode()
