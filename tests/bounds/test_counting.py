import pytest

from arpa_catalog.bounds.counting import rows_step
from arpa_catalog.constructions.regular import Regular
from arpa_catalog.designs.certificate import optimal_bases
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.parameters import Triple, grid


@pytest.mark.parametrize("kind", [Kind.ARPA, Kind.CPA])
def test_the_step_divides_the_rows_of_every_regular_pair(kind):
    for triple in grid(11):
        for basis in optimal_bases(triple.p, triple.k) if triple.k > 1 else []:
            assert Regular(basis).words(kind, triple.q).sizes.rows % rows_step(kind, triple) == 0


def test_the_step_divides_every_value_of_table_2_but_one(table2):
    published = {Triple(*t): int(r["optimal_rows"]) for t, r in table2.items() if r["optimal_rows"]}
    assert all(rows % rows_step(Kind.CPA, t) == 0 for t, rows in published.items())
    assert [t for t, rows in published.items() if rows % rows_step(Kind.ARPA, t)] == [(8, 4, 3)]


@pytest.mark.parametrize(
    ("q", "cpa", "arpa"), [(5, 15, 15), (6, 27, 54), (7, 28, 28), (8, 150, 300)]
)
def test_for_p_4_and_k_3_an_even_number_of_full_rows_miss_each_column(q, cpa, arpa):
    # That number is R*·(q − 1)(q − 3)(q − 4)/12: 2, 5, 6 and 35 in the smallest CPAs.
    triple = Triple(q, 4, 3)
    assert (rows_step(Kind.CPA, triple), rows_step(Kind.ARPA, triple)) == (cpa, arpa)
