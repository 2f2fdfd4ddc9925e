from dataclasses import replace

import pytest

from arpa_catalog.constructions.extension import extend
from arpa_catalog.constructions.unrepeated import unrepeated_pair
from arpa_catalog.constructions.windows import windows
from arpa_catalog.designs.array import Array
from arpa_catalog.designs.check import check
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.pair import Pair, identity, to_cpa


@pytest.mark.parametrize(("q", "k"), [(4, 2), (6, 2), (5, 3), (7, 3)])
def test_for_p_equal_to_k_extension_gives_the_published_optimum(table2, q, k):
    base, patch = unrepeated_pair(q - 1, k), to_cpa(unrepeated_pair(q - 1, k - 1))
    for pair in (extend(base, patch, column=2), extend(to_cpa(base), patch)):
        assert check(pair).valid
        assert (pair.triple, pair.rows) == ((q, k, k), int(table2[q, k, k]["optimal_rows"]))


def test_several_columns_and_targets_are_handled_at_once():
    pair = extend(identity(Kind.ARPA, 5, 2), to_cpa(windows(5, 3, 5)))
    assert check(pair).valid
    assert (pair.triple, pair.target_rows, pair.rows) == ((7, 5, 2), 3, 10)


def test_a_patch_with_a_heavy_row_in_its_first_array_is_declined():
    first = Array.of([[1, 1, 1, 1], [1, 1, 1, 1], [0, 0, 0, 0], [0, 0, 0, 0]])
    light = Pair(Kind.CPA, 4, 2, 1, first, Array.of([[1, 1, 0, 0], [0, 0, 1, 1]] * 2))
    first = Array.of([[1, 1, 1, 1], [0, 1, 1, 1], [1, 0, 0, 0], [0, 0, 0, 0]])
    heavy = replace(light, first=first)
    base = replace(unrepeated_pair(4, 2), p=3)
    assert check(light).valid and check(heavy).valid
    assert check(extend(base, light)).valid
    assert extend(base, heavy) is None
