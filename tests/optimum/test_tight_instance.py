from itertools import product

import pytest

from arpa_catalog.errors import ArpaError
from arpa_catalog.optimum.gamma import certificate, gamma
from arpa_catalog.optimum.tight_instance import tight_instance
from arpa_catalog.pairs.parameters import Triple, grid


def objective(instance, x):
    return sum(c.weight for c in instance if all(x[j] == j for j in c.scope))


@pytest.mark.parametrize("triple", [*grid(4), Triple(5, 4, 3)], ids=str)
def test_the_best_solution_with_p_symbols_has_differential_ratio_gamma(triple):
    q, p, _ = triple
    instance = tight_instance(triple)
    values = {x: objective(instance, x) for x in product(range(q), repeat=q)}
    best, worst = max(values.values()), min(values.values())
    restricted = max(value for x, value in values.items() if len(set(x)) <= p)
    assert (worst, restricted) == (-1, 1)
    assert (restricted - worst) / (best - worst) == gamma(*triple)


def test_the_objective_is_the_certificate_of_the_weight_on_at_most_k_variables_at_a_time():
    for triple in grid(8):
        q, p, k = triple
        instance = tight_instance(triple)
        assert max(len(constraint.scope) for constraint in instance) == k
        for weight in range(q + 1):
            x = [j if j < weight else (j + 1) % q for j in range(q)]
            assert objective(instance, x) == certificate(p, k)(weight)


def test_an_instance_with_too_many_constraints_is_refused_with_its_size():
    with pytest.raises(ArpaError, match="16,777,215 constraints"):
        tight_instance(Triple(24, 23, 23))
