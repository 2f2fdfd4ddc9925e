from math import gcd

import pytest

from arpa_catalog.constructions.strength_two import strength_two
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.pairs.check.checker import check
from arpa_catalog.pairs.compact.listing import listed


@pytest.mark.parametrize("max_q", [12, pytest.param(24, marks=pytest.mark.whole)])
def test_the_closed_form_is_optimal_and_has_the_rows_of_its_formula(max_q):
    for p in range(2, max_q):
        for a in {p // 2, p - p // 2}:
            for q in range(p + a, max_q + 1):
                pair, b = listed(strength_two(q, a, p - a)), p - a
                assert check(pair).valid
                assert (pair.triple, pair.ratio) == ((q, p, 2), gamma(q, p, 2))
                assert pair.rows == 2 * (q - a) // gcd(q - a, b) * (q - b) // gcd(q - b, a)


def test_the_example_of_the_manual():
    assert listed(strength_two(5, 1, 2)).sizes[:2] == (12, 2)
