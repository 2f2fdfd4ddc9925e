from math import comb

import pytest

from arpa_catalog.constructions.unrepeated import unrepeated_pair
from arpa_catalog.errors import ArpaError
from arpa_catalog.pairs.check.checker import check


@pytest.mark.parametrize("q", range(2, 12))
def test_the_pair_is_optimal_and_all_its_rows_differ(q):
    for k in range(1, q):
        pair = unrepeated_pair(q, k)
        rows = [tuple(row) for array in pair.arrays for row in array.written_out().tolist()]
        # 2/γ for p = k, as Corollary 2 of the paper gives it.
        expected = 1 + sum(comb(q, r) * comb(q - 1 - r, k - r) for r in range(k + 1))
        assert (pair.triple, pair.target_rows) == ((q, k, k), 1)
        assert check(pair).valid
        assert len(rows) == len(set(rows)) == expected


@pytest.mark.parametrize(
    ("q", "k", "message"),
    [(4, 4, "k < q"), (300, 1, "≤ 256"), (3, 0, "1 ≤ k"), (24, 12, "the limit is")],
)
def test_parameters_out_of_reach_are_refused(q, k, message):
    with pytest.raises(ArpaError, match=message):
        unrepeated_pair(q, k)
