from fractions import Fraction
from itertools import islice

import numpy as np
import pytest
import pytoulbar2

from arpa_catalog.cli.app import run
from arpa_catalog.formats.wcsp import MAX_COST, tight_instance_wcsp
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


def test_export_writes_the_instance_past_the_grid(tmp_path, capfd):
    assert run(["export", "25", "3", "2", "-o", str(file := tmp_path / "a.wcsp")]) == 0
    assert "γ(25, 3, 2) = 1/276" in capfd.readouterr().err
    assert load(file).Solve()[0] == list(range(25))
    assert run(["export", "25", "3", "2", "--format", "wcsp"]) == 0
    assert capfd.readouterr().out == file.read_text()


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ("24 23 23", "the limit is 100,000"),
        ("arpa-5-3-2a", "give a triple"),
        ("5 3 2 --kind relaxed", "not γ_E"),
        ("5 6 2", "p"),
    ],
)
def test_export_says_why_it_has_no_instance(asked, cause, capfd):
    assert run(["export", *asked.split(), "--format", "wcsp"]) == 2
    assert cause in capfd.readouterr().err


def test_costs_past_the_limit_of_toulbar2_are_refused(monkeypatch, capfd):
    assert pytoulbar2.pytb2.MAX_COST == MAX_COST
    monkeypatch.setattr("arpa_catalog.formats.wcsp.MAX_COST", 18)
    assert run(["export", "3", "2", "2", "--format", "wcsp"]) == 2
    assert "toulbar2 takes at most 18" in capfd.readouterr().err
