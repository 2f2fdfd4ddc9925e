from fractions import Fraction
from itertools import islice

import numpy as np
import pytest
import pytoulbar2

from arpa_catalog.formats.wcsp import tight_instance_wcsp
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.pairs.parameters import grid


def costs_of_all_solutions(data, k):
    """Read a file as toulbar2's manual describes it; return an array with one axis a variable."""
    numbers = map(int, data.split()[1:])
    variables, largest, functions, forbidden = islice(numbers, 4)
    domains = list(islice(numbers, variables))
    assert max(domains) == largest
    total = np.zeros(domains, dtype=int)
    for _ in range(functions):
        scope = list(islice(numbers, next(numbers)))
        table = np.full([domains[j] for j in scope], next(numbers))
        for _ in range(next(numbers)):
            *values, cost = islice(numbers, len(scope) + 1)
            table[tuple(values)] = cost
        assert len(scope) <= k
        assert table.min() >= 0
        total += table.reshape([size if j in scope else 1 for j, size in enumerate(domains)])
    assert next(numbers, None) is None
    assert total.max() < forbidden
    return total


@pytest.mark.parametrize("q", range(2, 7))
def test_the_file_attains_gamma_by_enumeration(q):
    ordered = np.sort(np.indices([q] * q), axis=0)
    symbols = 1 + np.count_nonzero(np.diff(ordered, axis=0), axis=0)
    for triple in (triple for triple in grid(q) if triple.q == q):
        costs = costs_of_all_solutions(tight_instance_wcsp(triple), triple.k)
        worst, restricted = int(costs.max()), int(costs[symbols <= triple.p].min())
        assert Fraction(worst - restricted, worst - int(costs.min())) == gamma(*triple)


def load(path):
    problem = pytoulbar2.CFN()
    problem.Read(str(path))
    return problem


def test_toulbar2_loads_every_file(tmp_path):
    for triple in grid(8):
        path = tmp_path / f"{triple.id}.wcsp"
        path.write_bytes(tight_instance_wcsp(triple))
        problem = load(path)
        assert [problem.Domain(j) for j in range(problem.GetNbVars())] == [
            list(range(triple.q))
        ] * triple.q


def test_toulbar2_finds_the_optimum_and_the_best_cost_on_p_symbols(tmp_path):
    for triple in grid(6):
        q, p, k = triple
        path = tmp_path / f"{triple.id}.wcsp"
        path.write_bytes(tight_instance_wcsp(triple))
        costs = costs_of_all_solutions(path.read_bytes(), k)
        assert load(path).Solve()[:2] == (list(range(q)), costs.min())

        restricted = load(path)
        for j in range(q):
            for symbol in range(p, q):
                restricted.Remove(j, symbol)
        assert restricted.Solve()[1] == costs[(slice(p),) * q].min()
